package org.megaspark.region;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.megaspark.model.Model;
import org.megaspark.value.Numbers;
import org.megaspark.value.Table;

/**
 * A box around a region, with one axis for each compared symbol: a scalar's value, or for a table
 * the sum over its entries of their excess over the default. Regions whose hulls do not meet share
 * no row.
 */
public final class Hull {
  private final long[] low;
  private final long[] high;

  /** The axes that pass the range of {@code long}. Most hulls have none. */
  private Map<Integer, Interval> wide = Map.of();

  private Hull(long[] low, long[] high) {
    this.low = low;
    this.high = high;
  }

  public static Hull of(Region region, int[] compared) {
    Interval[] bounds = region.bounds();
    Hull hull = new Hull(new long[compared.length], new long[compared.length]);
    for (int axis = 0; axis < compared.length; axis++) {
      Output output = region.output(compared[axis]);
      if (output instanceof Operand.Constant constant) {
        hull.set(axis, constant.value(), constant.value());
      } else {
        Interval range = range(output, bounds);
        hull.set(axis, range.low(), range.high());
      }
    }
    return hull;
  }

  public static Hull of(Model row, int[] compared) {
    long[] at = new long[compared.length];
    Hull hull = new Hull(at, at);
    for (int axis = 0; axis < compared.length; axis++) {
      BigInteger value =
          row.value(compared[axis]) instanceof Table table
              ? excess(table)
              : row.scalar(compared[axis]);
      hull.set(axis, value, value);
    }
    return hull;
  }

  private void set(int axis, BigInteger least, BigInteger greatest) {
    low[axis] = Numbers.saturated(least);
    high[axis] = Numbers.saturated(greatest);
    if (least.bitLength() >= Long.SIZE || greatest.bitLength() >= Long.SIZE) {
      wide = wide.isEmpty() ? new HashMap<>() : wide;
      wide.put(axis, new Interval(least, greatest));
    }
  }

  /** The exact range on an axis. */
  public Interval range(int axis) {
    Interval exact = wide.get(axis);
    return exact != null
        ? exact
        : new Interval(BigInteger.valueOf(low[axis]), BigInteger.valueOf(high[axis]));
  }

  /** The low end, rounded: for weighing choices, with no allocation. */
  public double roughLow(int axis) {
    return isWide(axis) ? range(axis).low().doubleValue() : (double) low[axis];
  }

  public double roughHigh(int axis) {
    return isWide(axis) ? range(axis).high().doubleValue() : (double) high[axis];
  }

  private boolean isWide(int axis) {
    return !wide.isEmpty() && wide.containsKey(axis);
  }

  /** The low end, saturated to 64 bits. */
  long low(int axis) {
    return low[axis];
  }

  long high(int axis) {
    return high[axis];
  }

  public boolean meets(Hull other) {
    for (int axis = 0; axis < low.length; axis++) {
      if (!meets(other, axis)) {
        return false;
      }
    }
    return true;
  }

  public boolean meets(Hull other, int axis) {
    return !isBelow(other, axis) && !other.isBelow(this, axis);
  }

  /** Whether it ends before the other begins, on this axis. */
  public boolean isBelow(Hull other, int axis) {
    if (high[axis] != other.low[axis] || (wide.isEmpty() && other.wide.isEmpty())) {
      return high[axis] < other.low[axis];
    }
    return range(axis).high().compareTo(other.range(axis).low()) < 0;
  }

  private static BigInteger excess(Table table) {
    return table.entries().values().stream()
        .map(value -> value.number().subtract(table.fallback().number()))
        .reduce(ZERO, BigInteger::add);
  }

  private static Interval range(Output output, Interval[] bounds) {
    if (output instanceof Cells cells) {
      Interval total =
          range(cells.fallback(), bounds).times(BigInteger.valueOf(-cells.entries().size()));
      for (Cells.Entry entry : cells.entries()) {
        total = total.plus(range(entry.value(), bounds));
      }
      return total;
    }
    return output instanceof Operand.Register register
        ? bounds[register.number()]
        : Interval.point(((Operand.Constant) output).value());
  }
}
