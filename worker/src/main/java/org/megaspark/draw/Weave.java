package org.megaspark.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;

/**
 * The order in which strands take turns, addressable by position. It is cut into <i>stages</i>,
 * each with a number of turns for every strand, and those are spread evenly over the stage.
 * Invariant: in any prefix of a stage, a strand is within a few turns of its share.
 */
public final class Weave {
  /** It keeps the products of a stage's periods within a {@code long}. */
  public static final long LONGEST_STAGE = 1L << 40;

  /**
   * A stage is cut into periods of about so many turns, and each is put in order when it is
   * reached.
   */
  private static final int PERIOD = 4096;

  private static final int STRAND_BITS = 20;
  private static final int TIME_BITS = 24;

  /** The turns of each strand before each stage, and after the last. */
  private final long[][] before;

  private final long[] starts;

  /** Each of the arrays has every strand's turns so far. The first is all zeros. */
  public Weave(List<long[]> before) {
    this.before = before.toArray(long[][]::new);
    starts = before.stream().mapToLong(turns -> Arrays.stream(turns).sum()).toArray();
  }

  public long size() {
    return starts[starts.length - 1];
  }

  /**
   * Some consecutive turns.
   *
   * @param before how many turns each strand has had before them
   * @param strands whose turn each is
   */
  @SuppressWarnings("ArrayRecordComponent") // Periods are never compared.
  record Period(long start, long[] before, int[] strands) {}

  /** The period that holds a position. */
  Period around(long position) {
    int found = Arrays.binarySearch(starts, position);
    int stage = found >= 0 ? found : ~found - 1;
    long periods = (starts[stage + 1] - starts[stage] + PERIOD - 1) / PERIOD;
    // Each strand is under one turn off its share, so the period is near that of the position.
    long period =
        Math.min(
            periods - 1,
            (long)
                ((double) (position - starts[stage])
                    / (double) (starts[stage + 1] - starts[stage])
                    * (double) periods));
    while (Arrays.stream(turns(stage, period, periods)).sum() > position) {
      period--;
    }
    while (Arrays.stream(turns(stage, period + 1, periods)).sum() <= position) {
      period++;
    }
    long[] from = turns(stage, period, periods);
    return new Period(
        Arrays.stream(from).sum(), from, order(from, turns(stage, period + 1, periods)));
  }

  private long[] turns(int stage, long period, long periods) {
    long[] turns = new long[before[stage].length];
    for (int strand = 0; strand < turns.length; strand++) {
      long own = before[stage + 1][strand] - before[stage][strand];
      long phase = (phase(strand) * periods) >>> TIME_BITS;
      turns[strand] =
          before[stage][strand]
              + own / periods * period
              + (own % periods * period + phase) / periods;
    }
    return turns;
  }

  private static int[] order(long[] from, long[] to) {
    LongStream.Builder turns = LongStream.builder();
    for (int strand = 0; strand < from.length; strand++) {
      long own = to[strand] - from[strand];
      for (long turn = 0; turn < own; turn++) {
        turns.add(((((turn << TIME_BITS) + phase(strand)) / own) << STRAND_BITS) | strand);
      }
    }
    return turns.build().sorted().mapToInt(turn -> (int) turn & ((1 << STRAND_BITS) - 1)).toArray();
  }

  /**
   * Fractions by the golden ratio, so that the turns of neighbours, which have one share, lie far
   * apart.
   */
  private static long phase(int strand) {
    return (Long.MIN_VALUE + strand * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - TIME_BITS);
  }

  void write(Packer out) {
    out.number(before[0].length).number(before.length - 1);
    for (int stage = 1; stage < before.length; stage++) {
      for (int strand = 0; strand < before[0].length; strand++) {
        out.number(before[stage][strand] - before[stage - 1][strand]);
      }
    }
  }

  static Weave read(Unpacker in) {
    List<long[]> before = new ArrayList<>(List.of(new long[in.integer()]));
    for (int left = in.integer(); left > 0; left--) {
      before.add(
          Arrays.stream(before.get(before.size() - 1)).map(turns -> turns + in.number()).toArray());
    }
    return new Weave(before);
  }
}
