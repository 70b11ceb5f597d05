package org.megaspark.search;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.megaspark.implicant.Linear;
import org.megaspark.model.Seed;
import org.megaspark.seed.Wish;
import org.megaspark.walk.Cube;

/** Aims the cube test at one gap after another: no solver is needed where the formula is roomy. */
final class Aiming implements Source {
  private final Bench bench;
  private final Cube cube;
  private final Gaps gaps;

  Aiming(Bench bench, Cube cube, Gaps gaps) {
    this.bench = bench;
    this.cube = cube;
    this.gaps = gaps;
  }

  @Override
  public int weight() {
    return 2;
  }

  @Override
  public void step(Consumer<Seed> sink) {
    bench.effort().add(bench.pass());
    for (Wish wish : gaps.next(1)) {
      if (wish instanceof Wish.Value value && value.term().sort().isInt()) {
        Linear form = bench.domain().analysis().expand(value.term()).form();
        List<Linear> sides =
            Stream.concat(
                    Stream.ofNullable(value.low()).map(low -> form.negate().plus(low)),
                    Stream.ofNullable(value.high()).map(high -> form.plus(high.negate())))
                .toList();
        bench.admit(cube.solve(sides, bench::addFlops)).ifPresent(sink);
      }
    }
  }
}
