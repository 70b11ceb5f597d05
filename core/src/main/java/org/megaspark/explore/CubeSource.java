package org.megaspark.explore;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.implicant.Linear;
import org.megaspark.model.Seed;
import org.megaspark.seed.Gaps;
import org.megaspark.seed.Wish;
import org.megaspark.work.Effort;
import org.megaspark.work.Prices;

/** Aims the cube test at one gap after another: no solver is needed where the formula is roomy. */
final class CubeSource implements SeedSource {
  /** Low: a step is cubic in the unknowns, and closes one gap. */
  private static final int WEIGHT = 2;

  private final CheckedCube cube;
  private final Gaps gaps;
  private final FormulaAnalysis analysis;
  private final Effort effort;

  CubeSource(CheckedCube cube, Gaps gaps, FormulaAnalysis analysis, Effort effort) {
    this.cube = cube;
    this.gaps = gaps;
    this.analysis = analysis;
    this.effort = effort;
  }

  @Override
  public String name() {
    return "cube";
  }

  @Override
  public int weight() {
    return WEIGHT;
  }

  @Override
  public void step(Consumer<Seed> sink) {
    effort.add(Prices.of(analysis).pass());
    for (Wish wish : gaps.next(1)) {
      if (wish instanceof Wish.Value value && value.term().sort().isInt()) {
        Linear form = analysis.expand(value.term()).form();
        List<Linear> sides =
            Stream.concat(
                    Stream.ofNullable(value.low()).map(low -> form.negate().plus(low)),
                    Stream.ofNullable(value.high()).map(high -> form.plus(high.negate())))
                .toList();
        cube.solve(sides).ifPresent(sink);
      }
    }
  }
}
