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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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
