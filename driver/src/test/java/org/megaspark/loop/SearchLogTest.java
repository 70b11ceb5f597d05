package org.megaspark.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.search.SearchResult.OUT_OF_TIME;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.megaspark.history.Settings;
import org.megaspark.history.Status;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.search.Strategy;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;

class SearchLogTest {
  @Test
  void aCrashAfterSomeRowsIsAFailureWithItsCause() {
    SearchLog searches = after(null, "the solver process crashed");

    assertThat(searches.verdictOfShortfall(6))
        .isEqualTo(new Verdict(Status.FAILED, List.of("the solver process crashed")));
  }

  @Test
  void aSearchThatCrashedStillOwesTheMix() {
    assertThat(after(null, "the solver process crashed").nextStrategy()).isEqualTo(Strategy.AUTO);
    assertThat(after(Outcome.TIMEOUT, OUT_OF_TIME).nextStrategy()).isEqualTo(Strategy.BOXES);
  }

  @Test
  void theClockIsBlamedOnlyWhenRowsAreMissing() {
    SearchLog searches = after(Outcome.TIMEOUT, OUT_OF_TIME + "; x has 126 bits");

    assertThat(searches.verdictOfShortfall(6).message()).startsWith(OUT_OF_TIME);
    assertThat(searches.verdictOfComplete().clauses()).containsExactly("x has 126 bits");
  }

  private static SearchLog after(@Nullable Outcome outcome, String message) {
    Formula formula = RandomFormulas.read("(declare-const x Int)");
    SearchLog searches =
        new SearchLog(new Goal(new byte[0], formula, Settings.DEFAULT, 10, Duration.ofMinutes(1)));
    searches.add(
        new SearchReply(outcome, message, 1, 1, 1, List.of(64), List.of(new byte[1]), List.of()));
    return searches;
  }
}
