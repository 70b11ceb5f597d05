package org.megaspark.plan;

import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.megaspark.model.Seed;
import org.megaspark.region.RegionIndex;
import org.megaspark.seed.PolytopePicker;
import org.megaspark.walk.Directions;
import org.megaspark.walk.Stride;
import org.megaspark.walk.Walker;
import org.megaspark.widen.Basis;
import org.megaspark.widen.Box;
import org.megaspark.widen.Clipping;
import org.megaspark.widen.Domain;
import org.megaspark.widen.GreedyWidening;
import org.megaspark.widen.Polytope;
import org.megaspark.widen.Projection;
import org.megaspark.work.Effort;
import org.megaspark.work.Prices;

/** Grows boxes around seeds, over solved equalities. A polytope serves while it holds the seeds. */
public final class GreedyBoxStep extends WideningStep {
  /**
   * A polytope serves for so many times its price: that spreads the price, yet bases still vary.
   */
  private static final int WORK_PER_POLYTOPE = 4;

  /** Widening goes over the bounds twice in each direction. */
  private static final int PASSES_PER_BOX = 4;

  private final Plan plan;
  private final PolytopePicker polytopes;
  private final Domain domain;
  private final Effort effort;
  private final SplittableRandom random;
  private final Prices prices;
  private @Nullable Polytope last;
  private long renewAt;
  private long spent;

  public GreedyBoxStep(
      Plan plan, PolytopePicker polytopes, Domain domain, Effort effort, SplittableRandom random) {
    super("greedy box", effort);
    this.plan = plan;
    this.polytopes = polytopes;
    this.domain = domain;
    this.effort = effort;
    this.random = random;
    prices = Prices.of(domain.analysis());
  }

  @Override
  long addRegion(Seed seed) {
    return plan.add(around(seed, UnaryOperator.identity()));
  }

  /**
   * Adds a box that is cut back from the plan's regions whatever that costs, and from the points
   * that are numbered {@code first} or higher. Returns its new rows.
   */
  long widenClearOf(Seed seed, RegionIndex points, int first) {
    return turn(
        () -> {
          Clipping clipping = new Clipping(around(seed, this::cheapToDraw));
          clipping.avoid(points, first);
          clipping.avoid(plan.index(), 0);
          return plan.add(clipping.region());
        });
  }

  /** The rows of a box around a seed, which is not added. */
  long capacity(Seed seed) {
    return new Clipping(grow(seed, UnaryOperator.identity())).region().capacity();
  }

  /** The work of growing alone, without that of adding the boxes to the plan. */
  long spent() {
    return spent;
  }

  /** Along the edges of a dense polytope every column is a long sum, which is dear to draw. */
  private Basis cheapToDraw(Basis basis) {
    return basis == Basis.EDGES && domain.analysis().isDense() ? Basis.SOLVED : basis;
  }

  private Box around(Seed seed, UnaryOperator<Basis> choice) {
    long before = effort.work();
    Box box = grow(seed, choice);
    spent += effort.work() - before;
    return box;
  }

  private Box grow(Seed seed, UnaryOperator<Basis> choice) {
    Polytope polytope = last;
    Optional<BigInteger[]> located =
        polytope == null || effort.work() > renewAt ? Optional.empty() : polytope.locate(seed);
    if (polytope == null || located.isEmpty()) {
      polytope = polytopes.around(seed, choice.apply(polytopes.anyBasis()));
      last = polytope;
      renewAt = effort.work() + WORK_PER_POLYTOPE * prices.polytope();
    }
    BigInteger[] point = located.orElseGet(polytope::origin);
    effort.add(PASSES_PER_BOX * prices.pass());
    return GreedyWidening.around(
        polytope, domain.isProjected() ? makeRoom(polytope, point) : point, random);
  }

  /** Moves the symbols that are not compared away from their bounds, so the others can spread. */
  private BigInteger[] makeRoom(Polytope polytope, BigInteger[] point) {
    Walker walker = new Walker(new Directions(polytope), point, random);
    Set<Integer> counted = Projection.moving(polytope);
    polytope.coordinates().stream()
        .filter(coordinate -> !counted.contains(coordinate))
        .forEach(coordinate -> walker.step(coordinate, Stride.MIDDLE));
    return walker.point();
  }
}
