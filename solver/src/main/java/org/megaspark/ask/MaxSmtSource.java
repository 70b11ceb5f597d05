package org.megaspark.ask;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.megaspark.bounds.Ranges;
import org.megaspark.explore.SeedSource;
import org.megaspark.model.Seed;
import org.megaspark.region.Interval;
import org.megaspark.region.Widths;
import org.megaspark.seed.Answer;
import org.megaspark.seed.Wish;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;

/**
 * The paper's seed: the model nearest a random assignment. MAX-SMT rests after it has failed, for
 * twice as long each time, and unsatisfiable cores stand in for it.
 */
public final class MaxSmtSource implements SeedSource {
  /** So that MAX-SMT is still tried now and then, as the budget may have grown. A round figure. */
  private static final int MOST_SKIPS = 64;

  /** Random values have at most the bits of an {@code int}, so their sums stay within 64. */
  private static final int RANDOM_BITS = Integer.SIZE;

  private final Portfolio portfolio;
  private final NearestModel nearest;
  private final Widths widths;
  private final Ranges ranges;
  private final SplittableRandom random;
  private int backOff;
  private int skips;

  public MaxSmtSource(
      Portfolio portfolio,
      NearestModel nearest,
      Widths widths,
      Ranges ranges,
      SplittableRandom random) {
    this.portfolio = portfolio;
    this.nearest = nearest;
    this.widths = widths;
    this.ranges = ranges;
    this.random = random;
  }

  @Override
  public String name() {
    return "max-smt";
  }

  @Override
  public boolean callsSolver() {
    return true;
  }

  @Override
  public void step(Consumer<Seed> sink) {
    List<Wish> assignment =
        nearest.variables().stream().map(term -> Wish.is(term, randomValue(term))).toList();
    if (skips-- <= 0) {
      if (portfolio.maximize(assignment) instanceof Answer.Found found) {
        backOff /= 2;
        sink.accept(found.seed());
        return;
      }
      backOff = Math.min(2 * backOff + 1, MOST_SKIPS);
      skips = backOff;
    }
    if (nearest.keeping(List.of(), assignment) instanceof Answer.Found found) {
      sink.accept(found.seed());
    }
  }

  private BigInteger randomValue(Term term) {
    Interval values =
        term.sort().isInt()
            ? Interval.signed(Math.min(RANDOM_BITS, Collections.min(widths.bits())))
            : Widths.ofFixed(term.sort());
    Interval likely = values.meet(ranges.of(term));
    Interval range = likely.isEmpty() ? values : likely;
    return Numbers.between(range.low(), range.high(), random);
  }
}
