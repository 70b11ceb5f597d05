package org.megaspark.history;

/** What is known of the rows of {@code --strategy uniform}. */
public enum Uniformity {
  /**
   * Every solution is equally likely, from the first row on; under steering, within its stratum.
   */
  EXACT,
  /** The message has the evidence. */
  APPROXIMATE
}
