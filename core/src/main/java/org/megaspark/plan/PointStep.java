package org.megaspark.plan;

import org.megaspark.model.Seed;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Effort;

/** Keeps a seed as it is: a region of one row. */
public final class PointStep extends WideningStep {
  private final Plan plan;
  private final Seeds seeds;

  public PointStep(Plan plan, Seeds seeds, Effort effort) {
    super("point", effort);
    this.plan = plan;
    this.seeds = seeds;
  }

  @Override
  long addRegion(Seed seed) {
    return plan.add(seeds.point(seed));
  }
}
