package org.megaspark.local;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.megaspark.loop.Goal;
import org.megaspark.loop.SamplingLoop;
import org.megaspark.loop.SearchLog;
import org.megaspark.loop.SearchQuery;
import org.megaspark.loop.SearchReply;
import org.megaspark.loop.Searcher;
import org.megaspark.loop.Verdict;
import org.megaspark.model.Model;
import org.megaspark.steering.SteeredSearch;
import org.megaspark.work.Counters;

/** Takes a formula through the {@link SamplingLoop}, only as far as its rows are asked for. */
public final class LocalRun {
  private final Portions portions = new Portions();
  private final SamplingLoop loop;

  /** {@code activity} hears what a search is doing, and {@code searched} what it has done. */
  public LocalRun(
      Goal goal,
      SearchQuery.Solver solver,
      Consumer<String> activity,
      Consumer<List<Counters>> searched) {
    Searcher steered =
        SteeredSearch.over(
            goal,
            query ->
                query.run(
                    solver, query.formula(), Runtime.getRuntime()::availableProcessors, activity));
    Searcher searcher =
        query -> {
          SearchReply found = steered.search(query);
          searched.accept(found.counters());
          return found;
        };
    loop = new SamplingLoop(new SearchLog(goal), searcher, portions);
  }

  /** The next rows; none once the run has ended. */
  public List<Model> next() throws InterruptedException {
    List<Model> rows = List.of();
    while (rows.isEmpty() && loop.verdict().isEmpty()) {
      try {
        loop.step();
      } catch (IOException e) {
        throw new AssertionError("A local run stores nothing, and a lost solver is a status", e);
      }
      rows = portions.take();
    }
    return rows;
  }

  /** How the run ended, once {@link #next} has given nothing. */
  public Verdict verdict() {
    return loop.verdict().orElseThrow();
  }
}
