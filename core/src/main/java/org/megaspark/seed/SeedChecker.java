package org.megaspark.seed;

import java.util.Optional;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Effort;
import org.megaspark.work.Prices;

/** Checks and evaluates seeds, and counts the work of it. */
public final class SeedChecker {
  private final Seeds seeds;
  private final Effort effort;
  private final Prices prices;

  public SeedChecker(Seeds seeds, Effort effort) {
    this.seeds = seeds;
    this.effort = effort;
    prices = Prices.of(seeds.domain().analysis());
  }

  /** The formula and the widths that seeds are checked against. */
  public Domain domain() {
    return seeds.domain();
  }

  /** The canonical form of a candidate, if it is a model within the widths. */
  public Optional<Seed> admit(Seed candidate) {
    effort.add(prices.admission());
    return seeds.admit(candidate);
  }

  public Valuation evaluate(Seed seed) {
    effort.add(prices.pass());
    return seeds.evaluate(seed);
  }
}
