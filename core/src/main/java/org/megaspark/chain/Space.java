package org.megaspark.chain;

import java.util.Map;
import java.util.stream.IntStream;
import org.megaspark.algebra.Expr;
import org.megaspark.circuit.Circuit;
import org.megaspark.circuit.CircuitBuilder;
import org.megaspark.circuit.Points;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;
import org.megaspark.simplify.Problem;
import org.megaspark.work.Allowance;

/**
 * What chains move in: a box, and a circuit's checks. Its outputs are the variables' leads, for
 * those that are {@link Followers}.
 *
 * @param spans for each input, its high end less its low one, unsigned
 */
@SuppressWarnings("ArrayRecordComponent") // Spaces are never compared.
record Space(Circuit circuit, long[] lows, long[] spans) {
  static Space of(Problem problem, Map<Expr, Expr> leads, Allowance allowance) {
    CircuitBuilder builder = new CircuitBuilder(problem.indices(), allowance);
    problem.constraints().forEach(builder::require);
    problem.variables().forEach(variable -> builder.output(leads.getOrDefault(variable, variable)));
    return new Space(
        builder.build(),
        problem.variables().stream().mapToLong(variable -> variable.low().longValue()).toArray(),
        problem.variables().stream()
            .mapToLong(variable -> variable.high().subtract(variable.low()).longValue())
            .toArray());
  }

  int width() {
    return lows.length;
  }

  /** The rows that are solutions. */
  int[] solutions(Points points) {
    long[][] registers = circuit.over(points.columns(), points.rows());
    long[] masks = new long[points.rows()];
    circuit.judge(registers, masks, masks.length);
    for (int column = 0; column < width(); column++) {
      confine(column, registers[column], masks);
    }
    return IntStream.range(0, masks.length).filter(row -> masks[row] != 0).toArray();
  }

  /** Clears the masks of the values that are outside a column's range. */
  void confine(int column, long[] values, long[] masks) {
    long low = lows[column];
    long span = spans[column];
    for (int row = 0; row < masks.length; row++) {
      long offset = values[row] - low;
      // The borrow of span - offset, unsigned.
      masks[row] &= ~(((~span & offset) | (~(span ^ offset) & (span - offset))) >> 63);
    }
  }

  void write(Packer out) {
    circuit.write(out);
    out.longs(lows).longs(spans);
  }

  static Space read(Unpacker in) {
    return new Space(Circuit.read(in), in.longs(), in.longs());
  }
}
