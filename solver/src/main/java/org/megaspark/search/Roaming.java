package org.megaspark.search;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.megaspark.implicant.Linear;
import org.megaspark.model.Seed;
import org.megaspark.region.Interval;
import org.megaspark.walk.Directions;
import org.megaspark.walk.Recession;
import org.megaspark.walk.Stride;
import org.megaspark.walk.Walker;
import org.megaspark.widen.Basis;
import org.megaspark.widen.Box;
import org.megaspark.widen.GreedyWidening;
import org.megaspark.widen.Polytope;

/**
 * Finds seeds by walking. A trip starts at a known seed, takes a fresh implicant of it, and walks
 * its polytope; side trips go to small values, to the ends, and over the edge.
 */
final class Roaming implements Source {
  private static final int COEFFICIENTS_PER_WORK = 12;

  private final Bench bench;
  private final Findings findings;
  private @Nullable Directions directions;
  private long renewAt;
  private long walked;
  private long spentOnLp;

  Roaming(Bench bench, Findings findings) {
    this.bench = bench;
    this.findings = findings;
  }

  @Override
  public int weight() {
    return 4;
  }

  @Override
  public void step(Consumer<Seed> sink) {
    long before = bench.effort().work();
    Seed start = findings.any();
    Directions known = directions;
    bench.effort().add(bench.pass());
    Optional<BigInteger[]> located =
        known == null || walked > renewAt ? Optional.empty() : known.polytope().locate(start);
    if (known == null || located.isEmpty()) {
      Basis basis = Growth.anyBasis(bench);
      Polytope polytope = bench.polytope(start, basis);
      if (basis == Basis.PRODUCTS) {
        scatter(polytope, sink);
        return;
      }
      known = new Directions(polytope);
      directions = known;
      renewAt = walked + 8 * bench.polytopeCost();
    }
    if (known.polytope().coordinates().isEmpty()) {
      directions = null;
    } else {
      BigInteger[] from = located.orElseGet(known.polytope()::origin);
      Walker walker = new Walker(known, from, bench.random());
      if (located.isEmpty() && bench.uses(Technique.RECESSION) && spentOnLp * 4 <= walked) {
        leaveCorner(known, walker);
      }
      trip(walker, from, sink);
    }
    walked += bench.effort().work() - before;
  }

  private void trip(Walker walker, BigInteger[] from, Consumer<Seed> sink) {
    SplittableRandom random = bench.random();
    Stride stride = random.nextInt(4) == 0 ? Stride.NEAR : Stride.UNIFORM;
    for (int leg = 0; leg < 12 && !bench.effort().isOver() && sweep(walker, stride, sink); leg++) {
      switch (random.nextInt(8)) {
        case 0 -> sweep(walker.fork(), Stride.SMALL, sink);
        case 1 -> sweep(walker.fork(), Stride.ENDS, sink);
        case 2 -> sweep(walker.fork(), Stride.MIXED, sink);
        case 3 -> bench.admit(walker.between(from)).ifPresent(sink);
        case 4, 5 -> bench.admit(walker.overstep()).ifPresent(sink);
        default -> {}
      }
    }
  }

  private boolean sweep(Walker walker, Stride stride, Consumer<Seed> sink) {
    boolean moved = walker.sweep(stride) || walker.sweep(Stride.ENDS);
    bench.effort().add(1 + walker.takeCost() / COEFFICIENTS_PER_WORK);
    if (moved) {
      bench.admit(walker.seed()).ifPresent(sink);
    }
    return moved;
  }

  /** A solver's model is a vertex, where few axes have room; the cone beyond may be vast. */
  private void leaveCorner(Directions known, Walker walker) {
    long before = bench.effort().work();
    for (int slackBits : List.of(known.polytope().horizon().bitLength() * 3 / 4, 4)) {
      Optional<Linear> direction = Recession.of(walker.cone(slackBits), bench::addFlops);
      if (direction.isPresent()) {
        known.add(direction.get());
        walker.step(direction.get(), Stride.MIDDLE);
        break;
      }
    }
    bench.effort().add(4 * bench.pass());
    spentOnLp += bench.effort().work() - before;
  }

  /** Where products stay products no walk is exact, but any point of a box is a model. */
  private void scatter(Polytope polytope, Consumer<Seed> sink) {
    Box box = GreedyWidening.around(polytope, polytope.origin(), bench.random());
    for (Stride stride : List.of(Stride.UNIFORM, Stride.UNIFORM, Stride.MIXED, Stride.ENDS)) {
      BigInteger[] point = polytope.origin();
      for (int axis : polytope.coordinates()) {
        point[axis] =
            point[axis].add(
                stride.pick(
                    box.range(axis).plus(Interval.point(point[axis].negate())),
                    point[axis],
                    bench.random()));
      }
      bench.admit(polytope.seed(point)).ifPresent(sink);
    }
  }
}
