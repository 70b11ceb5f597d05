package org.megaspark.check;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.megaspark.closure.Score;
import org.megaspark.history.Status;

/** The least cross coverage and reachable bit coverage that each formula must have. */
public record Requirement(BigDecimal percent) {
  /**
   * Reads {@code 95}, {@code 99.5%} or the like.
   *
   * @throws IllegalArgumentException if it is no percentage
   */
  public static Requirement parse(String text) {
    if (text.matches("[0-9]{1,3}(\\.[0-9]{1,9})?%?")) {
      BigDecimal percent = new BigDecimal(text.replace("%", ""));
      // Who writes 0.95 means a share, and must not get a check that always passes.
      boolean ambiguous =
          !text.endsWith("%") && percent.signum() > 0 && percent.compareTo(BigDecimal.ONE) <= 0;
      if (ambiguous) {
        throw new IllegalArgumentException(
            "'%s' could be a share or a percentage; write %s%% or %s%%"
                .formatted(text, percent.movePointRight(2).toPlainString(), text));
      } else if (percent.compareTo(BigDecimal.valueOf(100)) <= 0) {
        return new Requirement(percent);
      }
    }
    throw new IllegalArgumentException(
        "'" + text + "' is not a percentage from 0 to 100, such as 95% or 100%");
  }

  /** Why a formula falls short, if it does. One with no rows does, unless it has no solution. */
  public Optional<String> shortfall(CoverageScan scan) {
    Reached reached = scan.reachable();
    if (reached == null) {
      return scan.status() == Status.UNSAT
          ? Optional.empty()
          : Optional.of("it has no rows, and its status is " + scan.status());
    }
    List<String> reasons = new ArrayList<>();
    check("cross coverage", reached.cross(), reasons);
    check("reachable bit coverage", reached.bits(), reasons);
    return reasons.isEmpty() ? Optional.empty() : Optional.of(String.join(", and ", reasons));
  }

  private void check(String name, Score score, List<String> reasons) {
    if (!score.reaches(percent)) {
      String doubt = score.undecided() == 0 ? "" : " (a longer --time-limit may raise it)";
      reasons.add(name + " is " + score.text(2) + doubt);
    }
  }

  @Override
  public String toString() {
    return percent.toPlainString() + "%";
  }
}
