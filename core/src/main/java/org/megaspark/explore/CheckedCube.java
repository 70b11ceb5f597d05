package org.megaspark.explore;

import java.util.List;
import java.util.Optional;
import org.megaspark.implicant.Linear;
import org.megaspark.model.Seed;
import org.megaspark.seed.SeedChecker;
import org.megaspark.walk.Cube;
import org.megaspark.work.Effort;
import org.megaspark.work.Prices;

/** The {@link Cube} test, with its work counted and its candidates checked. */
record CheckedCube(Cube cube, SeedChecker checker, Effort effort) {
  /** The test, if the formula suits it. */
  static Optional<CheckedCube> of(SeedChecker checker, Effort effort) {
    return Cube.of(checker.domain().analysis()).map(cube -> new CheckedCube(cube, checker, effort));
  }

  /** A seed at which these further forms are at most 0, if rounding finds one. */
  Optional<Seed> solve(List<Linear> further) {
    return checker.admit(cube.solve(further, flops -> effort.add(Prices.ofFlops(flops))));
  }
}
