package org.megaspark.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megaspark.draw.RandomRegions;
import org.megaspark.history.SearchRecord;
import org.megaspark.history.Settings;
import org.megaspark.region.Widths;
import org.megaspark.search.SearchResult;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.task.Helpers;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;

/** The loop's turns, with searches that find one region each, and regions that give two rows. */
class SamplingLoopTest {
  private final List<String> turns = new ArrayList<>();
  private boolean costly = true;

  private final class TwoRowsARegion implements Rounds {
    private long rows;

    @Override
    public long rows() {
      return rows;
    }

    @Override
    public boolean areCostly() {
      return costly;
    }

    @Override
    public void store(SearchRecord search, List<byte[]> found) {
      turns.add("store");
    }

    @Override
    public OptionalLong draw(SearchLog searches, long wanted) {
      long drawn = Math.min(wanted, 2L * searches.sources().size() - rows);
      rows += drawn;
      return drawn == 0 ? OptionalLong.empty() : OptionalLong.of(drawn);
    }

    @Override
    public void commit(SearchLog searches, @Nullable Verdict verdict) {
      turns.add("commit " + rows + (verdict == null ? "" : " " + verdict.status()));
    }
  }

  @Test
  void aStepSearchesNoFurtherThanItsRoundNeeds() throws Exception {
    SamplingLoop loop = loop(5, Outcome.ENOUGH, 0);
    loop.step();
    assertThat(turns).containsExactly("search 5 in 60s", "store", "commit 2");
    assertThat(loop.verdict()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"true, 6, 4", "false, 3, 1"})
  void onlyCostlyRoundsSearchForSpareRows(boolean areCostly, int second, int third)
      throws Exception {
    costly = areCostly;
    loop(5, Outcome.ENOUGH, 0).finish();
    assertThat(turns)
        .filteredOn(turn -> !turn.equals("store"))
        .containsExactly(
            "search 5 in 60s",
            "commit 2",
            "search " + second + " in 60s",
            "commit 4",
            "search " + third + " in 60s",
            "commit 5 complete");
  }

  @Test
  void allSearchesShareOneTimeLimit() throws Exception {
    SamplingLoop loop = loop(100, Outcome.ENOUGH, 40);
    loop.finish();
    assertThat(turns).contains("search 196 in 20s").endsWith("commit 4", "commit 4 timeout");
    assertThat(loop.verdict().orElseThrow().message()).isEqualTo(SearchResult.OUT_OF_TIME);
  }

  @Test
  void aProofEndsTheFormulaOnlyOnceItsRegionsAreUsedUp() throws Exception {
    loop(5, Outcome.EXHAUSTED, 0).finish();
    assertThat(turns).containsExactly("search 5 in 60s", "store", "commit 2", "commit 2 exhausted");
  }

  private SamplingLoop loop(long rows, Outcome outcome, double secondsEach) {
    Formula formula = RandomFormulas.read("(declare-const x Int)");
    SearchQuery.Solver solver =
        (script, request, listener) -> {
          turns.add("search " + request.rows() + " in " + request.timeLimit().toSeconds() + "s");
          listener.widths(Widths.uniform(1, 64));
          listener.region(RandomRegions.box(List.of(RandomRegions.slot(0, 1)), 1));
          return new SearchResult(outcome, "", 1, 1);
        };
    Searcher searcher =
        query -> {
          SearchReply found = query.run(solver, formula, Helpers.NONE, activity -> {});
          return new SearchReply(
              outcome, "", 1, 1, secondsEach, found.widths(), found.regions(), List.of());
        };
    Goal goal = new Goal(new byte[0], formula, Settings.DEFAULT, rows, Duration.ofMinutes(1));
    return new SamplingLoop(new SearchLog(goal), searcher, new TwoRowsARegion());
  }
}
