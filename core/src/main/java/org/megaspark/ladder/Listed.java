package org.megaspark.ladder;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.megaspark.circuit.Points;
import org.megaspark.random.Dice;
import org.megaspark.rung.Cursor;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Rung;
import org.megaspark.rung.Unpacker;
import org.megaspark.value.Numbers;

/**
 * All solutions, written out: for those that no diagram counts, and that a search has found to the
 * last.
 */
public record Listed(Points solutions) implements Rung {
  static final int TAG = 4;

  @Override
  public int[] variables() {
    return solutions.variables();
  }

  @Override
  public BigInteger count() {
    return BigInteger.valueOf(solutions.rows());
  }

  @Override
  public double bits() {
    return Numbers.log2(count());
  }

  @Override
  public List<String> methods() {
    return List.of(String.format(Locale.ROOT, "a list of all %,d solutions", solutions.rows()));
  }

  @Override
  public Cursor open(int capacity) {
    long[][] columns = new long[variables().length][capacity];
    Dice dice = new Dice();
    return new Cursor() {
      @Override
      public long[][] columns() {
        return columns;
      }

      @Override
      public void restart(long key) {
        dice.restart(key);
      }

      @Override
      public void draw(int rows, long @Nullable [] ranks) {
        for (int row = 0; row < rows; row++) {
          int solution = (int) (ranks == null ? dice.below(solutions.rows()) : ranks[row]);
          for (int column = 0; column < columns.length; column++) {
            columns[column][row] = solutions.columns()[column][solution];
          }
        }
      }
    };
  }

  @Override
  public void write(Packer out) {
    out.number(TAG)
        .ints(variables())
        .list(Arrays.asList(solutions.columns()), out::longs)
        .number(solutions.rows());
  }

  static Listed read(Unpacker in) {
    return new Listed(
        new Points(in.ints(), in.list(in::longs).toArray(long[][]::new), in.integer()));
  }
}
