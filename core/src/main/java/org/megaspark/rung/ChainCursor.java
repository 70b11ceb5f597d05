package org.megaspark.rung;

import org.jspecify.annotations.Nullable;
import org.megaspark.random.Dice;

/** A cursor over Markov chains. It hands out the state of each in turn, and then steps them all. */
public final class ChainCursor implements Cursor {
  /** Chains of either kind, each in a lane. */
  public interface Walkers {
    /** Puts each chain at the start with this number. */
    void start(int[] starts);

    /** Proposes the move with this number to all. */
    void step(int move, Dice dice);

    /** A solution for each chain, in columns that are valid until the next call. */
    long[][] rows(Dice dice);
  }

  /** What a cursor needs to know of a rung: how many of each it has. */
  public record Sizes(int variables, int starts, int moves, int stepsPerRow) {
    /** How many chains serve a cursor of this capacity. */
    public int lanes(int capacity) {
      return Math.min(Math.min(MOST_LANES, starts), Math.max(LEAST_LANES, capacity));
    }
  }

  /** Enough to fill vector loops, and few enough that the registers stay in the cache. */
  private static final int MOST_LANES = 256;

  /** With fewer, starting each loop takes longer than the loop. */
  private static final int LEAST_LANES = 32;

  /** After a restart the chains skip so many rows, since other tasks leave the same starts. */
  private static final int SKIPPED_ROWS = 4;

  private final Walkers walkers;
  private final Sizes sizes;
  private final long[][] columns;
  private final int[] starts;
  private final Dice dice = new Dice();
  private long @Nullable [][] present;
  private int turn;
  private int lane;

  /** The walkers have {@link Sizes#lanes} chains. */
  public ChainCursor(Walkers walkers, Sizes sizes, int capacity) {
    this.walkers = walkers;
    this.sizes = sizes;
    starts = new int[sizes.lanes(capacity)];
    columns = new long[sizes.variables()][capacity];
  }

  @Override
  public long[][] columns() {
    return columns;
  }

  @Override
  public void restart(long key) {
    dice.restart(key);
    present = null;
  }

  @Override
  public void draw(int count, long @Nullable [] ranks) {
    for (int done = 0; done < count; ) {
      if (present == null) {
        start();
      }
      if (present == null || lane == starts.length) {
        advance();
        present = walkers.rows(dice);
        lane = 0;
      }
      int length = Math.min(count - done, starts.length - lane);
      for (int column = 0; column < columns.length; column++) {
        System.arraycopy(present[column], lane, columns[column], done, length);
      }
      lane += length;
      done += length;
    }
  }

  private void start() {
    int first = (int) dice.below(sizes.starts());
    for (int i = 0; i < starts.length; i++) {
      starts[i] = (first + i) % sizes.starts();
    }
    walkers.start(starts);
    turn = (int) dice.below(sizes.moves());
    for (int row = 1; row < SKIPPED_ROWS; row++) {
      advance();
    }
  }

  private void advance() {
    for (int step = 0; step < sizes.stepsPerRow(); step++) {
      walkers.step(turn, dice);
      turn = (turn + 1) % sizes.moves();
    }
  }
}
