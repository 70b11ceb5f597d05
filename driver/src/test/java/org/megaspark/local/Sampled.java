package org.megaspark.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.megaspark.history.Settings;
import org.megaspark.history.Status;
import org.megaspark.loop.Goal;
import org.megaspark.model.Model;
import org.megaspark.search.Search;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;

/** A formula, searched and drawn in this process. */
record Sampled(Status status, String message, List<Map<String, Object>> rows) {
  static Sampled of(String script, Settings settings, long count) throws InterruptedException {
    return of(script, settings, count, RandomFormulas::named);
  }

  static Sampled of(
      String script,
      Settings settings,
      long count,
      BiFunction<Formula, Model, Map<String, Object>> named)
      throws InterruptedException {
    Formula formula = RandomFormulas.read(script);
    Goal goal = new Goal(script.getBytes(UTF_8), formula, settings, count, Duration.ofMinutes(2));
    LocalRun run =
        new LocalRun(
            goal,
            (text, request, listener) -> Search.run(request, listener),
            activity -> {},
            counters -> {});
    List<Map<String, Object>> rows = new ArrayList<>();
    for (List<Model> next = run.next(); !next.isEmpty(); next = run.next()) {
      next.forEach(row -> rows.add(named.apply(formula, row)));
    }
    return new Sampled(run.verdict().status(), run.verdict().message(), rows);
  }
}
