package org.megaspark.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.search.SearchResult.OUT_OF_TIME;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.megaspark.corpus.CommandBatch;
import org.megaspark.corpus.History;
import org.megaspark.corpus.Settings;
import org.megaspark.corpus.Status;
import org.megaspark.corpus.Versions;
import org.megaspark.search.SearchResult.Outcome;

class SearchesTest {
  @Test
  void aCrashAfterSomeRowsIsAFailureWithItsCause() {
    SearchLog searches = after(null, "the solver process crashed");

    assertThat(searches.shortStatus(6)).isEqualTo(Status.FAILED);
    assertThat(searches.messages(Status.FAILED)).containsExactly("the solver process crashed");
  }

  @Test
  void theClockIsBlamedOnlyWhenRowsAreMissing() {
    SearchLog searches = after(Outcome.TIMEOUT, OUT_OF_TIME + "; x has 126 bits");

    assertThat(String.join("; ", searches.messages(Status.TIMEOUT))).startsWith(OUT_OF_TIME);
    assertThat(searches.messages(Status.COMPLETE)).containsExactly("x has 126 bits");
  }

  private static SearchLog after(@Nullable Outcome outcome, String message) {
    CommandBatch batch = new CommandBatch(Versions.FORMAT, 0, Settings.DEFAULT, 10L, null, 10);
    SearchLog searches =
        new SearchLog(List.of(), new History(List.of()), batch, Duration.ofMinutes(1));
    searches.add(new SearchReply(outcome, message, 1, 1, 1, List.of(64), List.of(new byte[1])), 10);
    return searches;
  }
}
