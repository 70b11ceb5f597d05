package org.megaspark.circuit;

import java.util.Arrays;
import java.util.List;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;

/**
 * Gates over registers, each a column. The first registers are the inputs, and gate i fills the
 * i-th after them. Invariant: in a row that passes all checks, the constraints that it was built
 * from hold exactly, and each output has the low 64 bits of its expression.
 *
 * @param inputs the indices of the variables that it reads
 * @param outputs the registers of the expressions that were asked for
 */
@SuppressWarnings("ArrayRecordComponent") // Circuits are never compared.
public record Circuit(int[] inputs, List<Gate> gates, List<Check> checks, int[] outputs) {
  private static final List<Gate.Code> CODES = List.of(Gate.Code.values());

  /** Whether it has a check that leaves out the rows in which a value overflows. */
  public boolean hasGuards() {
    return checks.stream()
        .filter(check -> check.register() >= inputs.length)
        .map(check -> gates.get(check.register() - inputs.length))
        .anyMatch(Gate::isGuard);
  }

  public int registers() {
    return inputs.length + gates.size();
  }

  /** Registers that share these columns as their inputs. */
  public long[][] over(long[][] columns, int capacity) {
    long[][] registers = Arrays.copyOf(columns, registers());
    for (int register = inputs.length; register < registers.length; register++) {
      registers[register] = new long[capacity];
    }
    return registers;
  }

  public void run(long[][] registers, int rows) {
    for (int i = 0; i < gates.size(); i++) {
      gates.get(i).run(registers, registers[inputs.length + i], rows);
    }
  }

  /** Runs the gates, and sets each row's mask to -1 if it passes all checks, and else to 0. */
  public void judge(long[][] registers, long[] masks, int rows) {
    run(registers, rows);
    Arrays.fill(masks, 0, rows, -1);
    for (int i = 0; i < checks.size(); i++) {
      checks.get(i).apply(registers[checks.get(i).register()], 0, masks, rows);
    }
  }

  /** About how many additions a row takes. */
  public long cost() {
    return gates.stream().mapToLong(Gate::cost).sum() + 2L * checks.size();
  }

  public void write(Packer out) {
    out.ints(inputs)
        .list(gates, gate -> gate.write(out))
        .list(checks, check -> out.number(CODES.indexOf(check.test())).number(check.register()))
        .ints(outputs);
  }

  public static Circuit read(Unpacker in) {
    return new Circuit(
        in.ints(),
        in.list(() -> Gate.read(in)),
        in.list(() -> new Check(CODES.get(in.integer()), in.integer())),
        in.ints());
  }
}
