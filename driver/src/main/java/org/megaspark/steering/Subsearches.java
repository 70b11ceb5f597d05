package org.megaspark.steering;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megaspark.history.History;
import org.megaspark.loop.SearchQuery;
import org.megaspark.loop.SearchReply;
import org.megaspark.loop.Searcher;
import org.megaspark.region.Widths;
import org.megaspark.search.Errand;
import org.megaspark.search.SearchResult;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.search.Strategy;
import org.megaspark.steer.Strata;
import org.megaspark.steer.Stratum;
import org.megaspark.work.Counters;

/**
 * The searches that make up one search of a steered formula. They share its time, and their figures
 * add up.
 */
final class Subsearches {
  private final SearchQuery whole;
  private final Searcher searcher;
  private final Map<String, Counters> counters = new LinkedHashMap<>();
  private final List<String> messages = new ArrayList<>();
  private List<Integer> widths;
  private double seconds;
  private long epochs;
  private long solverCalls;

  Subsearches(SearchQuery whole, Searcher searcher) {
    this.whole = whole;
    this.searcher = searcher;
    widths = whole.widths().map(Widths::bits).orElse(List.of());
  }

  /**
   * A search for one row of the formula itself, which fixes the widths, or says why there is none.
   */
  SearchReply first() throws IOException, InterruptedException {
    SearchReply reply = note(searcher.search(whole.forFirstRow()));
    widths = reply.widths();
    return reply;
  }

  /**
   * A query for a stratum, within the widths, that may take one part in so many of the time that is
   * left.
   */
  SearchQuery query(
      Strata strata, Stratum stratum, int among, Strategy strategy, long rows, int timeShare) {
    Duration time = timeLeft().dividedBy(timeShare);
    return whole
        .asking(strategy, rows, time.toMillis() > 0 ? time : Duration.ofMillis(1))
        .narrowed(strata, stratum, widths(), Errand.stratum(among));
  }

  SearchReply search(SearchQuery query) throws IOException, InterruptedException {
    return note(searcher.search(query));
  }

  void charge(Duration time) {
    seconds += time.toNanos() / 1e9;
  }

  boolean hasTime() {
    return timeLeft().toMillis() > 0;
  }

  Widths widths() {
    return new Widths(widths);
  }

  void tell(String clause) {
    messages.add(clause);
  }

  /** The reply to the whole search. */
  SearchReply reply(@Nullable Outcome outcome, List<byte[]> sources) {
    return new SearchReply(
        outcome,
        String.join("; ", SearchResult.clausesOfComplete(messages)),
        epochs,
        solverCalls,
        History.rounded(seconds),
        widths,
        sources,
        List.copyOf(counters.values()));
  }

  private Duration timeLeft() {
    return whole.timeLimit().minusMillis(Math.round(seconds * 1000));
  }

  private SearchReply note(SearchReply reply) {
    seconds += reply.seconds();
    epochs += reply.epochs();
    solverCalls += reply.solverCalls();
    reply.counters().forEach(each -> counters.merge(each.technique(), each, Counters::plus));
    return reply;
  }
}
