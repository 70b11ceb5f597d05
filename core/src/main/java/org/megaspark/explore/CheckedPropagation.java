package org.megaspark.explore;

import java.util.Collections;
import java.util.Optional;
import java.util.SplittableRandom;
import org.megaspark.bounds.Ranges;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.propagate.LocalSolver;
import org.megaspark.region.Interval;
import org.megaspark.seed.SeedChecker;
import org.megaspark.widen.Domain;
import org.megaspark.work.Effort;
import org.megaspark.work.Prices;

/** A {@link LocalSolver}, with its work counted and its candidates checked. */
public record CheckedPropagation(LocalSolver solver, SeedChecker checker, Effort effort) {
  /**
   * A step handles about one coefficient, in a {@code long}, and is priced at a dozen nanoseconds.
   */
  private static final int STEPS_PER_WORK = 80;

  /** One that gives symbols with no stated bounds at most this many bits, if the formula suits. */
  public static Optional<CheckedPropagation> of(
      SeedChecker checker, Ranges ranges, int bits, Effort effort, SplittableRandom random) {
    Domain domain = checker.domain();
    if (domain.symbols().isEmpty()) {
      return Optional.empty();
    }
    effort.add(Prices.of(domain.analysis()).polytope());
    Interval widths = Interval.signed(Math.min(bits, Collections.min(domain.widths().bits())));
    return LocalSolver.of(domain.analysis(), ranges, widths, random)
        .map(solver -> new CheckedPropagation(solver, checker, effort));
  }

  /** A seed, if the solver finds one within this much work. */
  public Optional<Seed> solve(long work) {
    Optional<Model> model = solver.solve(work * STEPS_PER_WORK);
    effort.add(solver.takeSteps() / STEPS_PER_WORK);
    return model.map(Seed::of).flatMap(checker::admit);
  }
}
