package org.megaspark.plan;

import org.megaspark.combine.Combiner;
import org.megaspark.model.Seed;
import org.megaspark.work.Effort;

/**
 * Widens a seed by small changes that combine freely: for tight formulas, where no box has room.
 */
final class CombiningStep extends WideningStep {
  private final Plan plan;
  private final Combiner combiner;

  CombiningStep(Plan plan, Combiner combiner, Effort effort) {
    super("combination", effort);
    this.plan = plan;
    this.combiner = combiner;
  }

  @Override
  long addRegion(Seed seed) {
    return plan.add(combiner.around(seed, plan.rowsPerRegion()));
  }
}
