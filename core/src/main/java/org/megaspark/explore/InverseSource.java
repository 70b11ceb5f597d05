package org.megaspark.explore;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.megaspark.bounds.Ranges;
import org.megaspark.coverage.Coverage;
import org.megaspark.invert.Habit;
import org.megaspark.invert.InverseSearch;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.seed.Gaps;
import org.megaspark.seed.RandomWishes;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.SeedPool;
import org.megaspark.seed.Wish;
import org.megaspark.value.Numbers;
import org.megaspark.widen.Seeds;
import org.megaspark.widen.Shuffle;
import org.megaspark.work.Effort;

/**
 * Changes a known seed of a bit-vector formula, towards a gap or at random, and has the {@link
 * InverseSearch} adapt the rest.
 */
final class InverseSource implements SeedSource {
  /** That of propagation, which takes no bit-vectors, and whose work it does. */
  private static final int WEIGHT = 8;

  private final SeedPool pool;
  private final Seeds seeds;
  private final SeedChecker checker;
  private final Gaps gaps;
  private final RandomWishes changes;
  private final InverseSearch search;
  private final SplittableRandom random;

  InverseSource(
      SeedPool pool,
      Seeds seeds,
      Gaps gaps,
      Ranges ranges,
      Effort effort,
      SplittableRandom random) {
    this.pool = pool;
    this.seeds = seeds;
    this.gaps = gaps;
    this.random = random;
    checker = new SeedChecker(seeds, effort);
    changes = new RandomWishes(checker, ranges, pool.coverage(), random);
    search = new InverseSearch(checker, effort, random);
  }

  @Override
  public String name() {
    return "inverse values";
  }

  @Override
  public int weight() {
    return WEIGHT;
  }

  @Override
  public void step(Consumer<Seed> sink) {
    Seed seed = pool.any();
    List<Wish> wishes = random.nextBoolean() ? gaps.next(1) : List.of();
    Habit habit = Shuffle.any(List.of(Habit.values()), random);
    granting(checker.evaluate(seed), wishes.isEmpty() ? changes.from(seed, 1) : wishes, habit)
        .ifPresent(sink);
  }

  /**
   * A solution that differs from this one by one random change and what that takes, if one is found
   * soon.
   */
  Optional<Seed> nearby(Valuation seed) {
    return granting(seed, changes.from(Seed.of(seed.model()), 1), Habit.ABSORB);
  }

  private Optional<Seed> granting(Valuation seed, List<Wish> wishes, Habit habit) {
    List<InverseSearch.Demand> demands = new ArrayList<>();
    wishes.forEach(wish -> add(wish, demands));
    // A gap's path is listed from its term up, and is taken from the top down.
    Collections.reverse(demands);
    return search.from(seed, demands, habit).map(seeds::witnessed).flatMap(checker::admit);
  }

  private void add(Wish wish, List<InverseSearch.Demand> demands) {
    if (wish instanceof Wish.All all) {
      all.parts().forEach(part -> add(part, demands));
    } else if (wish instanceof Wish.Value value) {
      demands.add(new InverseSearch.Demand(value.term(), now -> within(value)));
    } else if (wish instanceof Wish.Bit bit) {
      demands.add(
          new InverseSearch.Demand(
              bit.term(),
              now -> bit.set() ? now.setBit(bit.position()) : now.clearBit(bit.position())));
    } else if (wish instanceof Wish.Not not && not.wish() instanceof Wish.Masked masked) {
      demands.add(new InverseSearch.Demand(masked.term(), now -> now.xor(some(masked.mask()))));
    }
  }

  /** At any scale of distance from the end that is stated. */
  private BigInteger within(Wish.Value wish) {
    BigInteger low = wish.low();
    BigInteger high = wish.high();
    if (low != null && high != null) {
      return Numbers.between(low, high, random);
    }
    BigInteger far =
        Numbers.between(
            ZERO, Numbers.mask(random.nextInt(Coverage.bits(wish.term().sort()))), random);
    return low != null ? low.add(far) : requireNonNull(high).subtract(far);
  }

  /** All the bits of a mask, or about half, or one. */
  private BigInteger some(BigInteger mask) {
    BigInteger half = mask.and(Numbers.between(ZERO, Numbers.mask(mask.bitLength()), random));
    int[] bits = IntStream.range(0, mask.bitLength()).filter(mask::testBit).toArray();
    BigInteger one = ONE.shiftLeft(bits[random.nextInt(bits.length)]);
    return Shuffle.any(List.of(mask, half.or(one), one, one), random);
  }
}
