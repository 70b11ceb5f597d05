package org.megaspark.steering;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.draw.Strand;
import org.megaspark.mix.Component;
import org.megaspark.steer.Steering;

/**
 * Says which shares did not get their rows, and why. A stratum that has given all its solutions
 * needs no word.
 */
final class Shortfalls {
  private Shortfalls() {}

  /** {@code cut} are the strands that ran out of rows with no proof that they have no more. */
  static List<String> of(
      Steering steering, List<Strand> strands, boolean hasAllStrata, List<Strand> cut) {
    List<String> clauses = new ArrayList<>();
    double[] percents = steering.percents();
    for (int share = 0; share < percents.length && hasAllStrata; share++) {
      if (isEmpty(share, strands) && (percents[share] > 0 || share < steering.shares().size())) {
        clauses.add(impossible(steering, share, strands));
      }
    }
    if (!hasAllStrata) {
      clauses.add(
          "a search for the combinations of --balance did not finish, so some may have had no turns (see --time-limit)");
    }
    if (!cut.isEmpty()) {
      clauses.add(
          "a search ended with too few rows for "
              + Component.listed(cut.stream().map(Strand::text).toList())
              + ", so the shares were not kept (see --time-limit)");
    }
    return clauses;
  }

  private static String impossible(Steering steering, int share, List<Strand> strands) {
    if (share == steering.shares().size()) {
      return "every solution meets a term of --share, so the remaining share goes to those";
    }
    boolean mayBeTaken = IntStream.range(0, share).anyMatch(earlier -> !isEmpty(earlier, strands));
    return "no solution meets "
        + steering.shares().get(share).term()
        + (mayBeTaken ? " without meeting an earlier term" : "")
        + ", so its share goes to the others";
  }

  private static boolean isEmpty(int share, List<Strand> strands) {
    return strands.stream()
        .filter(strand -> strand.stratum().share() == share)
        .allMatch(strand -> strand.isWhole() && strand.sources().isEmpty());
  }
}
