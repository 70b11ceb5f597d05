package org.megaspark.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.megaspark.model.Seed;
import org.megaspark.walk.Directions;
import org.megaspark.walk.Stride;
import org.megaspark.walk.Walker;
import org.megaspark.widen.Basis;
import org.megaspark.widen.Box;
import org.megaspark.widen.GreedyWidening;
import org.megaspark.widen.Polytope;
import org.megaspark.widen.Projection;

/** Grows boxes around seeds, over solved equalities. A polytope serves while it holds the seeds. */
final class Growth {
  private static final int FREE_TRIES = 3;
  private static final int TRIAL_SHARE = 24;

  private final Bench bench;
  private @Nullable Polytope last;
  private long renewAt;
  private long spent;
  private double gained;

  Growth(Bench bench) {
    this.bench = bench;
  }

  /** A basis that suits the formula, at random: no single one frees every direction. */
  static Basis anyBasis(Bench bench) {
    if (!bench.uses(Technique.EQUALITIES)) {
      return Basis.PAPER;
    }
    List<Basis> bases = new ArrayList<>(List.of(Basis.SOLVED, Basis.SOLVED, Basis.EDGES));
    if (bench.domain().analysis().isNonlinear()) {
      bases.addAll(
          bench.domain().isProjected()
              ? List.of(Basis.SIGNS)
              : List.of(Basis.SIGNS, Basis.PRODUCTS, Basis.PRODUCTS));
    }
    return bench.anyOf(bases);
  }

  /**
   * Whether growing is likely to bring rows more cheaply than finding seeds does. Where it has not,
   * it still gets a small share of the work, since other seeds may have more room.
   */
  boolean pays(long workPerSeed) {
    return spent <= FREE_TRIES * bench.polytopeCost() + bench.effort().work() / TRIAL_SHARE
        || gained * workPerSeed >= spent;
  }

  long spent() {
    return spent;
  }

  /** Notes the rows that a grown region has added to the plan, besides its seed. */
  void credit(long rows) {
    gained += rows;
  }

  Box around(Seed seed) {
    return around(seed, UnaryOperator.identity());
  }

  /**
   * Along the edges of a dense polytope every column is a long sum, which makes rows dear to draw.
   */
  Box lightlyAround(Seed seed) {
    return around(
        seed,
        basis ->
            basis == Basis.EDGES && bench.domain().analysis().isDense() ? Basis.SOLVED : basis);
  }

  private Box around(Seed seed, UnaryOperator<Basis> choice) {
    long before = bench.effort().work();
    Box box = grow(seed, choice);
    spent += bench.effort().work() - before;
    return box;
  }

  private Box grow(Seed seed, UnaryOperator<Basis> choice) {
    Polytope polytope = last;
    Optional<BigInteger[]> located =
        polytope == null || bench.effort().work() > renewAt
            ? Optional.empty()
            : polytope.locate(seed);
    if (polytope == null || located.isEmpty()) {
      polytope = bench.polytope(seed, choice.apply(anyBasis(bench)));
      last = polytope;
      renewAt = bench.effort().work() + 4 * bench.polytopeCost();
    }
    BigInteger[] point = located.orElseGet(polytope::origin);
    bench.effort().add(4 * bench.pass());
    return GreedyWidening.around(
        polytope, bench.domain().isProjected() ? makeRoom(polytope, point) : point, bench.random());
  }

  /** Moves the symbols that are not compared away from their bounds, so the others can spread. */
  private BigInteger[] makeRoom(Polytope polytope, BigInteger[] point) {
    Walker walker = new Walker(new Directions(polytope), point, bench.random());
    Set<Integer> counted = Projection.moving(polytope);
    polytope.coordinates().stream()
        .filter(coordinate -> !counted.contains(coordinate))
        .forEach(coordinate -> walker.step(coordinate, Stride.MIDDLE));
    return walker.point();
  }
}
