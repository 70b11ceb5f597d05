package org.megaspark.region;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import org.megaspark.model.Model;
import org.megaspark.model.Numbers;
import org.megaspark.model.Table;

/**
 * A box around a region, with one axis for each compared symbol: a scalar's value, or for a table
 * the sum over its entries of their excess over the default. Regions whose hulls do not meet share
 * no row. Ends past 64 bits are saturated, which can only make hulls meet.
 */
public final class Hull {
  private final long[] low;
  private final long[] high;

  private Hull(long[] low, long[] high) {
    this.low = low;
    this.high = high;
  }

  public static Hull of(Region region, int[] compared) {
    Interval[] bounds = region.bounds();
    long[] low = new long[compared.length];
    long[] high = new long[compared.length];
    for (int axis = 0; axis < compared.length; axis++) {
      Output output = region.output(compared[axis]);
      if (output instanceof Operand.Constant constant) {
        low[axis] = Numbers.saturated(constant.value());
        high[axis] = low[axis];
      } else {
        Interval range = range(output, bounds);
        low[axis] = Numbers.saturated(range.low());
        high[axis] = Numbers.saturated(range.high());
      }
    }
    return new Hull(low, high);
  }

  public static Hull of(Model row, int[] compared) {
    long[] at = new long[compared.length];
    for (int axis = 0; axis < compared.length; axis++) {
      at[axis] =
          Numbers.saturated(
              row.value(compared[axis]) instanceof Table table
                  ? excess(table)
                  : row.scalar(compared[axis]));
    }
    return new Hull(at, at);
  }

  public int axes() {
    return low.length;
  }

  public long low(int axis) {
    return low[axis];
  }

  public long high(int axis) {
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
    return low[axis] <= other.high[axis] && other.low[axis] <= high[axis];
  }

  private static BigInteger excess(Table table) {
    return table.entries().values().stream()
        .map(value -> value.subtract(table.fallback()))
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
