package org.megaspark.widen;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megaspark.model.Seed;
import org.megaspark.region.Interval;
import org.megaspark.region.Region;
import org.megaspark.region.RegionIndex;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;

/** The paper's worked examples, its corrections, and what solved equalities add. */
class WideningTest {
  private static final Interval LONG = Interval.signed(64);

  @Test
  void thePapersOpeningExample() {
    assertThat(paperBox("x y", "(and (<= (- x (* 5 y)) 7) (>= x 0))", 12, 2))
        .containsExactly(range(0, 15), from(2));
  }

  @Test
  void slackIsSharedAmongAddends() {
    assertThat(paperBox("a b c", "(<= (+ a b c) 11)", 1, 2, 3))
        .containsExactly(upTo(3), upTo(4), upTo(4));
  }

  @Test
  void factorsKeepTheirSignsAndMoveAwayFromTheBound() {
    assertThat(paperBox("a b", "(<= (* a b) (- 42))", 5, -9)).containsExactly(from(5), upTo(-9));
  }

  @Test
  void aFactorThatIsZeroIsPinnedAndFreesTheOther() {
    assertThat(paperBox("a b", "(<= (* a b) 0)", 0, 3)).containsExactly(range(0, 0), LONG);
  }

  @Test
  void thePapersBoxIsAPointOnAnEquality() {
    assertThat(paperBox("a b", "(= (+ a b) 10)", 4, 6)).containsExactly(range(4, 4), range(6, 6));
  }

  @Test
  void aSolvedEqualityLeavesAllItsSolutions() {
    assertThat(
            solved(
                    "a b",
                    "(and (= (+ (* 6 a) (* 10 b)) 1000) (>= a 0) (>= b 0))",
                    Basis.SOLVED,
                    0,
                    100)
                .capacity())
        .isEqualTo(34);
  }

  @Test
  void anAlignedValueHasARegionOfAllItsMultiples() {
    assertThat(
            solved("p", "(and (= (mod p 4096) 0) (<= 0 p 4294967295))", Basis.SOLVED, 8192)
                .capacity())
        .isEqualTo(1 << 20);
  }

  @Test
  void aSymbolDefinedByAProductFollowsBothFactors() {
    assertThat(
            solved(
                    "w h area",
                    "(and (= area (* w h)) (<= 1 w 100) (<= 1 h 100))",
                    Basis.PRODUCTS,
                    2,
                    3,
                    6)
                .capacity())
        .isEqualTo(10_000);
  }

  @Test
  void clippingLeavesRegionsThatProvablyShareNoRow() {
    SplittableRandom random = new SplittableRandom(1);
    Seeds seeds = Fixtures.seeds(formula("x y", "(and (<= 0 x 40) (<= 0 y 40) (<= (+ x y) 50))"));
    RegionIndex index = new RegionIndex(seeds.domain().axes());
    for (int i = 0; i < 2_000; i++) {
      Optional<Seed> seed =
          seeds
              .admit(Fixtures.seed(random.nextInt(41), random.nextInt(41)))
              .filter(found -> !index.holds(found));
      if (seed.isPresent()) {
        Polytope polytope = seeds.polytope(seed.get(), Basis.SOLVED, random);
        Clipping clipping =
            new Clipping(GreedyWidening.around(polytope, polytope.origin(), random));
        clipping.avoid(index, 0);
        assertThat(index.overlapping(clipping.region())).isEmpty();
        index.add(clipping.region());
      }
    }
    for (int point = 0; point < 41 * 41; point++) {
      Seed row = Fixtures.seed(point / 41, point % 41);
      long holders =
          IntStream.range(0, index.size())
              .filter(number -> index.region(number).contains(row, seeds.domain().axes()))
              .count();
      assertThat(holders).isEqualTo(index.holds(row) ? 1 : 0);
    }
  }

  private static List<Interval> paperBox(String names, String assertion, long... seed) {
    Polytope polytope =
        Fixtures.seeds(formula(names, assertion))
            .polytope(Fixtures.seed(seed), Basis.PAPER, new SplittableRandom(0));
    return polytope.coordinates().stream()
        .map(SlackWidening.around(polytope, polytope.origin())::range)
        .toList();
  }

  private static Region solved(String names, String assertion, Basis basis, long... seed) {
    SplittableRandom random = new SplittableRandom(0);
    Polytope polytope =
        Fixtures.seeds(formula(names, assertion)).polytope(Fixtures.seed(seed), basis, random);
    return RegionBuilder.of(GreedyWidening.around(polytope, polytope.origin(), random));
  }

  private static Formula formula(String names, String assertion) {
    return RandomFormulas.read(
        names.replaceAll("\\w+", "(declare-const $0 Int)") + "(assert " + assertion + ")");
  }

  private static Interval range(long low, long high) {
    return new Interval(BigInteger.valueOf(low), BigInteger.valueOf(high));
  }

  private static Interval from(long low) {
    return range(low, Long.MAX_VALUE);
  }

  private static Interval upTo(long high) {
    return range(Long.MIN_VALUE, high);
  }
}
