package org.megaspark.mix;

/** What is known of how evenly some rows spread over the solutions. */
public enum Evenness {
  /** Every solution is equally likely. */
  EXACT,
  /** Nearly so, with no proof. */
  APPROXIMATE,
  /** They lie around the seeds of some regions. */
  CLUMPED
}
