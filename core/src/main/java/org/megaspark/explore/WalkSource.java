package org.megaspark.explore;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.megaspark.implicant.Linear;
import org.megaspark.model.Seed;
import org.megaspark.region.Interval;
import org.megaspark.seed.PolytopePicker;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.SeedPool;
import org.megaspark.seed.Technique;
import org.megaspark.walk.Directions;
import org.megaspark.walk.Recession;
import org.megaspark.walk.Stride;
import org.megaspark.walk.Walker;
import org.megaspark.widen.Basis;
import org.megaspark.widen.Box;
import org.megaspark.widen.GreedyWidening;
import org.megaspark.widen.Polytope;
import org.megaspark.widen.Shuffle;
import org.megaspark.work.Effort;
import org.megaspark.work.Prices;

/**
 * Finds seeds by walking. A trip starts at a known seed, takes a fresh implicant of it, and walks
 * its polytope; side trips go to small values, to the ends, and over the edge.
 */
final class WalkSource implements SeedSource {
  /** High: it is cheap, and most formulas need nothing else. */
  private static final int WEIGHT = 4;

  /**
   * The walk's arithmetic is in big integers, and is priced at some 80 nanoseconds a coefficient.
   */
  private static final int COEFFICIENTS_PER_WORK = 12;

  /** A polytope is walked for so many times its price, so that building stays a small share. */
  private static final int WALK_PER_POLYTOPE = 8;

  /** Recession directions may take one part in so many of the walk's work: they can be cubic. */
  private static final int RECESSION_SHARE = 4;

  /** The price of collecting a cone and stepping into it, in passes. */
  private static final int CONE_PASSES = 4;

  /** The second try for a direction heeds only bounds that are all but tight: slack under 16. */
  private static final int TIGHT_SLACK_BITS = 4;

  /** Enough sweeps to get far from the start, before other seeds get a turn. A round figure. */
  private static final int LEGS = 12;

  /** Uniform steps give nearly only the largest magnitudes, so one trip in so many stays near. */
  private static final int NEAR_ODDS = 4;

  private enum SideTrip {
    SMALL,
    ENDS,
    MIXED,
    BETWEEN,
    OVERSTEP,
    NONE
  }

  /** One follows each leg. A step over the edge counts twice, as it is often no model. */
  private static final List<SideTrip> SIDE_TRIPS =
      List.of(
          SideTrip.SMALL,
          SideTrip.ENDS,
          SideTrip.MIXED,
          SideTrip.BETWEEN,
          SideTrip.OVERSTEP,
          SideTrip.OVERSTEP,
          SideTrip.NONE,
          SideTrip.NONE);

  private final SeedPool pool;
  private final PolytopePicker polytopes;
  private final SeedChecker checker;
  private final Effort effort;
  private final SplittableRandom random;
  private final Prices prices;
  private final boolean leavesCorners;
  private @Nullable Directions directions;
  private long renewAt;
  private long walked;
  private long spentOnCorners;

  WalkSource(
      SeedPool pool,
      PolytopePicker polytopes,
      SeedChecker checker,
      Set<Technique> techniques,
      Effort effort,
      SplittableRandom random) {
    this.pool = pool;
    this.polytopes = polytopes;
    this.checker = checker;
    this.effort = effort;
    this.random = random;
    prices = Prices.of(checker.domain().analysis());
    leavesCorners = techniques.contains(Technique.RECESSION);
  }

  @Override
  public String name() {
    return "walk";
  }

  @Override
  public int weight() {
    return WEIGHT;
  }

  @Override
  public void step(Consumer<Seed> sink) {
    long before = effort.work();
    Seed start = pool.any();
    Directions known = directions;
    effort.add(prices.pass());
    Optional<BigInteger[]> located =
        known == null || walked > renewAt ? Optional.empty() : known.polytope().locate(start);
    if (known == null || located.isEmpty()) {
      Basis basis = polytopes.anyBasis();
      Polytope polytope = polytopes.around(start, basis);
      if (basis == Basis.PRODUCTS) {
        scatter(polytope, sink);
        return;
      }
      known = new Directions(polytope);
      directions = known;
      renewAt = walked + WALK_PER_POLYTOPE * prices.polytope();
    }
    if (known.polytope().coordinates().isEmpty()) {
      directions = null;
    } else {
      BigInteger[] from = located.orElseGet(known.polytope()::origin);
      Walker walker = new Walker(known, from, random);
      if (located.isEmpty() && leavesCorners && spentOnCorners * RECESSION_SHARE <= walked) {
        leaveCorner(known, walker);
      }
      trip(walker, from, sink);
    }
    walked += effort.work() - before;
  }

  private void trip(Walker walker, BigInteger[] from, Consumer<Seed> sink) {
    Stride stride = random.nextInt(NEAR_ODDS) == 0 ? Stride.NEAR : Stride.UNIFORM;
    for (int leg = 0; leg < LEGS && !effort.isOver() && sweep(walker, stride, sink); leg++) {
      switch (Shuffle.any(SIDE_TRIPS, random)) {
        case SMALL -> sweep(walker.fork(), Stride.SMALL, sink);
        case ENDS -> sweep(walker.fork(), Stride.ENDS, sink);
        case MIXED -> sweep(walker.fork(), Stride.MIXED, sink);
        case BETWEEN -> checker.admit(walker.between(from)).ifPresent(sink);
        case OVERSTEP -> checker.admit(walker.overstep()).ifPresent(sink);
        case NONE -> {}
      }
    }
  }

  private boolean sweep(Walker walker, Stride stride, Consumer<Seed> sink) {
    boolean moved = walker.sweep(stride) || walker.sweep(Stride.ENDS);
    effort.add(1 + walker.takeCost() / COEFFICIENTS_PER_WORK);
    if (moved) {
      checker.admit(walker.seed()).ifPresent(sink);
    }
    return moved;
  }

  /** A solver's model is a vertex, where few axes have room; the cone beyond may be vast. */
  private void leaveCorner(Directions known, Walker walker) {
    long before = effort.work();
    // The first try heeds every bound but the far ones, such as the symbols' widths.
    int nearSlackBits = known.polytope().horizon().bitLength() * 3 / 4;
    for (int slackBits : List.of(nearSlackBits, TIGHT_SLACK_BITS)) {
      Optional<Linear> direction =
          Recession.of(walker.cone(slackBits), flops -> effort.add(Prices.ofFlops(flops)));
      if (direction.isPresent()) {
        known.add(direction.get());
        walker.step(direction.get(), Stride.MIDDLE);
        break;
      }
    }
    effort.add(CONE_PASSES * prices.pass());
    spentOnCorners += effort.work() - before;
  }

  /** Where products stay products no walk is exact, but any point of a box is a model. */
  private void scatter(Polytope polytope, Consumer<Seed> sink) {
    Box box = GreedyWidening.around(polytope, polytope.origin(), random);
    for (Stride stride : List.of(Stride.UNIFORM, Stride.UNIFORM, Stride.MIXED, Stride.ENDS)) {
      BigInteger[] point = polytope.origin();
      for (int axis : polytope.coordinates()) {
        point[axis] =
            point[axis].add(
                stride.pick(
                    box.range(axis).plus(Interval.point(point[axis].negate())),
                    point[axis],
                    random));
      }
      checker.admit(polytope.seed(point)).ifPresent(sink);
    }
  }
}
