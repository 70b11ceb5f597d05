package org.megaspark.search;

/**
 * How a search ended.
 *
 * @param message the reason for the outcome and any warnings; may be empty
 * @param epochs how many seeds were widened
 */
public record SearchResult(Outcome outcome, String message, long epochs, long solverCalls) {
  /** Why the search stopped. */
  public enum Outcome {
    /** The new regions should hold the rows asked for; overlap can still leave fewer. */
    ENOUGH,
    /** The known and new regions hold every solution within the widths. */
    EXHAUSTED,
    /** Time ran out, or the solver gave up, with at least one region known or new. */
    TIMEOUT,
    UNSAT,
    /** No solution and no proof. */
    UNKNOWN,
    UNSUPPORTED,
    /** The request names a symbol that the formula lacks. */
    INVALID
  }
}
