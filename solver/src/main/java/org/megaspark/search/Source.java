package org.megaspark.search;

import java.util.function.Consumer;
import org.megaspark.model.Seed;

/** One way for {@code auto} to find seeds. */
interface Source {
  /** Does a small piece of work. */
  void step(Consumer<Seed> sink);

  /** Its share of the work while no source finds anything. */
  default int weight() {
    return 1;
  }

  /** Whether it calls the solver, where one step can take seconds. */
  default boolean isDear() {
    return false;
  }
}
