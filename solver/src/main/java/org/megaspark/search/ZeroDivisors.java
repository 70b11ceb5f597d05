package org.megaspark.search;

import java.util.Optional;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.work.Effort;
import org.megaspark.z3.TotalDivision;

/**
 * SMT-LIB gives a division by zero some value, and no row may rest on it. So a formula can have
 * solutions that are no rows, and the user is told of them.
 */
final class ZeroDivisors {
  /** For a note beside rows that are said to be all: some seconds. Other notes get one try. */
  private static final long PROOF_BUDGET = 2_000_000;

  private ZeroDivisors() {}

  /** The status of a formula that is proved to have no row. */
  static StopReason ofRefuted(FormulaAnalysis analysis, Effort effort) {
    Optional<Boolean> needed = areNeeded(analysis, effort, Effort.MOST_BUDGET);
    if (needed.isEmpty()) {
      return new StopReason(
          Outcome.UNKNOWN,
          "no solution avoids a division by zero, and the solver could not tell whether one rests on it"
              + (effort.isOver() ? " within the time limit" : ""));
    }
    return needed.get()
        ? new StopReason(
            Outcome.UNSUPPORTED,
            "every solution rests on the value of a division by zero, which SMT-LIB leaves open; "
                + first(analysis))
        : new StopReason(Outcome.UNSAT, "");
  }

  /** What to say beside the rows of a search that ended so; empty if none are left out. */
  static String note(FormulaAnalysis analysis, Effort effort, Outcome outcome) {
    Optional<Boolean> needed =
        areNeeded(analysis, effort, outcome == Outcome.EXHAUSTED ? PROOF_BUDGET : 0);
    if (needed.isEmpty()) {
      return outcome == Outcome.ENOUGH
          ? ""
          : "any solutions that rest on a division by zero are left out";
    }
    return needed.get()
        ? "solutions that rest on a division by zero are left out; " + first(analysis)
        : "";
  }

  private static Optional<Boolean> areNeeded(
      FormulaAnalysis analysis, Effort effort, long mostBudget) {
    return analysis.isPartial(analysis.formula().root())
        ? TotalDivision.isNeededBySomeModel(analysis, effort, mostBudget)
        : Optional.of(false);
  }

  private static String first(FormulaAnalysis analysis) {
    return "the first that may divide by zero is "
        + analysis.formula().terms().stream().filter(analysis::isPartial).findFirst().orElseThrow();
  }
}
