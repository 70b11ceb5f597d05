package org.megaspark.closure;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * How many cells, or bits, the rows cover. Only what is proved impossible is out of the
 * denominator.
 *
 * @param percent 100 if there is nothing to cover
 * @param missed all that are neither hit nor impossible
 * @param undecided those of the missed for which there is neither a solution nor a proof
 */
public record Score(double percent, long hit, long missed, long undecided, long impossible) {
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  static Score of(long hit, long reachable, long undecided, long impossible) {
    long missed = reachable + undecided;
    return new Score(
        missed == 0 ? 100 : 100.0 * hit / (hit + missed), hit, missed, undecided, impossible);
  }

  /** The denominator. */
  public long goal() {
    return hit + missed;
  }

  /** How many of the missed some solution is known to cover. */
  public long reachable() {
    return missed - undecided;
  }

  /** Compares exactly. */
  public boolean reaches(BigDecimal required) {
    return HUNDRED
            .multiply(BigDecimal.valueOf(hit))
            .compareTo(required.multiply(BigDecimal.valueOf(goal())))
        >= 0;
  }

  /** Rounded down, so that only a full score reads as 100%. */
  public String text(int decimals) {
    return BigDecimal.valueOf(percent).setScale(decimals, RoundingMode.DOWN) + "%";
  }
}
