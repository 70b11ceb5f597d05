package org.megaspark.region;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.value.Numbers;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * An interval formula: a box over free slots, and the symbols that follow from them. Invariants:
 * every point yields a model of the formula within the symbols' {@link Widths}; and points that
 * differ on a key slot yield different rows, or with {@code --distinct-on}, rows that differ on the
 * named symbols. The other slots leave the named symbols alone.
 *
 * <p>Registers 0 to {@code slots().size() - 1} are the slots, and the definitions' steps follow.
 */
public final class Region {
  /** The most rows that one region gives. */
  public static final long MAX_CAPACITY = 1L << 62;

  private final List<Slot> slots;
  private final int keySlots;
  private final Program definitions;
  private final Outputs outputs;
  private final Program readings;

  public Region(
      List<Slot> slots,
      int keySlots,
      Program definitions,
      List<? extends Output> outputs,
      Program readings) {
    this.slots = List.copyOf(slots);
    this.keySlots = keySlots;
    this.definitions = definitions;
    this.outputs = new Outputs(outputs);
    this.readings = readings;
  }

  /** The region that holds this one row. Its tables have cells only where the row has entries. */
  public static Region point(Model model) {
    return point(model, symbol -> model.table(symbol).entries().keySet());
  }

  /** The same, with each table's cells at these ascending keys, which include its entries'. */
  public static Region point(Model model, IntFunction<Set<List<BigInteger>>> keys) {
    List<Output> outputs = new ArrayList<>();
    for (int symbol = 0; symbol < model.size(); symbol++) {
      if (model.value(symbol) instanceof Table table) {
        List<Cells.Entry> entries =
            keys.apply(symbol).stream()
                .map(
                    key ->
                        new Cells.Entry(
                            key.stream().<Operand>map(Operand.Constant::new).toList(),
                            new Operand.Constant(table.at(key).number())))
                .toList();
        outputs.add(new Cells(new Operand.Constant(table.fallback().number()), entries));
      } else {
        outputs.add(new Operand.Constant(model.scalar(symbol)));
      }
    }
    return new Region(List.of(), 0, Program.EMPTY, outputs, Program.EMPTY);
  }

  public List<Slot> slots() {
    return slots;
  }

  /** How many of the first slots are key slots: all of them, without {@code --distinct-on}. */
  public int keySlots() {
    return keySlots;
  }

  /** Sums and products over the slots. */
  public Program definitions() {
    return definitions;
  }

  /** Recovers the slots from a row, so each slot is a term over the symbols. */
  public Program readings() {
    return readings;
  }

  public int symbols() {
    return outputs.size();
  }

  public Output output(int symbol) {
    return outputs.of(symbol);
  }

  /** How many distinct rows the region holds: the product of its key slots' sizes. */
  public BigInteger volume() {
    return slots.stream()
        .limit(keySlots)
        .map(slot -> slot.range().size())
        .reduce(ONE, BigInteger::multiply);
  }

  /** The volume, up to {@link #MAX_CAPACITY}. */
  public long capacity() {
    BigInteger volume = ONE;
    for (int i = 0; i < keySlots && volume.bitLength() < Long.SIZE; i++) {
      volume = volume.multiply(slots.get(i).range().size());
    }
    return Math.min(Numbers.saturated(volume), MAX_CAPACITY);
  }

  /** The exact row at a point, which has a value for each slot. */
  public Model row(BigInteger[] point) {
    BigInteger[] registers = definitions.run(point);
    List<Value> values = new ArrayList<>(symbols());
    for (int symbol = 0; symbol < symbols(); symbol++) {
      values.add(value(symbol, registers));
    }
    return Model.of(values);
  }

  /** The model that the region grew around. */
  public Model seed() {
    return row(slots.stream().map(Slot::seed).toArray(BigInteger[]::new));
  }

  /** Bounds on every register. They are exact for a sum of slots. */
  public Interval[] bounds() {
    return definitions.bounds(slots.stream().map(Slot::range).toArray(Interval[]::new));
  }

  /** Whether some row of the region agrees with this one on the compared symbols. */
  public boolean contains(Seed row, int[] compared) {
    BigInteger[] read = readings.read(row);
    BigInteger[] point = new BigInteger[slots.size()];
    for (int i = 0; i < point.length; i++) {
      Slot slot = slots.get(i);
      point[i] = i < keySlots ? read[slot.reading()] : slot.seed();
      if (!slot.range().contains(point[i])) {
        return false;
      }
    }
    BigInteger[] registers = definitions.run(point);
    return Arrays.stream(compared)
        .allMatch(symbol -> value(symbol, registers).equals(row.model().value(symbol)));
  }

  private Value value(int symbol, BigInteger[] registers) {
    Output output = output(symbol);
    return output instanceof Cells cells
        ? cells.valueIn(registers)
        : Value.of(((Operand) output).valueIn(registers));
  }
}
