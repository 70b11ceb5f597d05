package org.megaspark.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Layout;
import org.megaspark.corpus.FormulaWriter;
import org.megaspark.draw.PackedSources;
import org.megaspark.history.FormulaManifest;
import org.megaspark.history.History;
import org.megaspark.history.Origin;
import org.megaspark.history.RoundRecord.Ending;
import org.megaspark.history.SearchRecord;
import org.megaspark.loop.Goal;
import org.megaspark.loop.Rounds;
import org.megaspark.loop.SearchLog;
import org.megaspark.loop.Verdict;
import org.megaspark.parquet.ColumnNames;
import org.megaspark.region.Widths;
import org.megaspark.round.FirstRows;
import org.megaspark.round.RoundPlan;
import org.megaspark.round.RoundPlanner;
import org.megaspark.round.RoundResult;
import org.megaspark.round.RoundRunner;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;

/** A formula's rounds in a corpus: drawn on Spark, and committed as the records of its folder. */
final class CorpusRounds implements Rounds {
  /** The manifest gives the coverage of this many rows, as the published figures do. */
  private static final long MEASURED_ROWS = 1000;

  private final RunContext run;
  private final String id;
  private final FormulaWriter writer;
  private final Origin origin;
  private final List<String> warnings;

  /** The round that waits for its commit, and how long it took. */
  private @Nullable RoundResult pending;

  private double pendingSeconds;

  /** {@code warnings} are those of the script, which the formula's message ends with. */
  CorpusRounds(
      RunContext run, String id, FormulaWriter writer, Origin origin, List<String> warnings) {
    this.run = run;
    this.id = id;
    this.writer = writer;
    this.origin = origin;
    this.warnings = warnings;
  }

  /** The stored searches. Those of a broken-off run of this batch count against the time limit. */
  SearchLog searches(Goal goal) throws IOException {
    List<SearchRecord> stored = writer.searches();
    History history = writer.history();
    int batch = run.batch().number();
    boolean brokenOff = history.ending().isEmpty() || stored.size() > history.searches().size();
    double spent =
        stored.stream()
            .reduce((first, second) -> second)
            .filter(last -> brokenOff && last.batch() == batch)
            .map(SearchRecord::secondsInRun)
            .orElse(0.0);
    return new SearchLog(goal, stored, writer.regions().sources(), batch, spent);
  }

  @Override
  public long rows() {
    return writer.history().rows();
  }

  /** A round may have to fingerprint every earlier row again. */
  @Override
  public boolean areCostly() {
    return true;
  }

  @Override
  public void store(SearchRecord search, List<byte[]> found) throws IOException {
    writer.storeSearch(origin, search, found);
  }

  @Override
  public OptionalLong draw(SearchLog searches, long wanted)
      throws IOException, InterruptedException {
    PackedSources sources = searches.sources();
    Layout layout = searches.layout();
    List<RoundResult> earlier = committed();
    Optional<RoundPlan> plan =
        RoundPlanner.plan(sources, earlier, wanted, layout, origin.settings().randomSeed());
    if (plan.isEmpty()) {
      return OptionalLong.empty();
    }
    LongConsumer written = rows -> run.listener().written(id, rows);
    JavaSparkContext spark = null;
    if (!run.cluster().isUnused() || !RoundRunner.isSmall(plan.get(), rows())) {
      tell("waiting for Spark");
      spark = run.cluster().named(id, "round " + plan.get().round());
    }
    tell("drawing from " + sources.size() + (sources.size() == 1 ? " region" : " regions"));
    long began = System.nanoTime();
    if (spark == null) {
      pending =
          RoundRunner.runHere(plan.get(), sources, earlier, layout, writer.samples(), run.hadoop());
      written.accept(pending.rows());
    } else {
      pending =
          new RoundRunner(spark)
              .run(plan.get(), sources, earlier, layout, writer.samples(), written);
    }
    pendingSeconds = (System.nanoTime() - began) / 1e9;
    writer.describe(columns(searches));
    return OptionalLong.of(pending.rows());
  }

  @Override
  public void commit(SearchLog searches, @Nullable Verdict verdict) throws IOException {
    Ending ending = verdict == null ? null : ending(searches, verdict.with(warnings));
    writer.commit(origin, searches.goal().rows(), pending, pendingSeconds, ending);
    pending = null;
    pendingSeconds = 0;
  }

  private List<RoundResult> committed() {
    return RoundResult.withFiles(writer.history().draws(), writer.files());
  }

  private Ending ending(SearchLog searches, Verdict verdict) throws IOException {
    long rows = rows() + (pending == null ? 0 : pending.rows());
    return new Ending(
        verdict.status(),
        verdict.message(),
        columns(searches),
        coverage(searches),
        searches.solutions(verdict.status(), rows),
        searches.uniformity());
  }

  /** The first rows never change, so an earlier figure for as many of them stands. */
  private FormulaManifest.@Nullable Coverage coverage(SearchLog searches) throws IOException {
    List<RoundResult> rounds = new ArrayList<>(committed());
    if (pending != null) {
      rounds.add(pending);
    }
    long rows = Math.min(MEASURED_ROWS, rounds.stream().mapToLong(RoundResult::rows).sum());
    Optional<FormulaManifest.Coverage> earlier =
        writer.history().coverage().filter(figure -> figure.rows() == rows);
    if (rows == 0 || earlier.isPresent()) {
      return earlier.orElse(null);
    }
    double percent =
        new FirstRows(writer.samples(), run.hadoop())
            .coverage(
                searches.goal().formula(), searches.sources(), rounds, searches.layout(), rows)
            .percent();
    return new FormulaManifest.Coverage(rows, Math.round(percent * 100) / 100.0);
  }

  private static List<FormulaManifest.Column> columns(SearchLog searches) {
    List<Symbol> symbols = searches.goal().formula().symbols();
    List<String> names = ColumnNames.of(symbols);
    Widths widths = searches.widths();
    List<FormulaManifest.Column> columns = new ArrayList<>();
    for (int i = 0; i < symbols.size(); i++) {
      Sort sort = symbols.get(i).sort();
      columns.add(
          new FormulaManifest.Column(
              symbols.get(i).name(), names.get(i), sort.toString(), widths.shown(i, sort)));
    }
    return columns;
  }

  private void tell(String activity) {
    run.listener().activity(id, activity);
  }
}
