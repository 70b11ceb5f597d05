package org.megaspark.report;

/**
 * One sentence or two on whether a formula's samples are good, with the way out if they are not.
 */
record Remark(Level level, String headline, String advice) {
  /** From the worst to the best. */
  enum Level {
    /** There are no samples to trust. */
    PROBLEM,
    /** There are fewer than were asked for. */
    SHORT,
    /** They miss something that is not proved impossible. */
    MISSED,
    /** They are there, but deserve a look. */
    NOTE,
    GOOD,
    /** Neither good nor bad. */
    INFO
  }
}
