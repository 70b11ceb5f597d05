package org.megaspark.history;

import java.util.List;

/**
 * What a formula's regions and rows were made from.
 *
 * @param source the input's absolute path or URI
 * @param sha256 the digest of {@code formula.smt2} or {@code formula.cnf}
 * @param settings those of the corpus
 * @param samplingSet that of a DIMACS file; else empty
 */
public record Origin(String source, String sha256, Settings settings, List<String> samplingSet) {
  public Origin {
    samplingSet = List.copyOf(samplingSet);
  }

  /** With no sampling set. */
  public Origin(String source, String sha256, Settings settings) {
    this(source, sha256, settings, List.of());
  }

  /** The settings that hold for this formula. */
  public Settings ownSettings() {
    return settings.withSamplingSet(samplingSet);
  }

  /**
   * Whether rows of the two may share a folder. The input may have moved, and the default width may
   * have been spelled out: a formula's first regions fix its widths anyway.
   */
  public boolean matches(Origin other) {
    return sha256.equals(other.sha256)
        && settings.withIntBitsGiven().equals(other.settings.withIntBitsGiven());
  }
}
