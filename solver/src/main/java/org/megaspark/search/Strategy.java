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
  SMTINT,
  /** Ours: every solution is equally likely, as far as the rungs reach. */
  UNIFORM;

  /** Whether it tries for a mix. Its top-ups are then those of {@link #BOXES}. */
  public boolean hasMix() {
    return this == AUTO || this == UNIFORM;
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
