package org.megaspark.history;

/**
 * What a formula's regions and rows were made from.
 *
 * @param source the input's absolute path or URI
 * @param sha256 the digest of {@code formula.smt2}
 */
public record Origin(String source, String sha256, Settings settings) {
  /**
   * Whether rows of the two may share a folder. The input may have moved, and the default width may
   * have been spelled out: a formula's first regions fix its widths anyway.
   */
  public boolean matches(Origin other) {
    return sha256.equals(other.sha256)
        && settings.withIntBitsGiven().equals(other.settings.withIntBitsGiven());
  }
}
