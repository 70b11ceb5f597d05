package org.megaspark.explore;

import java.util.function.Consumer;
import org.megaspark.model.Seed;

/** One way to find seeds. */
public interface SeedSource {
  /** A word or two, under which its counters are shown. */
  String name();

  /** Does a small piece of work. Each seed that it gives is a canonical model within the widths. */
  void step(Consumer<Seed> sink);

  /**
   * Its share of the work while no source finds anything. Weights are powers of two that only rank
   * the sources, since one that finds something keeps the turn anyway.
   */
  default int weight() {
    return 1;
  }

  /** Whether it calls the solver, where one step can take seconds. */
  default boolean callsSolver() {
    return false;
  }
}
