package org.megaspark.history;

import org.megaspark.scan.ScriptException;
import org.megaspark.search.SearchResult;

/** How a formula ended. */
public enum Status {
  /** It has the rows asked for. */
  COMPLETE("complete"),
  /** It has fewer, and there are no more within the symbols' ranges. */
  EXHAUSTED("exhausted"),
  /** It has some rows, but the search ran out of time or memory. */
  TIMEOUT("timeout"),
  UNSAT("unsat"),
  /** The solver found no solution and no proof in time. */
  UNKNOWN("unknown"),
  UNSUPPORTED("unsupported"),
  /** It is not SMT-LIB, or lacks a symbol that a flag names. */
  INVALID("invalid"),
  /** A crash or a lost resource. */
  FAILED("failed");

  private final String word;

  Status(String word) {
    this.word = word;
  }

  /** That of a formula which has no row after a search that ended so. */
  public static Status withoutRows(SearchResult.Outcome outcome) {
    return switch (outcome) {
      case UNSAT -> UNSAT;
      case UNSUPPORTED -> UNSUPPORTED;
      case INVALID -> INVALID;
      case FAILED -> FAILED;
      case ENOUGH, EXHAUSTED, TIMEOUT, UNKNOWN -> UNKNOWN;
    };
  }

  /** That of a script which cannot be read. */
  public static Status of(ScriptException refusal) {
    return refusal.kind() == ScriptException.Kind.INVALID ? INVALID : UNSUPPORTED;
  }

  /** Whether someone should look at it. */
  public boolean isProblem() {
    return this == UNKNOWN || this == UNSUPPORTED || this == INVALID || this == FAILED;
  }

  /** The name in tables, and its key in the top manifest's {@code statuses}. */
  @Override
  public String toString() {
    return word;
  }
}
