package org.megaspark.api;

/** How a formula ended, as in a manifest's {@code status}. */
public enum Status {
  /** All the samples asked for. */
  COMPLETE,
  /** Fewer, because there are no more. */
  EXHAUSTED,
  /** Fewer, because the search ran out of time. */
  TIMEOUT,
  /** No solution exists. */
  UNSAT,
  /** Neither a solution nor a proof was found in time. */
  UNKNOWN,
  /** The formula uses a construct that is not handled, or passes a limit. */
  UNSUPPORTED,
  /** Not SMT-LIB, or without a symbol that the options name. */
  INVALID,
  /** A crash or a lost resource. */
  FAILED
}
