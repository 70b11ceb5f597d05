package org.megaspark.plan;

import org.megaspark.model.Seed;
import org.megaspark.seed.PolytopePicker;
import org.megaspark.widen.Basis;
import org.megaspark.widen.Polytope;
import org.megaspark.widen.SlackWidening;
import org.megaspark.work.Effort;

/** Widens a seed into the paper's box, over the symbols themselves. */
public final class PaperBoxStep extends WideningStep {
  private final Plan plan;
  private final PolytopePicker polytopes;

  public PaperBoxStep(Plan plan, PolytopePicker polytopes, Effort effort) {
    super("paper box", effort);
    this.plan = plan;
    this.polytopes = polytopes;
  }

  @Override
  long addRegion(Seed seed) {
    Polytope polytope = polytopes.around(seed, Basis.PAPER);
    return plan.add(SlackWidening.around(polytope, polytope.origin()));
  }
}
