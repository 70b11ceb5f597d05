package org.megaspark.explore;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.megaspark.bounds.Ranges;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.seed.Gaps;
import org.megaspark.seed.PolytopePicker;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.SeedPool;
import org.megaspark.seed.Technique;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Effort;

/** The sources that need no solver. */
public final class LocalSources {
  private final Map<Technique, SeedSource> sources = new EnumMap<>(Technique.class);
  private final Optional<PropagationSource> propagation;
  private final Optional<InverseSource> inverses;

  /**
   * Those among the techniques that suit the formula. They go on from the pool, which has a seed.
   */
  public LocalSources(
      SeedPool pool,
      Seeds seeds,
      Ranges ranges,
      Set<Technique> techniques,
      Effort effort,
      SplittableRandom random) {
    FormulaAnalysis analysis = seeds.domain().analysis();
    SeedChecker checker = new SeedChecker(seeds, effort);

    // Each source has gaps of its own: what one gives up on, another may reach.
    Supplier<Gaps> gaps = () -> new Gaps(analysis, ranges, pool.coverage(), effort, random);
    if (techniques.contains(Technique.WALK)) {
      PolytopePicker polytopes = new PolytopePicker(seeds, techniques, effort, random);
      sources.put(
          Technique.WALK, new WalkSource(pool, polytopes, checker, techniques, effort, random));
    }
    if (techniques.contains(Technique.MUTATION)) {
      sources.put(Technique.MUTATION, new MutationSource(pool, checker, random));
    }
    if (techniques.contains(Technique.CUBE)) {
      CheckedCube.of(checker, effort)
          .map(cube -> new CubeSource(cube, gaps.get(), analysis, effort))
          .ifPresent(source -> sources.put(Technique.CUBE, source));
    }
    int bits = PropagationSource.bitsAround(pool.any());
    propagation =
        techniques.contains(Technique.PROPAGATION)
            ? CheckedPropagation.of(checker, ranges, bits, effort, random)
                .map(solver -> new PropagationSource(solver, pool, gaps.get(), ranges, random))
            : Optional.empty();
    propagation.ifPresent(source -> sources.put(Technique.PROPAGATION, source));
    inverses =
        techniques.contains(Technique.INVERSES) && analysis.hasVectors()
            ? Optional.of(new InverseSource(pool, seeds, gaps.get(), ranges, effort, random))
            : Optional.empty();
    inverses.ifPresent(source -> sources.put(Technique.INVERSES, source));
  }

  public Map<Technique, SeedSource> all() {
    return Collections.unmodifiableMap(sources);
  }

  /** Tries for a solution that differs from this one in a few places. */
  public Optional<Seed> nearby(Valuation seed) {
    return propagation
        .flatMap(source -> source.nearby(seed))
        .or(() -> inverses.flatMap(source -> source.nearby(seed)));
  }

  /** Whether the formula is a conjunction that is so roomy that the cube test solves it. */
  public static boolean isRoomy(SeedChecker checker, Effort effort) {
    return CheckedCube.of(checker, effort).flatMap(cube -> cube.solve(List.of())).isPresent();
  }
}
