package org.megaspark.search;

import java.util.Locale;

/** How a search finds its rows. */
public enum Strategy {
  /** Ours: the best seeds, and then a mix of even and aimed rows. */
  AUTO,
  /** Ours: walk from the solver's models, wish for what no seed has shown, and grow boxes. */
  BOXES,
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
