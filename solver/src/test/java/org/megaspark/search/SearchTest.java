package org.megaspark.search;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.mix.Mix;
import org.megaspark.region.RegionCodec;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.Reference;
import org.megaspark.work.Counters;

class SearchTest {
  private static final String XY = "(declare-const x Int)(declare-const y Int)";
  private static final String BRANCHES =
      XY
          + "(declare-const mem (Array Int Int))(assert (or (< (* 3 x) y) (= (select mem x) (* x y)) (= (mod y 8) 3)))";

  @ParameterizedTest
  @EnumSource
  void aSearchThatEndsByCountFindsTheSamePlanAgain(Strategy strategy) {
    SearchHarness first = SearchHarness.run(BRANCHES, strategy, 60);
    assertThat(first.result().outcome())
        .isIn(SearchResult.Outcome.ENOUGH, SearchResult.Outcome.EXHAUSTED);
    SearchHarness second = SearchHarness.run(BRANCHES, strategy, 60);
    assertThat(second.mixes().stream().map(Mix::encode).toList())
        .hasSize(strategy.hasMix() ? 1 : 0)
        .containsExactlyElementsOf(first.mixes().stream().map(Mix::encode).toList());
    assertThat(second.regions().stream().map(RegionCodec::encode).toList())
        .containsExactlyElementsOf(first.regions().stream().map(RegionCodec::encode).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "BOXES, explore/walk, widen/greedy box",
    "MEGA, epoch/max-smt, widen/paper box",
    "MEGAB, epoch/blocking, widen/paper box",
    "SMTINT, epoch/smtint, widen/point"
  })
  void eachTechniqueThatRanHasItsCounters(Strategy strategy, String source, String widening) {
    SearchHarness found = SearchHarness.run(BRANCHES, strategy, 60);
    assertThat(found.counters())
        .map(Counters::technique)
        .doesNotHaveDuplicates()
        .contains("first/z3", source, widening)
        .doesNotContain("first/cube", "explore/cube");
    assertThat(found.counters())
        .last()
        .hasToString("plan: regions " + found.regions().size() + ", rows 60");
    assertThat(
            found.counters().stream()
                .filter(counters -> counters.technique().startsWith("widen/"))
                .mapToLong(counters -> counters.counts().get(0).value())
                .sum())
        .isEqualTo(found.regions().size());
  }

  @Test
  void aSearchWithNoSeedTellsWhatItTried() {
    assertThat(SearchHarness.run(XY + "(assert (< x y x))", Strategy.BOXES, 10).counters())
        .map(Counters::technique)
        .containsSubsequence("first/propagation", "first/z3", "z3/simplex")
        .doesNotContain("plan");
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 10})
  void aRoomyConjunctionOfLongSumsNeedsNoSolver(int addends) {
    SplittableRandom random = new SplittableRandom(addends);
    StringBuilder script = new StringBuilder();
    IntStream.range(0, 20).forEach(i -> script.append("(declare-const x" + i + " Int)"));
    for (int row = 0; row < 30; row++) {
      int[] picked = random.ints(0, 20).distinct().limit(addends).toArray();
      script.append("(assert (> (+ (* (- 7) x" + picked[0] + ")");
      for (int i = 1; i < addends; i++) {
        script.append(" (* " + random.nextInt(2, 50) + " x" + picked[i] + ")");
      }
      script.append(") 9))");
    }
    SearchResult result = SearchHarness.run(script.toString(), Strategy.BOXES, 1_000).result();
    assertThat(result.outcome()).isEqualTo(SearchResult.Outcome.ENOUGH);
    assertThat(result.solverCalls()).isZero();
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"AUTO", "UNIFORM"})
  void aLargeRunIsSpreadOverManyRegions(Strategy strategy) {
    assertThat(SearchHarness.run(XY + "(assert (< (* 3 x) (* 7 y)))", strategy, 2_000).regions())
        .hasSizeGreaterThanOrEqualTo(100);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"AUTO", "UNIFORM"})
  void aLaterSearchAddsWhatTheKnownRegionsLack(Strategy strategy) {
    SearchHarness first =
        SearchHarness.run(
            XY + "(assert (and (<= 0 x 9) (<= 0 y 9) (distinct x y (- 9 x))))", strategy, 10);
    SearchHarness second =
        SearchHarness.run(
            new SearchRequest(
                first.formula(),
                strategy,
                1,
                OptionalInt.empty(),
                List.of(),
                Duration.ofMinutes(2),
                1_000,
                Optional.of(first.widths().get(0)),
                first.regions()));
    assertThat(second.result().outcome()).isEqualTo(SearchResult.Outcome.EXHAUSTED);
    assertThat(Stream.concat(first.rows().stream(), second.rows().stream()).distinct()).hasSize(80);
  }

  @Test
  void theFirstRowsHaveTheValuesThatTestersWant() {
    List<Map<String, Object>> rows =
        SearchHarness.run(
                XY
                    + "(declare-const rare Bool)(assert (<= (- 700) x 90000))(assert (= rare (= y (+ 123456789 (* 1000 x)))))",
                Strategy.BOXES,
                1_000)
            .seeds();
    assertThat(rows.stream().map(row -> ((BigInteger) row.get("x")).longValue()))
        .contains(-700L, -1L, 0L, 1L, 90_000L);
    assertThat(rows.stream().map(row -> row.get("rare"))).contains(true, false);
    assertThat(
            rows.stream()
                .map(row -> (BigInteger) row.get("y"))
                .map(y -> y.signum() * (1 + y.bitLength() / 16)))
        .contains(-4, -3, -2, -1, 1, 2, 3, 4);
  }

  @Test
  void aBranchThatIsHardToReachStillGetsItsShareOfTheRegions() {
    List<Map<String, Object>> rows =
        SearchHarness.run(
                XY
                    + "(declare-const hit Bool)(assert (and (<= 0 x 99999) (<= 0 y 99999) (= hit (= y (+ x 777)))))",
                Strategy.BOXES,
                1_000)
            .seeds();

    assertThat(rows.stream().filter(row -> row.get("hit").equals(true))).hasSizeBetween(150, 850);
  }

  @Test
  void everyOrderOfDistinctValuesGetsItsShareOfTheRegions() {
    List<Map<String, Object>> rows =
        SearchHarness.run(
                XY
                    + "(declare-const z Int)(assert (and (<= 0 x 999999) (<= 0 y 999999) (<= 0 z 999999) (distinct x y z)))",
                Strategy.BOXES,
                1_000)
            .seeds();

    Map<List<String>, Long> orders =
        rows.stream()
            .collect(
                groupingBy(
                    row ->
                        Stream.of("x", "y", "z")
                            .sorted(comparing(symbol -> (BigInteger) row.get(symbol)))
                            .toList(),
                    counting()));
    assertThat(orders).hasSize(6);
    assertThat(orders.values()).allSatisfy(count -> assertThat(count).isGreaterThan(80));
  }

  @Test
  void symbolsThatCannotFitAreWidenedAndNamed() {
    SearchHarness found =
        SearchHarness.run(
            XY
                + "(declare-const z Int)(assert (> x 100000000000000000000))(assert (= y (* x x)))(assert (> z 5))",
            Strategy.BOXES,
            20);
    assertThat(found.widths()).containsExactly(new Widths(List.of(126, 256, 64)));
    assertThat(found.result().message())
        .contains("x has 126 bits", "y has 256 bits")
        .doesNotContain("z has");
  }

  @Test
  void exhaustedSpeaksOfTheRange() {
    SearchHarness found =
        SearchHarness.run(
            new SearchRequest(
                RandomFormulas.read(XY + "(assert (< x y))"),
                Strategy.BOXES,
                1,
                OptionalInt.of(3),
                List.of(),
                Duration.ofMinutes(2),
                1_000,
                Optional.empty(),
                List.of()));
    assertThat(found.result().outcome()).isEqualTo(SearchResult.Outcome.EXHAUSTED);
    assertThat(found.rows()).hasSize(28);
  }

  @Test
  void aFormulaThatNeedsADivisionByZeroIsUnsupported() {
    SearchResult result =
        SearchHarness.run(XY + "(assert (= y 0))(assert (= (div x y) 4))", Strategy.BOXES, 10)
            .result();
    assertThat(result.outcome()).isEqualTo(SearchResult.Outcome.UNSUPPORTED);
    assertThat(result.message()).contains("division by zero", "(div x y)");
    assertThat(
            SearchHarness.run(XY + "(assert (< (div x y) (div x y)))", Strategy.BOXES, 10)
                .result()
                .outcome())
        .isEqualTo(SearchResult.Outcome.UNSAT);
  }

  @Test
  void eachForcedDefaultIsARowOfItsOwn() {
    SearchHarness found =
        SearchHarness.run(
            "(declare-const a (Array Int Int))(assert (or (= a ((as const (Array Int Int)) 1)) (= a ((as const (Array Int Int)) 2))))",
            Strategy.BOXES,
            10);
    assertThat(found.result().outcome()).isEqualTo(SearchResult.Outcome.EXHAUSTED);
    assertThat(found.rows()).hasSize(2);
  }

  @Test
  void arraysThatNothingReadsDifferAtAWitness() {
    List<Map<String, Object>> rows =
        SearchHarness.run(
                "(declare-const a (Array Int Int))(declare-const b (Array Int Int))(assert (distinct a b))",
                Strategy.BOXES,
                50)
            .seeds();
    assertThat(rows)
        .doesNotHaveDuplicates()
        .allMatch(row -> !row.get("a").equals(row.get("b")))
        .allMatch(row -> ((Reference.Cells) row.get("a")).entries().size() <= 1);
  }

  @Test
  void anUnknownNameGetsTheNearestOneSuggested() {
    SearchResult result =
        SearchHarness.run("(declare-const length Int)", Strategy.BOXES, 10, "lenght").result();
    assertThat(result.outcome()).isEqualTo(SearchResult.Outcome.INVALID);
    assertThat(result.message()).contains("'lenght'", "did you mean 'length'");
  }

  @Test
  void anUndecidedFormulaIsUnknownAndNeverUnsat() {
    Formula cubes =
        RandomFormulas.read(
            XY
                + "(declare-const z Int)(assert (and (> x 0) (> y 0) (= (+ (* x x x) (* y y y)) (* z z z))))");
    assertThat(
            SearchHarness.run(
                    new SearchRequest(
                        cubes,
                        Strategy.BOXES,
                        1,
                        OptionalInt.empty(),
                        List.of(),
                        Duration.ofSeconds(1),
                        10,
                        Optional.empty(),
                        List.of()))
                .result()
                .outcome())
        .isEqualTo(SearchResult.Outcome.UNKNOWN);
  }
}
