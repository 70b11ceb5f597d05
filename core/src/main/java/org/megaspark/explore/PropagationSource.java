package org.megaspark.explore;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNullElse;

import java.math.BigInteger;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.megaspark.bounds.Ranges;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.propagate.LocalSolver;
import org.megaspark.region.Interval;
import org.megaspark.seed.Gaps;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.SeedPool;
import org.megaspark.seed.Wish;
import org.megaspark.value.Numbers;
import org.megaspark.value.Value;
import org.megaspark.work.Prices;

/**
 * Changes a known seed, towards gaps or at random, and has the {@link LocalSolver} adapt the rest.
 */
final class PropagationSource implements SeedSource {
  /** The highest: on tight formulas no other source moves, and its steps are cheap. */
  private static final int WEIGHT = 8;

  /** A step asks for up to 2^7 gaps, since those that do not fit together are just given up. */
  private static final int MOST_GAPS_BITS = 7;

  /** Room for values some sixteen times the largest of a known seed. */
  private static final int SPARE_BITS = 4;

  /** A step that needs more is stuck, and other changes are a better bet. A round figure. */
  private static final int BUDGET_IN_PASSES = 400;

  /** About one open symbol in so many changes at most, so that the old model still guides. */
  private static final int SYMBOLS_PER_CHANGE = 4;

  /**
   * A solution nearby has up to so many changes, and gets one part in so many of a step's budget.
   */
  private static final int MOST_NEARBY_CHANGES = 4;

  private static final int NEARBY_SHARE = 8;

  private final CheckedPropagation propagation;
  private final LocalSolver solver;
  private final SeedPool pool;
  private final SeedChecker checker;
  private final Gaps gaps;
  private final Ranges ranges;
  private final SplittableRandom random;
  private final long budget;

  PropagationSource(
      CheckedPropagation propagation,
      SeedPool pool,
      Gaps gaps,
      Ranges ranges,
      SplittableRandom random) {
    this.propagation = propagation;
    this.pool = pool;
    this.gaps = gaps;
    this.ranges = ranges;
    this.random = random;
    solver = propagation.solver();
    checker = propagation.checker();
    budget = BUDGET_IN_PASSES * Prices.of(checker.domain().analysis()).pass();
  }

  /** Propagation is quick on narrow ranges only, and the walk finds the large values anyway. */
  static int bitsAround(Seed seed) {
    return SPARE_BITS
        + seed.model().values().stream()
            .mapToInt(
                value -> value instanceof Value.Int integer ? integer.number().bitLength() : 0)
            .max()
            .orElse(0);
  }

  @Override
  public String name() {
    return "propagation";
  }

  @Override
  public int weight() {
    return WEIGHT;
  }

  @Override
  public void step(Consumer<Seed> sink) {
    solver.startAt(checker.evaluate(pool.any()));
    if (random.nextBoolean()) {
      gaps.next(anyScale(MOST_GAPS_BITS)).forEach(this::ask);
    }
    int open = solver.openSymbols();
    int mostBits = Integer.SIZE - Integer.numberOfLeadingZeros(open / SYMBOLS_PER_CHANGE);
    for (int left = Math.min(open, anyScale(mostBits)); left > 0; left--) {
      solver.changeAny();
    }
    propagation.solve(budget).ifPresent(sink);
  }

  /** A solution that differs from this one by a few random changes, if one is found soon. */
  Optional<Seed> nearby(Valuation seed) {
    solver.startAt(seed);
    for (int left = Math.min(solver.openSymbols(), 1 + random.nextInt(MOST_NEARBY_CHANGES));
        left > 0;
        left--) {
      solver.changeAny();
    }
    return propagation.solve(budget / NEARBY_SHARE);
  }

  /** A count from 1 to 2^bits, each scale as likely. */
  private int anyScale(int bits) {
    return 1 + random.nextInt(1 << random.nextInt(bits + 1));
  }

  private void ask(Wish wish) {
    if (wish instanceof Wish.All all) {
      all.parts().forEach(this::ask);
    } else if (wish instanceof Wish.Value value) {
      Interval range = ranges.of(value.term());
      solver.change(
          value.term(),
          new Interval(
              requireNonNullElse(value.low(), range.low()),
              requireNonNullElse(value.high(), range.high())));
    } else if (wish instanceof Wish.Bit bit) {
      Interval range = solver.range(bit.term());
      BigInteger weight = ONE.shiftLeft(bit.position());
      BigInteger low =
          Numbers.between(range.low(), range.high(), random)
              .shiftRight(bit.position() + 1)
              .shiftLeft(bit.position() + 1)
              .add(bit.set() ? weight : ZERO);
      solver.change(bit.term(), new Interval(low, low.add(weight).subtract(ONE)));
    }
  }
}
