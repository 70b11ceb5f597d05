package org.megaspark.search;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNullElse;

import java.math.BigInteger;
import java.util.function.Consumer;
import org.megaspark.model.Seed;
import org.megaspark.propagate.LocalSolver;
import org.megaspark.region.Interval;
import org.megaspark.seed.Wish;
import org.megaspark.value.Numbers;
import org.megaspark.value.Value;

/**
 * Changes a known seed, towards gaps or at random, and has the {@link LocalSolver} mend the rest.
 */
final class Mending implements Source {
  private static final int MOST_GAPS_BITS = 7;
  private static final int SPARE_BITS = 4;
  private static final int BUDGET_IN_PASSES = 400;

  private final Bench bench;
  private final LocalSolver solver;
  private final Gaps gaps;
  private final Findings findings;

  Mending(Bench bench, LocalSolver solver, Gaps gaps, Findings findings) {
    this.bench = bench;
    this.solver = solver;
    this.gaps = gaps;
    this.findings = findings;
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
  public int weight() {
    return 8;
  }

  @Override
  public void step(Consumer<Seed> sink) {
    Seed base = findings.any();
    solver.startAt(bench.at(base));
    if (bench.random().nextBoolean()) {
      gaps.next(anyScale(MOST_GAPS_BITS)).forEach(this::ask);
    }
    int open = solver.openSymbols();
    for (int left = Math.min(open, anyScale(Integer.SIZE - Integer.numberOfLeadingZeros(open / 4)));
        left > 0;
        left--) {
      solver.changeAny();
    }
    bench.solveLocally(solver, BUDGET_IN_PASSES * bench.pass()).ifPresent(sink);
  }

  private int anyScale(int bits) {
    return 1 + bench.random().nextInt(1 << bench.random().nextInt(bits + 1));
  }

  private void ask(Wish wish) {
    if (wish instanceof Wish.All all) {
      all.parts().forEach(this::ask);
    } else if (wish instanceof Wish.Value value) {
      Interval range = bench.ranges().of(value.term());
      solver.change(
          value.term(),
          new Interval(
              requireNonNullElse(value.low(), range.low()),
              requireNonNullElse(value.high(), range.high())));
    } else if (wish instanceof Wish.Bit bit) {
      Interval range = solver.range(bit.term());
      BigInteger weight = ONE.shiftLeft(bit.position());
      BigInteger low =
          Numbers.between(range.low(), range.high(), bench.random())
              .shiftRight(bit.position() + 1)
              .shiftLeft(bit.position() + 1)
              .add(bit.set() ? weight : ZERO);
      solver.change(bit.term(), new Interval(low, low.add(weight).subtract(ONE)));
    }
  }
}
