package org.megaspark.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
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
import org.megaspark.testing.Reference;
import org.megaspark.testing.Tank;

/** Shares in every prefix, whatever makes the rows. */
@Timeout(90)
class SteeringTest {
  private static final String KXY =
      "(declare-const k Int)(declare-const x Int)(declare-const y Int)(assert (<= 0 k 2))";

  @ParameterizedTest
  @EnumSource(Strategy.class)
  void eachValueHasItsThirdInEveryPrefix(Strategy strategy) throws InterruptedException {
    Sampled sampled =
        sample(
            KXY + "(assert (and (<= 0 x y (ite (= k 0) 15 1000000))))",
            strategy,
            new Steering(List.of("k"), List.of()),
            300);

    for (long k = 0; k < 3; k++) {
      assertShare(sampled, has("k", k), 1.0 / 3);
    }
  }

  /** The first stratum is so small that a third of its random draws are repeats. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(and (<= 1 x 70) (<= 1 y 70) (<= (+ x y) 100))",
        "(and (<= 1 x 70) (<= 1 y 70) (distinct 0 (mod (* x y x) 1000003)))",
        "(and (<= 1 x 70) (<= 1 y 70) (= (select a x) (select a y) 0))"
      })
  void repeatsCostAStratumNoneOfItsShare(String small) throws InterruptedException {
    String script =
        KXY + "(declare-const a (Array Int Int))(assert (ite (= k 0) " + small + " (< 0 x y)))";

    Sampled sampled = sample(script, Strategy.AUTO, shares("(= k 0)=60%", "(> x 1000)=10%"), 5000);

    assertShare(sampled, has("k", 0), 0.6);
    assertShare(sampled, has("k", 0).negate().and(row -> number(row, "x") > 1000), 0.1);
  }

  @Test
  void aTightFormulaIsSteeredThroughItsRegions() throws InterruptedException {
    Sampled sampled =
        sample(
            new Tank(14).script(), Strategy.BOXES, new Steering(List.of("level5"), List.of()), 500);

    for (long level = 0; level <= 2000; level += 500) {
      assertShare(sampled, has("level5", level), 0.2);
    }
  }

  @Test
  void whatRunsOutStaysWithinItsShare() throws InterruptedException {
    String script = KXY + "(assert (and (= y 0) (<= 0 x (ite (= k 0) 2 1000000))))";

    Sampled sampled =
        sample(
            script,
            Strategy.AUTO,
            new Steering(List.of("k"), List.of(TermShare.parse("(< k 2)=80%"))),
            1000);

    assertThat(sampled.rows()).filteredOn(has("k", 0)).hasSize(3);
    assertThat(sampled.rows().subList(0, 16)).filteredOn(has("k", 0)).hasSize(3);
    assertShare(sampled, has("k", 2), 0.2);
  }

  @Test
  void aShareOfNothingGetsRowsOnlyOnceTheOthersHaveRunOut() throws InterruptedException {
    Sampled sampled =
        sample(
            KXY + "(assert (and (= y 0) (<= 0 x 31)))", Strategy.AUTO, shares("(= k 1)=100%"), 50);

    assertThat(sampled.rows().subList(0, 32)).allMatch(has("k", 1));
    assertThat(sampled.rows().subList(32, 50)).noneMatch(has("k", 1));
  }

  @Test
  void aTermThatNoSolutionMeetsIsNamed() throws InterruptedException {
    Sampled sampled =
        sample(KXY, Strategy.AUTO, shares("(= k 3)=20%", "(< k 2)=20%", "(= k 1)=40%"), 100);

    assertShare(sampled, has("k", 2), 0.5);
    assertThat(sampled.message())
        .isEqualTo(
            "no solution meets (= k 3), so its share goes to the others; no solution meets (= k 1) without meeting an earlier term, so its share goes to the others");
  }

  @Test
  void aTermIsNamedHoweverSmallItsShareAndSoAreTheBitsThatKeepItOut() throws InterruptedException {
    Settings settings = new Settings(Strategy.AUTO, 1, 8, true, List.of(), shares("(> x 127)=1%"));

    assertThat(Sampled.of(KXY, settings, 5).message())
        .contains("no solution meets (> x 127)", "--int-bits 8 cuts the range");
  }

  @Test
  void strataThatShareCombinationsAreNotCalledExact() throws InterruptedException {
    Settings settings =
        new Settings(
            Strategy.UNIFORM, 1, 64, false, List.of("x"), new Steering(List.of("k"), List.of()));

    assertThat(Sampled.of(KXY + "(assert (<= 0 x (* 100 k)))", settings, 50).message())
        .contains("strata can share a combination");
  }

  @Test
  void aTermMayReadACellThatTheFormulaDoesNot() throws InterruptedException {
    Sampled sampled =
        sample(
            "(declare-const a (Array Int Int))(assert (> (select a 0) 0))",
            Strategy.AUTO,
            shares("(= (select a 7) 5)=30%"),
            100);

    assertShare(
        sampled,
        row ->
            BigInteger.valueOf(5)
                .equals(
                    ((Reference.Cells) row.get("a"))
                        .entries()
                        .get(List.<Object>of(BigInteger.valueOf(7)))),
        0.3);
  }

  @Test
  void tooManyCombinationsAreRefused() throws InterruptedException {
    Sampled sampled =
        Sampled.of(
            KXY,
            new Settings(
                Strategy.AUTO, 1, 64, false, List.of(), new Steering(List.of("x"), List.of())),
            10);

    assertThat(sampled.status()).isEqualTo(Status.UNSUPPORTED);
    assertThat(sampled.message()).startsWith("--balance x has over 4,096 combinations");
  }

  private static Sampled sample(String script, Strategy strategy, Steering steering, int rows)
      throws InterruptedException {
    Sampled sampled =
        Sampled.of(script, new Settings(strategy, 1, 64, false, List.of(), steering), rows);
    assertThat(sampled.rows()).as(sampled.message()).hasSize(rows);
    assertThat(new HashSet<>(sampled.rows())).hasSize(rows);
    return sampled;
  }

  private static void assertShare(
      Sampled sampled, Predicate<Map<String, Object>> condition, double share) {
    int met = 0;
    for (int row = 0; row < sampled.rows().size(); row++) {
      met += condition.test(sampled.rows().get(row)) ? 1 : 0;
      assertThat(Math.abs(met - share * (row + 1))).as("after row %d", row).isLessThan(3);
    }
  }

  private static Steering shares(String... flags) {
    return new Steering(List.of(), Stream.of(flags).map(TermShare::parse).toList());
  }

  private static Predicate<Map<String, Object>> has(String symbol, long value) {
    return row -> number(row, symbol) == value;
  }

  private static long number(Map<String, Object> row, String symbol) {
    return ((BigInteger) row.get(symbol)).longValueExact();
  }
}
