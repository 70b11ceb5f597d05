package org.megaspark.mix;

/** What is known of how evenly some rows spread over the solutions. */
public enum Evenness {
  /** Every solution is equally likely. */
  EXACT,
  /** Nearly so, with no proof. */
  APPROXIMATE,
  /** They lie around the seeds of some regions. */
  CLUMPED;

  /** The evidence on what is clumped. */
  public static final String NO_RUNG =
      "the rows lie around the seeds of regions, and nothing is known of their evenness";
}
