package org.megaspark.box;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.column.NumberColumn;
import org.megaspark.region.Cells;
import org.megaspark.region.Operand;
import org.megaspark.region.Output;
import org.megaspark.region.Program;
import org.megaspark.region.Region;
import org.megaspark.region.Step;
import org.megaspark.source.RowKernel;
import org.megaspark.source.Workspace;
import org.megaspark.term.Sort;

/**
 * A region compiled to fill batches. Invariant: each row is {@link Region#row} of the point that
 * {@link BoxPoints} gives its index.
 */
final class BoxKernel implements RowKernel {
  private static final byte OTHER = Byte.MIN_VALUE;

  /** A symbol whose value or default is in a register. */
  private record Placed(int symbol, int register) {}

  /** Each symbol's value or default if that is a small constant, as most are in a wide formula. */
  private final byte[] constants;

  /** The symbols that are neither that, nor computed straight into their columns. */
  private final List<Placed> copied = new ArrayList<>();

  private final int[] homes;
  private final BoxPoints points;
  private final DefinitionKernel definitions;
  private final List<TableKernel> tables = new ArrayList<>();
  private final long heapBytes;

  BoxKernel(Region region, Layout layout, long key) {
    Allocation allocation = new Allocation(region, layout);
    constants = new byte[layout.size()];
    List<Placed> placed = new ArrayList<>();
    for (int symbol = 0; symbol < constants.length; symbol++) {
      Output output = region.output(symbol);
      if (output instanceof Cells cells) {
        tables.add(new TableKernel(symbol, allocation.registers(symbol, cells)));
        output = cells.fallback();
      }
      Sort sort = layout.sort(symbol).value();
      if (output instanceof Operand.Constant constant
          && constant.value().bitLength() < Byte.SIZE - 1
          && !allocation.isWide(symbol, sort)) {
        constants[symbol] = constant.value().byteValue();
      } else {
        constants[symbol] = OTHER;
        placed.add(new Placed(symbol, allocation.register((Operand) output, symbol, sort)));
      }
    }
    int slots = region.slots().size();
    homes = new int[slots + allocation.steps.size()];
    Arrays.fill(homes, -1);
    for (Placed each : placed) {
      if (homes[each.register()] >= 0
          || allocation.isWide(each.symbol(), layout.sort(each.symbol()).value())) {
        copied.add(each);
      } else {
        homes[each.register()] = each.symbol();
      }
    }
    BitSet exact = allocation.exactRegisters();
    points = new BoxPoints(region, key, exact);
    definitions = new DefinitionKernel(slots, allocation.steps, exact);
    long items =
        3L * slots + 8L * allocation.steps.size() + definitions.addends() + allocation.operands;
    heapBytes = 400L + constants.length + items * (exact.isEmpty() ? 12 : 100);
  }

  @Override
  public long heapBytes() {
    return heapBytes;
  }

  @Override
  public void fill(
      long firstIndex, int count, long firstPosition, Workspace workspace, Batch batch) {
    Registers registers = workspace.part(Registers.class, Registers::new);
    registers.bind(homes, batch, count);
    points.draw(firstIndex, registers);
    definitions.compute(registers);
    int from = registers.from;
    for (int symbol = 0; symbol < constants.length; symbol++) {
      if (constants[symbol] != OTHER) {
        batch.values(symbol).fill(from, count, constants[symbol]);
      }
    }
    for (Placed each : copied) {
      NumberColumn out = batch.values(each.symbol());
      if (out.isWide()) {
        System.arraycopy(registers.exact(each.register()), from, out.bigs(), from, count);
      } else {
        System.arraycopy(registers.low(each.register()), from, out.longs(), from, count);
      }
    }
    for (TableKernel table : tables) {
      table.fill(registers, batch);
    }
    batch.extend(count, firstPosition);
  }

  /** Gives constants registers of their own, and notes which registers wide columns read. */
  private static final class Allocation {
    final List<Step> steps;
    long operands;
    private final Layout layout;
    private final int slots;
    private final Map<BigInteger, Integer> constants = new HashMap<>();
    private final BitSet exact = new BitSet();

    Allocation(Region region, Layout layout) {
      this.layout = layout;
      slots = region.slots().size();
      steps = new ArrayList<>(region.definitions().steps());
    }

    boolean isWide(int symbol, Sort part) {
      return layout.bits(symbol, part) > Long.SIZE;
    }

    int register(Operand operand, int symbol, Sort part) {
      int register =
          operand instanceof Operand.Constant constant
              ? constants.computeIfAbsent(constant.value(), this::define)
              : ((Operand.Register) operand).number();
      if (isWide(symbol, part)) {
        exact.set(register);
      }
      operands++;
      return register;
    }

    int[][] registers(int symbol, Cells cells) {
      List<Sort> fields = layout.fields(symbol);
      int[][] registers = new int[fields.size()][cells.entries().size()];
      for (int cell = 0; cell < cells.entries().size(); cell++) {
        Cells.Entry entry = cells.entries().get(cell);
        for (int field = 0; field < fields.size(); field++) {
          Operand operand = field < entry.key().size() ? entry.key().get(field) : entry.value();
          registers[field][cell] = register(operand, symbol, fields.get(field));
        }
      }
      return registers;
    }

    /** The registers that wide columns read, directly or through steps. */
    BitSet exactRegisters() {
      for (int register = exact.length() - 1;
          register >= slots;
          register = exact.previousSetBit(register - 1)) {
        Program.operands(steps.get(register - slots)).forEach(exact::set);
      }
      return exact;
    }

    private int define(BigInteger constant) {
      steps.add(new Step.Sum(constant, List.of()));
      return slots + steps.size() - 1;
    }
  }
}
