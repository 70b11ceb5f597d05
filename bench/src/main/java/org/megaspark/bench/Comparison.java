package org.megaspark.bench;

import static org.megaspark.bench.Markdown.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.megaspark.column.Batch;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.coverage.Coverage;
import org.megaspark.history.FormulaManifest;
import org.megaspark.judge.Judge;
import org.megaspark.parquet.BatchReader;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.ScriptReader;
import org.megaspark.search.Strategy;
import org.megaspark.term.Formula;

/**
 * The paper's table: each sampler on each file, on one core. Normalised coverage is a sampler's
 * share of the bits that all of them covered together.
 */
record Comparison(
    Runs runs,
    long samples,
    int seconds,
    List<Strategy> strategies,
    Path peer,
    List<Peer.Mode> modes) {
  /** One sampler's run on one file. */
  record Outcome(
      String sampler,
      String status,
      long rows,
      long epochs,
      long solverCalls,
      Coverage coverage,
      Runs.Usage usage) {
    double rate() {
      return rows / usage.seconds();
    }
  }

  private record Scored(Outcome outcome, double normalised) {
    boolean hasRows() {
      return outcome.rows() > 0;
    }
  }

  void print(Path folder) throws IOException, InterruptedException {
    List<Path> files = files(folder, ".smt2");
    warmUp(runs);
    Markdown table =
        new Markdown(
            "file",
            "sampler",
            "status",
            "coverage",
            "normalised",
            "epochs",
            "solver calls",
            "distinct rows",
            "seconds",
            "rows a second",
            "peak memory");
    Map<String, List<Scored>> bySampler = new LinkedHashMap<>();
    for (Path file : files) {
      for (Scored scored : compare(file)) {
        Outcome run = scored.outcome();
        bySampler.computeIfAbsent(run.sampler(), name -> new ArrayList<>()).add(scored);
        System.err.println(
            table.row(cells(folder.relativize(file).toString(), run.status(), List.of(scored))));
      }
    }
    bySampler.values().forEach(all -> table.row(cells("mean", all.size() + " files", all)));
    System.out.print(table);
    List<Peer.Mode> shared = modes.stream().filter(mode -> strategies.contains(mode.ours)).toList();
    if (!shared.isEmpty() && !bySampler.isEmpty()) {
      System.out.print("\n" + sideBySide(shared, bySampler));
    }
  }

  /** Each of the peer's modes beside ours, over the files on which both wrote rows. */
  private static Markdown sideBySide(List<Peer.Mode> modes, Map<String, List<Scored>> bySampler) {
    Markdown table =
        new Markdown(
            "mode",
            "files with rows: ours, its, both",
            "our rows a second",
            "its rows a second",
            "ratio",
            "least and most",
            "our coverage",
            "its coverage");
    for (Peer.Mode mode : modes) {
      List<Scored> ours = bySampler.getOrDefault(mode.ours.toString(), List.of());
      List<Scored> theirs = bySampler.getOrDefault(mode.sampler(), List.of());
      int[] both =
          IntStream.range(0, ours.size())
              .filter(file -> ours.get(file).hasRows() && theirs.get(file).hasRows())
              .toArray();
      if (both.length > 0) {
        List<Scored> own = IntStream.of(both).mapToObj(ours::get).toList();
        List<Scored> other = IntStream.of(both).mapToObj(theirs::get).toList();
        DoubleSummaryStatistics ratios =
            IntStream.of(both)
                .mapToDouble(
                    file -> ours.get(file).outcome().rate() / theirs.get(file).outcome().rate())
                .summaryStatistics();
        table.row(
            mode.word,
            format("%d, %d, %d", withRows(ours).size(), withRows(theirs).size(), both.length),
            format("%,.1f", rate(own)),
            format("%,.1f", rate(other)),
            format("%,.2f", rate(own) / rate(other)),
            format("%,.2f and %,.2f", ratios.getMin(), ratios.getMax()),
            format("%.2f%%", mean(own, run -> run.coverage().percent())),
            format("%.2f%%", mean(other, run -> run.coverage().percent())));
      }
    }
    return table;
  }

  /** Keeps the making of the launcher's start-up cache out of the first measured run. */
  static void warmUp(Runs runs) throws IOException, InterruptedException {
    runs.megaspark(1, "sample", Formulas.SMALL.write(runs), "--out", runs.fresh("corpus"))
        .succeeded();
  }

  /** It is 0 for no figure. */
  static double geometricMean(DoubleStream figures) {
    return Math.exp(figures.map(Math::log).average().orElse(Double.NEGATIVE_INFINITY));
  }

  static List<Path> files(Path folder, String suffix) throws IOException {
    if (Files.isDirectory(folder)) {
      try (Stream<Path> all = Files.walk(folder)) {
        List<Path> files = all.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
        if (!files.isEmpty()) {
          return files;
        }
      }
    }
    throw new IOException(
        "Cannot compare on " + folder + ": it is no folder with *" + suffix + " files");
  }

  private List<Scored> compare(Path file) throws IOException, InterruptedException {
    Formula formula;
    try {
      formula = ScriptReader.read(Files.readAllBytes(file)).formula();
    } catch (ScriptException e) {
      System.err.println("bench: leaving out " + file + ": " + e.getMessage());
      return List.of();
    }
    List<Outcome> outcomes = new ArrayList<>();
    for (Strategy strategy : strategies) {
      outcomes.add(ours(file, formula, strategy));
    }
    for (Peer.Mode mode : modes) {
      outcomes.add(new Peer(runs, peer, formula).run(file, mode, samples, seconds));
    }
    Coverage union = new Coverage(formula);
    outcomes.forEach(outcome -> union.merge(outcome.coverage().masks()));
    return outcomes.stream()
        .map(
            outcome ->
                new Scored(
                    outcome,
                    100.0 * outcome.coverage().coveredBits() / Math.max(1, union.coveredBits())))
        .toList();
  }

  private Outcome ours(Path file, Formula formula, Strategy strategy)
      throws IOException, InterruptedException {
    Path corpus = runs.fresh("corpus");
    Runs.Usage usage =
        runs.megaspark(
            1,
            "sample",
            file.toAbsolutePath(),
            "--out",
            corpus,
            "--strategy",
            strategy,
            "--samples",
            samples,
            "--time-limit",
            seconds + "s");
    Judge judge = new Judge(formula);
    if (!Files.exists(corpus.resolve("manifest.json"))) {
      return new Outcome(
          strategy.toString(), "exit " + usage.exitCode(), 0, 0, 0, judge.coverage(), usage);
    }
    StoredFormula stored = Runs.formula(corpus);
    for (org.apache.hadoop.fs.Path part : stored.files()) {
      try (BatchReader reader =
          BatchReader.open(new Configuration(false), part, formula.symbols())) {
        for (Batch batch; (batch = reader.next()) != null; ) {
          judge.cover(batch, 0, batch.rows());
        }
      }
    }
    FormulaManifest manifest = stored.manifest();
    return new Outcome(
        strategy.toString(),
        manifest.status().toString(),
        manifest.rows(),
        manifest.counts().epochs(),
        manifest.counts().solverCalls(),
        judge.coverage(),
        usage);
  }

  private static String[] cells(String file, String status, List<Scored> all) {
    return new String[] {
      file,
      all.get(0).outcome().sampler(),
      status,
      format("%.2f%%", mean(all, run -> run.coverage().percent())),
      format("%.2f%%", all.stream().mapToDouble(Scored::normalised).average().orElseThrow()),
      format("%,.0f", mean(all, run -> (double) run.epochs())),
      format("%,.0f", mean(all, run -> (double) run.solverCalls())),
      format("%,.0f", mean(all, run -> (double) run.rows())),
      format("%.1f", mean(all, run -> run.usage().seconds())),
      format("%,.1f", rate(all)),
      Markdown.bytes(mean(all, run -> (double) run.usage().peakBytes()))
    };
  }

  private static List<Scored> withRows(List<Scored> all) {
    return all.stream().filter(Scored::hasRows).toList();
  }

  /** The geometric mean, over the runs that wrote rows. */
  private static double rate(List<Scored> all) {
    return geometricMean(withRows(all).stream().mapToDouble(scored -> scored.outcome().rate()));
  }

  private static double mean(List<Scored> all, ToDoubleFunction<Outcome> figure) {
    return all.stream().map(Scored::outcome).mapToDouble(figure).average().orElseThrow();
  }
}
