package org.megaspark.round;

import java.util.List;
import org.megaspark.draw.Drawer;
import org.megaspark.parquet.SampleFile;

/**
 * What this version makes of a round's drawing scheme. It draws only by {@link Drawer#SCHEME}. The
 * rows of an older scheme are known from their files alone, and its indices mean nothing. A newer
 * scheme is refused.
 */
public final class Schemes {
  /** Why a damaged file of an older scheme stays so, and the ways out. */
  public static final String NO_REDRAW =
      "this version lacks the older drawing scheme that made the rows; restore the file from a copy, let the megaspark that wrote it draw it again, or remove the formula's folder to start again";

  private Schemes() {}

  private static boolean isOlder(RoundResult round) {
    return round.plan().scheme() < Drawer.SCHEME;
  }

  /** Refuses a plan whose rows this version would draw differently. */
  static void requireCurrent(RoundPlan plan) {
    if (plan.scheme() != Drawer.SCHEME) {
      throw new IllegalArgumentException(
          "Cannot continue from round %d: it has drawing scheme %d, and this version has %d"
              .formatted(plan.round(), plan.scheme(), Drawer.SCHEME));
    }
  }

  static void refuseNewer(List<RoundResult> rounds) {
    current(rounds).forEach(round -> requireCurrent(round.plan()));
  }

  /** The rounds that are not older. */
  static List<RoundResult> current(List<RoundResult> rounds) {
    return rounds.stream().filter(round -> !isOlder(round)).toList();
  }

  /** The files of the rounds that are older. */
  public static List<SampleFile> olderFiles(List<RoundResult> rounds) {
    return rounds.stream()
        .filter(Schemes::isOlder)
        .flatMap(round -> round.files().stream())
        .toList();
  }
}
