package org.megaspark.explore;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.implicant.Ranges;
import org.megaspark.seed.Gaps;
import org.megaspark.seed.PolytopePicker;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.SeedPool;
import org.megaspark.seed.Technique;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Effort;

/** Makes the sources that need no solver. */
public final class LocalSources {
  private LocalSources() {}

  /**
   * Those among the techniques that suit the formula. They go on from the pool, which has a seed.
   */
  public static Map<Technique, SeedSource> around(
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
    Map<Technique, SeedSource> sources = new EnumMap<>(Technique.class);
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
    if (techniques.contains(Technique.PROPAGATION)) {
      CheckedPropagation.of(checker, ranges, bits, effort, random)
          .map(propagation -> new PropagationSource(propagation, pool, gaps.get(), ranges, random))
          .ifPresent(source -> sources.put(Technique.PROPAGATION, source));
    }
    return sources;
  }

  /** Whether the formula is a conjunction that is so roomy that the cube test solves it. */
  public static boolean isRoomy(SeedChecker checker, Effort effort) {
    return CheckedCube.of(checker, effort).flatMap(cube -> cube.solve(List.of())).isPresent();
  }
}
