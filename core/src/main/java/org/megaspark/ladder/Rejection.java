package org.megaspark.ladder;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.megaspark.circuit.Circuit;
import org.megaspark.rung.Cursor;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Rung;
import org.megaspark.rung.Unpacker;
import org.megaspark.value.Numbers;

/**
 * Draws from a counted relaxation, and keeps the rows that pass the other constraints. That is
 * exactly uniform, but for any solutions that the circuit's guards leave out.
 *
 * @param acceptance the share of trial draws that passed, which was several at least
 */
record Rejection(Rung relaxation, Circuit judge, double acceptance) implements Rung {
  static final int TAG = 2;

  private static final int LANES = 128;

  @Override
  public int[] variables() {
    return relaxation.variables();
  }

  @Override
  public double bits() {
    return relaxation.bits() + Numbers.log2(acceptance);
  }

  @Override
  public List<String> methods() {
    return List.of(
        String.format(
            Locale.ROOT,
            "rejection, which keeps %.1f%% of the draws from %s",
            100 * acceptance,
            relaxation.methods().get(0)));
  }

  @Override
  public Cursor open(int capacity) {
    return new Filter(capacity);
  }

  @Override
  public void write(Packer out) {
    relaxation.write(out.number(TAG));
    judge.write(out);
    out.real(acceptance);
  }

  static Rejection read(Unpacker in) {
    return new Rejection(Rungs.read(in), Circuit.read(in), in.real());
  }

  private final class Filter implements Cursor {
    private final Cursor proposals = relaxation.open(LANES);
    private final long[][] registers = judge.over(proposals.columns(), LANES);
    private final long[] masks = new long[LANES];
    private final int[] passed = new int[LANES];
    private final long[][] columns;
    private int next;
    private int end;

    Filter(int capacity) {
      columns = new long[variables().length][capacity];
    }

    @Override
    public long[][] columns() {
      return columns;
    }

    @Override
    public void restart(long key) {
      proposals.restart(key);
      next = end;
    }

    @Override
    public void draw(int rows, long @Nullable [] ranks) {
      for (int done = 0; done < rows; ) {
        if (next == end) {
          propose();
        }
        int length = Math.min(rows - done, end - next);
        for (int column = 0; column < columns.length; column++) {
          for (int i = 0; i < length; i++) {
            columns[column][done + i] = registers[column][passed[next + i]];
          }
        }
        next += length;
        done += length;
      }
    }

    private void propose() {
      proposals.draw(LANES, null);
      judge.judge(registers, masks, LANES);
      next = 0;
      end = 0;
      for (int lane = 0; lane < LANES; lane++) {
        passed[end] = lane;
        end -= (int) masks[lane];
      }
    }
  }
}
