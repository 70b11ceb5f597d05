package org.megaspark.cli;

import org.megaspark.flags.Converters;

/** The name under which the benchmarks know {@link Converters}. */
public final class Quantities {
  private Quantities() {}

  /** A positive number of rows. */
  public static final class Count extends Converters.Count {}
}
