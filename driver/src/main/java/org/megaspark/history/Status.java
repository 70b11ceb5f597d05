package org.megaspark.history;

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
