package org.megaspark.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Layout;
import org.megaspark.corpus.FormulaManifest;
import org.megaspark.corpus.FormulaWriter;
import org.megaspark.corpus.Origin;
import org.megaspark.corpus.RoundRecord.Ending;
import org.megaspark.corpus.SearchRecord;
import org.megaspark.corpus.Status;
import org.megaspark.draw.PackedRegions;
import org.megaspark.parquet.ColumnNames;
import org.megaspark.region.Widths;
import org.megaspark.round.FirstRows;
import org.megaspark.round.RoundPlan;
import org.megaspark.round.RoundPlanner;
import org.megaspark.round.RoundResult;
import org.megaspark.round.RoundRunner;
import org.megaspark.script.Script;
import org.megaspark.term.Symbol;

/**
 * SearchLog and draws by turns until a formula has its rows, or can get no more. Each search is
 * stored before any row is drawn from it, and each round is committed before the next is planned.
 */
final class Sampling {
  /** The manifest gives the coverage of this many rows, as the published figures do. */
  private static final long MEASURED_ROWS = 1000;

  private final RunContext run;
  private final String id;
  private final FormulaWriter writer;
  private final Origin origin;
  private final long target;
  private final byte[] text;
  private final Script script;
  private final PackedRegions regions;
  private final SearchLog searches;

  Sampling(
      RunContext run,
      String id,
      FormulaWriter writer,
      Origin origin,
      long target,
      byte[] text,
      Script script)
      throws IOException {
    this.run = run;
    this.id = id;
    this.writer = writer;
    this.origin = origin;
    this.target = target;
    this.text = text;
    this.script = script;
    regions = writer.regions();
    searches =
        new SearchLog(writer.searches(), writer.history(), run.batch(), run.solving().timeLimit());
  }

  /** Ends with a committed record that has an ending. */
  void run() throws IOException, InterruptedException {
    if (missing() > 0 && searches.mayContinue() && searches.spreadTooThin(regions, target)) {
      search();
    }
    while (missing() > 0) {
      Optional<RoundPlan> plan =
          regions.isEmpty()
              ? Optional.empty()
              : RoundPlanner.plan(
                  regions,
                  writer.history().draws(),
                  missing(),
                  layout(),
                  origin.settings().randomSeed());
      if (plan.isPresent()) {
        if (drawCompletes(plan.get())) {
          return;
        }
      } else if (searches.mayContinue()) {
        search();
      } else {
        break;
      }
    }
    Status status = missing() > 0 ? searches.shortStatus(writer.history().rows()) : Status.COMPLETE;
    writer.commit(origin, target, null, 0, ending(status, writer.history().draws()));
  }

  private long missing() {
    return target - writer.history().rows();
  }

  private void search() throws IOException, InterruptedException {
    Query query =
        new Query(
            text,
            origin.settings(),
            searches.timeLeft(),
            searches.rowsToAsk(missing()),
            searches.widths(),
            regions);
    SearchReply found = run.searcher().search(id, query, script.formula(), this::tell);
    SearchRecord record = searches.add(found, target);
    writer.storeSearch(origin, record, found.regions());
    found.regions().forEach(regions::addBytes);
  }

  /** Draws and commits a round. If it brings the last rows, its record holds the ending too. */
  private boolean drawCompletes(RoundPlan plan) throws IOException, InterruptedException {
    tell("waiting for Spark");
    JavaSparkContext spark = run.cluster().named(id, "round " + plan.round());
    tell("drawing from " + regions.size() + (regions.size() == 1 ? " region" : " regions"));
    List<RoundResult> draws = new ArrayList<>(writer.history().draws());
    long began = System.nanoTime();
    RoundResult draw =
        new RoundRunner(spark)
            .run(
                plan,
                regions,
                draws,
                layout(),
                writer.samples(),
                rows -> run.listener().written(id, rows));
    double seconds = (System.nanoTime() - began) / 1e9;
    draws.add(draw);
    boolean completes = draw.rows() == missing();
    writer.describe(columns());
    writer.commit(origin, target, draw, seconds, completes ? ending(Status.COMPLETE, draws) : null);
    return completes;
  }

  private Ending ending(Status status, List<RoundResult> draws) {
    Set<String> message = new LinkedHashSet<>(searches.messages(status));
    message.addAll(script.warnings());
    return new Ending(status, String.join("; ", message), columns(), coverage(draws));
  }

  /** The first rows never change, so an earlier figure for as many of them stands. */
  private FormulaManifest.@Nullable Coverage coverage(List<RoundResult> draws) {
    long rows = Math.min(MEASURED_ROWS, draws.stream().mapToLong(RoundResult::rows).sum());
    return rows == 0
        ? null
        : writer
            .history()
            .coverage()
            .filter(earlier -> earlier.rows() == rows)
            .orElseGet(() -> measure(draws, rows));
  }

  private FormulaManifest.Coverage measure(List<RoundResult> draws, long rows) {
    double percent = FirstRows.coverage(script.formula(), regions, draws, layout(), rows).percent();
    return new FormulaManifest.Coverage(rows, Math.round(percent * 100) / 100.0);
  }

  private List<FormulaManifest.Column> columns() {
    List<Symbol> symbols = script.formula().symbols();
    List<String> names = ColumnNames.of(symbols);
    Widths widths = widths();
    List<FormulaManifest.Column> columns = new ArrayList<>();
    for (int i = 0; i < symbols.size(); i++) {
      columns.add(
          new FormulaManifest.Column(
              symbols.get(i).name(), names.get(i), symbols.get(i).sort().toString(), widths.of(i)));
    }
    return columns;
  }

  private Widths widths() {
    return regions.isEmpty()
        ? Widths.uniform(script.formula().symbols().size(), origin.settings().intBits())
        : new Widths(searches.widths());
  }

  private Layout layout() {
    return Layout.of(script.formula().symbols(), widths(), origin.settings().distinctOn());
  }

  private void tell(String activity) {
    run.listener().activity(id, activity);
  }
}
