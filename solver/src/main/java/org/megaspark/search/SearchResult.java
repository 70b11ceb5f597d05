package org.megaspark.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a search ended.
 *
 * @param message the reason for the outcome and any warnings; may be empty
 * @param epochs how many seeds were widened
 */
public record SearchResult(Outcome outcome, String message, long epochs, long solverCalls) {
  /** The reason for too few rows when the clock has ended the search. */
  public static final String OUT_OF_TIME =
      "the time limit ended the search; a longer --time-limit may find more rows";

  /** The reason for too few rows when more time would not help. */
  public static final String NO_ROOM =
      "some solutions need fractions that the columns cannot hold, which a new corpus with a larger --int-bits would";

  /** The clauses of several messages, each once: every search of a formula repeats its warnings. */
  public static List<String> clauses(List<String> messages) {
    return messages.stream()
        .flatMap(message -> Stream.of(message.split("; ", -1)))
        .filter(clause -> !clause.isEmpty())
        .distinct()
        .toList();
  }

  /** The same for a formula that has all its rows, though a search may have expected too few. */
  public static List<String> clausesOfComplete(List<String> messages) {
    List<String> clauses = new ArrayList<>(clauses(messages));
    clauses.removeAll(clauses(List.of(OUT_OF_TIME)));
    return clauses;
  }

  /** Why the search stopped. */
  public enum Outcome {
    /** The new regions should hold the rows asked for; overlap can still leave fewer. */
    ENOUGH,
    /** The known and new sources hold every solution within the widths. */
    EXHAUSTED,
    /** Time, memory or room in the plan ran out, with at least one region known or new. */
    TIMEOUT,
    UNSAT,
    /** No solution and no proof. */
    UNKNOWN,
    UNSUPPORTED,
    /** The request names a symbol that the formula lacks. */
    INVALID,
    /** A fault of ours or of Z3's ended the search. The regions found before it are sound. */
    FAILED
  }
}
