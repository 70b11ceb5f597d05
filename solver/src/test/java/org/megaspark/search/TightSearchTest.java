package org.megaspark.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.model.Evaluator;
import org.megaspark.region.RegionCodec;
import org.megaspark.task.Helpers;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.Tank;
import org.megaspark.widen.Corners;
import org.megaspark.work.Counters;

/** Whole searches of formulas that need combinations, tasks or a race. */
class TightSearchTest {
  @Test
  void thePlanIsTheSameOnOneCoreAndOnSeveral() {
    Tank tank = new Tank(40);
    Formula formula = tank.formula();
    Heard alone =
        search(formula, Strategy.BOXES, 30_000_000, Helpers.NONE, SearchResult.Outcome.ENOUGH);

    assertThat(alone.counters)
        .map(Counters::technique)
        .contains("tasks", "tasks/widen/combination");
    SplittableRandom random = new SplittableRandom(1);
    assertThat(alone.regions).allMatch(region -> tank.holds(Corners.any(region, random)));

    assertThat(
            bytes(
                search(formula, Strategy.BOXES, 30_000_000, () -> 3, SearchResult.Outcome.ENOUGH)))
        .isDeepEqualTo(bytes(alone));
  }

  @Test
  void combinationsAreBlockedUntilEverySolutionIsFound() {
    Tank tank = new Tank(6);

    SearchHarness found = SearchHarness.run(tank.script(), Strategy.BOXES, 1_000_000);

    assertThat(found.result().outcome()).isEqualTo(SearchResult.Outcome.EXHAUSTED);
    assertThat(found.rows()).hasSize((int) tank.solutions());
    assertThat(found.regions()).anyMatch(region -> region.capacity() > 1);
  }

  @Test
  @Timeout(120)
  void aTightFormulaOfVectorsIsCombined() {
    StringBuilder script =
        new StringBuilder(
            "(declare-const s0 (_ BitVec 8))(declare-const wide (_ BitVec 100))(assert (= wide (_ bv7 100)))");
    for (int i = 1; i <= 16; i++) {
      // Each state is the last with some of its bits flipped, and must stay below 128.
      script.append(
          """
          (declare-const s%1$d (_ BitVec 8))(declare-const in%1$d (_ BitVec 2))
          (assert (= s%1$d (bvxor s%2$d (bvmul ((_ zero_extend 6) in%1$d) #x35))))(assert (bvult s%1$d #x80))
          """
              .formatted(i, i - 1));
    }
    Formula formula = RandomFormulas.read(script.toString());
    Heard heard = search(formula, Strategy.BOXES, 600, Helpers.NONE, SearchResult.Outcome.ENOUGH);
    assertThat(heard.counters)
        .map(Counters::technique)
        .contains("explore/inverse values", "widen/combination");
    assertThat(heard.regions).anyMatch(region -> region.slots().size() > 1);
    SplittableRandom random = new SplittableRandom(1);
    Evaluator judge = new Evaluator(formula);
    assertThat(heard.regions).allMatch(region -> judge.holds(Corners.any(region, random)));
  }

  /** Pigeons that do not fit are hard for every engine, so the race goes on for some rounds. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aRaceRefutesAsOneEngineWould(int cores) {
    List<String> pigeons = IntStream.range(0, 7).mapToObj(i -> "p" + i).toList();
    String script =
        pigeons.stream()
                .map(name -> "(declare-const %s Int)(assert (<= 1 %s 6))".formatted(name, name))
                .collect(Collectors.joining())
            + "(assert (distinct "
            + String.join(" ", pigeons)
            + "))";

    Heard heard =
        search(
            RandomFormulas.read(script),
            Strategy.AUTO,
            10,
            () -> cores,
            SearchResult.Outcome.UNSAT);

    assertThat(heard.counters).map(Counters::technique).contains("first/z3/simplex");
  }

  private static Heard search(
      Formula formula,
      Strategy strategy,
      long rows,
      Helpers helpers,
      SearchResult.Outcome outcome) {
    Heard heard =
        new Heard() {
          @Override
          public Helpers helpers() {
            return helpers;
          }
        };
    SearchRequest request =
        new SearchRequest(
            formula,
            strategy,
            1,
            OptionalInt.empty(),
            List.of(),
            Duration.ofMinutes(10),
            rows,
            Optional.empty(),
            List.of());
    assertThat(Search.run(request, heard).outcome()).isEqualTo(outcome);
    return heard;
  }

  private static byte[][] bytes(Heard heard) {
    return heard.regions.stream().map(RegionCodec::encode).toArray(byte[][]::new);
  }
}
