package org.megaspark.search;

import java.util.Locale;

/** How a search finds its seeds. */
public enum Strategy {
  /** Ours: walk from the solver's models, and wish for what no seed has shown. */
  AUTO,
  /** The paper's: the model nearest a random assignment. */
  MEGA,
  /** The paper's: a model outside the earlier boxes. */
  MEGAB,
  /** The paper's baseline: mutate a model by solver calls, and add up mutations. */
  SMTINT;

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
