package org.megaspark.steering;

import org.jspecify.annotations.Nullable;
import org.megaspark.source.Reach;

/** Learns from a strand's sifted rows what share of its later candidates will be new. */
final class Freshness {
  /** Stands for the index of a candidate that comes from a region, and not from the mix. */
  static final long REGIONS = -1;

  /** A measured share counts from so many candidates on, and forgets those before twice as many. */
  static final int MEASURED = 8192;

  /** A stretch of nothing but repeats must not make all later rows seem so. */
  private static final double LEAST_CORRECTION = 1.0 / 16;

  /**
   * A smaller fall in the share, from one half of the candidates to the other, may be chance or the
   * aims' doing.
   */
  private static final double LEAST_FALL = 1.02;

  private final @Nullable Reach reach;
  private final long others;
  private double correction;
  private double room;

  // New rows of late.
  private double expected;
  private double found;

  // The mix's candidates and new rows: all, and those at the last look at their trend.
  private long candidatesSoFar;
  private long freshSoFar;
  private long candidatesThen;
  private long freshThen;

  /**
   * {@code others} is how many rows the strand has from other sources than its mix. {@code
   * correction} and {@code room} are as its {@link Strand} has them.
   */
  Freshness(@Nullable Reach reach, long others, double correction, double room) {
    this.reach = reach;
    this.others = others;
    this.correction = correction;
    this.room = room;
  }

  double correction() {
    return correction;
  }

  double room() {
    return room;
  }

  /** The share to expect around this index of the mix. */
  double at(long index) {
    return Math.min(1, correction * modelled(index));
  }

  /** Takes note of the candidates from an index on. */
  void note(long index, long candidates, long fresh) {
    double fading = expected > 2 * MEASURED ? 0.5 : 1;
    expected = fading * expected + candidates * modelled(index);
    found = fading * found + fresh;
    correction = expected >= MEASURED ? Math.max(LEAST_CORRECTION, found / expected) : correction;
    if (reach != null && reach.solutions() == null && index != REGIONS) {
      followTrend(candidates, fresh);
    }
  }

  /** The mix is dry, and what was measured of it says nothing of the regions. */
  void giveUpMix() {
    adopt(1);
  }

  /**
   * A mix's ranked rows repeat only its random ones, and those repeat both; and any may repeat what
   * other sources gave.
   */
  private double modelled(long index) {
    if (reach == null || index == REGIONS) {
      return 1;
    }
    double reckoned = StrictMath.pow(2, reach.bits());
    double solutions = reach.solutions() == null ? Math.min(room, reckoned) : reckoned;
    double random = (1 - reach.leastFresh()) * index / solutions;
    return Math.max(0, 1 - others / solutions)
        * StrictMath.exp(-random)
        * Math.max(0, 1 - reach.leastFresh() * random);
  }

  /**
   * A mix that is not counted may reach far fewer rows than it reckons, as under {@code
   * --distinct-on}. Among S rows, the share of new ones falls by a factor of e in S candidates.
   */
  private void followTrend(long candidates, long fresh) {
    candidatesSoFar += candidates;
    freshSoFar += fresh;
    if (candidatesSoFar < Math.max(2 * MEASURED, 2 * candidatesThen)) {
      return;
    }
    if (candidatesThen > 0) {
      double late = (freshSoFar - freshThen + 1.0) / (candidatesSoFar - candidatesThen);
      double fall = freshThen / (double) candidatesThen / late;
      adopt(
          fall > LEAST_FALL
              ? candidatesSoFar / 2.0 / StrictMath.log(fall)
              : Double.POSITIVE_INFINITY);
    }
    candidatesThen = candidatesSoFar;
    freshThen = freshSoFar;
  }

  /** The correction was of the model as it stood. */
  private void adopt(double reached) {
    if (reached != room) {
      room = reached;
      correction = 1;
      expected = 0;
      found = 0;
    }
  }
}
