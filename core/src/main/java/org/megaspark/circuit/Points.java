package org.megaspark.circuit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.megaspark.random.SplitMix;
import org.megaspark.rung.Cursor;
import org.megaspark.rung.Rung;
import org.megaspark.value.Numbers;
import org.megaspark.work.Allowance;

/**
 * Some assignments, in columns.
 *
 * @param variables the index of each column's variable, ascending
 */
@SuppressWarnings("ArrayRecordComponent") // Points are never compared.
public record Points(int[] variables, long[][] columns, int rows) {
  /** The first rows of a rung, for this key. */
  public static Points drawn(Rung rung, int rows, long key) {
    Cursor cursor = rung.open(rows);
    cursor.restart(key);
    cursor.draw(rows, null);
    return new Points(rung.variables(), cursor.columns(), rows);
  }

  public long[] column(int variable) {
    return columns[Arrays.binarySearch(variables, variable)];
  }

  /** Just these variables. The columns are shared. */
  public Points on(int[] wanted) {
    return new Points(
        wanted, Arrays.stream(wanted).mapToObj(this::column).toArray(long[][]::new), rows);
  }

  /** Just these rows, in this order. */
  public Points at(int[] wanted) {
    long[][] picked = new long[columns.length][wanted.length];
    for (int i = 0; i < picked.length; i++) {
      for (int row = 0; row < wanted.length; row++) {
        picked[i][row] = columns[i][wanted[row]];
      }
    }
    return new Points(variables, picked, wanted.length);
  }

  /** These rows, and then the others. */
  public Points then(Points more) {
    long[][] joined = new long[columns.length][];
    for (int i = 0; i < joined.length; i++) {
      joined[i] = Arrays.copyOf(columns[i], rows + more.rows);
      System.arraycopy(more.column(variables[i]), 0, joined[i], rows, more.rows);
    }
    return new Points(variables, joined, rows + more.rows);
  }

  /** The circuit's outputs in each row, whether it passes the checks or not. */
  public long[][] outputs(Circuit circuit, Allowance allowance) {
    allowance.spend((circuit.cost() + circuit.registers()) * rows);
    long[][] registers = circuit.over(on(circuit.inputs()).columns, rows);
    circuit.run(registers, rows);
    return Arrays.stream(circuit.outputs())
        .mapToObj(output -> registers[output])
        .toArray(long[][]::new);
  }

  /** How many different rows there are, by their hashes. */
  public long different() {
    long[] hashes = new long[rows];
    for (long[] column : columns) {
      for (int row = 0; row < rows; row++) {
        hashes[row] = SplitMix.at(hashes[row], column[row]);
      }
    }
    Arrays.sort(hashes);
    return IntStream.range(0, rows)
        .filter(row -> row == 0 || hashes[row] != hashes[row - 1])
        .count();
  }

  /**
   * From how many values the rows seem to be drawn, as a binary logarithm, by how often they
   * repeat. Infinite if too few do to tell.
   */
  public double apparentBits() {
    long different = different();
    double repeats = (double) rows - different;
    return repeats < 4
        ? Double.POSITIVE_INFINITY
        : Numbers.log2(
            Math.max((double) different, (double) different * different / (2 * repeats)));
  }
}
