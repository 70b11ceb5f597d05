package org.megaspark.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.history.Settings;
import org.megaspark.history.Status;
import org.megaspark.search.Strategy;
import org.megaspark.steer.Steering;
import org.megaspark.steer.TermShare;

/**
 * What the rows and the status of a formula with Reals, declared sorts or nested arrays promise.
 */
@Timeout(90)
class RecastTest {
  private static final String XY = "(declare-const x Real)(declare-const y Real)";
  private static final String HEAP =
      "(declare-const h (Array Int (Array Int Int)))(declare-const p Int)";

  @Test
  void uniformRowsFillATriangleEvenlyAndClaimNoMoreThanTheGrid() throws InterruptedException {
    Sampled sampled =
        sample(XY + "(assert (and (<= 0 x) (<= 0 y) (<= (+ x y) 1)))", Strategy.UNIFORM, 4000);
    assertThat(share(sampled, row -> real(row, "x").doubleValue() < 0.5)).isBetween(0.72, 0.78);
    assertThat(sampled.message()).contains("approximately uniform", "grid of 1/1000000");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(< 0.5 x 0.500000000001)",
        "(< 0 (* 1000000000000000000000000.0 x) 1)",
        "(< 1 (* 3 x) 1.0000001)"
      })
  void anOpenIntervalNeverRunsOut(String interval) throws InterruptedException {
    Sampled sampled = sample(XY + "(assert (= y 0))(assert " + interval + ")", Strategy.AUTO, 500);
    assertThat(sampled.status()).isEqualTo(Status.COMPLETE);
    assertThat(sampled.rows()).hasSize(500).doesNotHaveDuplicates();
  }

  /** No constant shows these denominators. */
  @ParameterizedTest
  @EnumSource(
      value = Strategy.class,
      names = {"AUTO", "MEGAB"})
  void aGridThatRunsOutProvesNothing(Strategy strategy) throws InterruptedException {
    Sampled sampled =
        sample(
            XY
                + "(assert (= y 0))(assert (or (= x 0) (<= 1 (* 7 x) 1) (<= 1 (* 13 x) 1) (= x 100000000000000000000)))",
            strategy,
            10);
    assertThat(sampled.status()).isEqualTo(Status.EXHAUSTED);
    assertThat(sampled.rows().stream().map(row -> real(row, "x")))
        .containsExactlyInAnyOrder(
            BigFraction.ZERO,
            new BigFraction(1, 7),
            new BigFraction(1, 13),
            new BigFraction(BigInteger.TEN.pow(20)));
  }

  @Test
  void aCombinationThatOnlyAFinerGridReachesIsFound() throws InterruptedException {
    Sampled sampled =
        Sampled.of(
            XY + "(declare-const b Bool)(assert (ite b (<= 1 (* 7 x) 1) (<= 0 x y 1)))",
            new Settings(Strategy.AUTO, 1, 64, List.of("b")),
            3,
            Plain::row);
    assertThat(sampled.status()).isEqualTo(Status.EXHAUSTED);
    assertThat(sampled.rows().stream().map(row -> row.get("b")))
        .containsExactlyInAnyOrder(false, true);
  }

  @Test
  void irrationalSolutionsAreNoRows() throws InterruptedException {
    Sampled none = sample(XY + "(assert (= (* x x) 2))", Strategy.AUTO, 5);
    assertThat(none.status()).isEqualTo(Status.UNSUPPORTED);
    assertThat(none.message()).contains("every solution has an irrational value");
    assertThat(sample(XY + "(assert (= (* x x) (- 2)))", Strategy.AUTO, 5).status())
        .isEqualTo(Status.UNSAT);
    Sampled one =
        sample(
            XY + "(assert (= y 0))(assert (or (= (* x x) 2) (= (* 27 x x x) 8)))",
            Strategy.AUTO,
            5);
    assertThat(one.status()).isEqualTo(Status.EXHAUSTED);
    assertThat(one.rows().stream().map(row -> real(row, "x")))
        .containsExactly(new BigFraction(2, 3));
    assertThat(one.message()).contains("irrational value are left out");
    assertThat(sample(XY + "(assert (= (* x x) 2))(assert (> x 5))", Strategy.AUTO, 5).message())
        .doesNotContain("by itself");
  }

  @Test
  void anEquationOfProductsDrawsInBulk() throws InterruptedException {
    Sampled sampled =
        sample(
            XY
                + "(declare-const z Real)(assert (= (* x y) (+ z 0.5)))(assert (= (* z y) 3))(assert (< 1 y 5))",
            Strategy.AUTO,
            3000);
    assertThat(sampled.rows())
        .hasSize(3000)
        .doesNotHaveDuplicates()
        .allMatch(
            row ->
                real(row, "x")
                        .multiply(real(row, "y"))
                        .equals(real(row, "z").add(BigFraction.ONE_HALF))
                    && real(row, "z").multiply(real(row, "y")).equals(new BigFraction(3)));
    assertThat(share(sampled, row -> real(row, "y").doubleValue() < 3)).isBetween(0.4, 0.6);
  }

  @Test
  void eachSortCanBeSteered() throws InterruptedException {
    String script =
        XY
            + HEAP
            + "(declare-datatype Colour ((red) (green)))(declare-const c Colour)(declare-sort Node 0)(declare-const m Node)(declare-const n Node)"
            + "(assert (and (or (= x 0.5) (= (* 3 x) 1)) (< 0 y x) (< p (select (select h p) 1))))";
    Steering steering =
        new Steering(
            List.of("c", "x"),
            List.of(new TermShare("(and (= m n) (< y 0.001) (= (select (select h 0) 0) 7))", 25)));
    Sampled sampled = steered(script, steering, 160);
    assertThat(
            share(
                sampled,
                row ->
                    row.get("c").equals(BigFraction.ONE)
                        && real(row, "x").equals(BigFraction.ONE_THIRD)))
        .isEqualTo(0.25);
    assertThat(
            share(
                sampled,
                row ->
                    row.get("m").equals(row.get("n"))
                        && real(row, "y").doubleValue() < 0.001
                        && ((Plain.Cells) ((Plain.Cells) row.get("h")).at(BigFraction.ZERO))
                            .at(BigFraction.ZERO)
                            .equals(new BigFraction(7))))
        .isEqualTo(0.25);
    Sampled refused = steered(script, new Steering(List.of("m"), List.of()), 1);
    assertThat(refused.message()).contains("--balance names 'm'", "--share");
  }

  @Test
  void aDeclaredSortGrowsWithTheRowsAndKeepsItsEqualities() throws InterruptedException {
    Sampled sampled =
        sample(
            "(declare-sort U 0)(declare-const a U)(declare-const b U)(declare-const c U)(declare-const d U)(assert (= a b c))",
            Strategy.AUTO,
            2000);
    assertThat(sampled.rows())
        .hasSize(2000)
        .doesNotHaveDuplicates()
        .anyMatch(row -> row.get("a").equals(row.get("d")));
  }

  @Test
  void nestedArraysThatClashAreNamed() throws InterruptedException {
    Sampled sampled =
        sample(
            HEAP
                + "(declare-const g (Array Int (Array Int Int)))\n(assert (= g (store h p (select h p))))\n(assert (> p 0))\n(assert (distinct g h))",
            Strategy.AUTO,
            1);
    assertThat(sampled.status()).isEqualTo(Status.UNSAT);
    assertThat(sampled.message()).endsWith("each is needed for that: line 2, line 4");
  }

  @Test
  void nestedArraysPastTheLimitAreRefused() throws InterruptedException {
    String sort = "(Array Int (Array Int (Array Int (Array Int Int))))";
    String reads =
        "(assert (forall ((i Int)) (=> (<= 0 i 50) (> (select (select (select (select a i) i) i) i) 0))))";
    String ones =
        "((as const %s) ((as const (Array Int (Array Int (Array Int Int)))) ((as const (Array Int (Array Int Int))) ((as const (Array Int Int)) 1))))"
            .formatted(sort);
    Sampled sampled =
        sample(
            "(declare-const a " + sort + ")" + reads + "(assert (distinct a " + ones + "))",
            Strategy.AUTO,
            1);
    assertThat(sampled.status()).isEqualTo(Status.UNSUPPORTED);
    assertThat(sampled.message()).contains("2,000,000 cells");
  }

  @Test
  void copiesOfRowsCostNoMoreThanTheirText() throws InterruptedException {
    String copies =
        IntStream.range(0, 40)
            .mapToObj(
                k ->
                    "(define-fun h%d () (Array Int (Array Int Int)) (store h%d %d (select h%2$d %d)))"
                        .formatted(k + 1, k, k + 1, k))
            .collect(Collectors.joining());
    Sampled sampled =
        sample(
            HEAP
                + "(declare-const h0 (Array Int (Array Int Int)))"
                + copies
                + "(assert (= h h40))(assert (= (select (select h 40) p) 7))",
            Strategy.BOXES,
            2);
    assertThat(sampled.rows())
        .hasSize(2)
        .allMatch(
            row ->
                ((Plain.Cells) ((Plain.Cells) row.get("h0")).at(BigFraction.ZERO))
                    .at(row.get("p"))
                    .equals(new BigFraction(7)));
  }

  @Test
  void aHighPowerGetsWiderColumnsAndNoCoarserGrid() throws InterruptedException {
    Steering half = new Steering(List.of(), List.of(new TermShare("(< x 0.5)", 50)));
    Sampled sampled =
        steered(XY + "(assert (< 0 x 1))(assert (= y (* x x x x x x x)))", half, 1000);
    assertThat(sampled.rows())
        .hasSize(1000)
        .allMatch(row -> real(row, "x").pow(7).equals(real(row, "y")));
    assertThat(sampled.message()).contains("to hold its fractions, y has");
  }

  @Test
  void aShareThatTheColumnsCannotHoldSaysSo() throws InterruptedException {
    Steering huge =
        new Steering(List.of(), List.of(new TermShare("(> x 100000000000000000000.0)", 50)));
    assertThat(steered(XY + "(assert (> x 0))", huge, 10).message())
        .contains("that the columns cannot hold");
  }

  @Test
  void aCountOnAGridIsOnlyALowerBound() {
    assertThat(
            Tallies.of(
                XY + "(assert (and (= y 0) (< 0 x 1)))",
                OptionalInt.empty(),
                List.of(),
                Duration.ofMinutes(1)))
        .allMatch(tally -> tally.most() == null)
        .last()
        .matches(tally -> tally.least().longValue() > 1_000_000);
  }

  private static Sampled sample(String script, Strategy strategy, long rows)
      throws InterruptedException {
    return Sampled.of(script, new Settings(strategy, 1, 64, List.of()), rows, Plain::row);
  }

  private static Sampled steered(String script, Steering steering, long rows)
      throws InterruptedException {
    return Sampled.of(
        script, new Settings(Strategy.BOXES, 1, 64, false, List.of(), steering), rows, Plain::row);
  }

  private static BigFraction real(Map<String, Object> row, String name) {
    return (BigFraction) row.get(name);
  }

  private static double share(Sampled sampled, Predicate<Map<String, Object>> condition) {
    return (double) sampled.rows().stream().filter(condition).count() / sampled.rows().size();
  }
}
