package org.megaspark.bench;

import static org.megaspark.bench.Markdown.bytes;
import static org.megaspark.bench.Markdown.format;

import java.io.IOException;
import java.nio.file.Path;
import org.megaspark.bench.Runs.Usage;
import org.megaspark.history.FormulaManifest;
import org.megaspark.round.RoundRunner;
import org.megaspark.search.Strategy;

/** Measures the targets for speed, scaling and memory. Every process has a 1 GB heap. */
final class Targets {
  /** A run of {@code megaspark sample} that gave all its rows. */
  private record Sampled(Usage usage, FormulaManifest manifest) {
    double seconds() {
      return usage.seconds();
    }
  }

  /** The nanoseconds of a bulk row. */
  private record Rates(double ours, double duckDb) {}

  private final Runs runs;
  private final long divisor;
  private final int tries;
  private final Markdown table = new Markdown("what", "measured", "target", "met");
  private final Path corpus;

  Targets(Runs runs, long divisor) {
    this.runs = runs;
    this.divisor = divisor;
    tries = divisor == 1 ? 3 : 1;
    corpus = runs.fresh("corpus");
  }

  Costs measure(boolean billion) throws Exception {
    startUp();
    suite();
    wideRows();
    double exchange = overlap();
    twoCores();
    growth(billion ? 100_000_000 : 10_000_000);
    rung(Formulas.NARROW, "a counted diagram");
    rung(Formulas.AREA, "rejection");
    rung(Formulas.SHELL, "chains,");
    rung(Formulas.BULK, "chains over the high bits");
    bulk(Strategy.AUTO, 0.5);
    Rates boxes = bulk(Strategy.BOXES, 1.5);
    return Costs.measure(runs, Runs.formula(corpus), boxes.ours(), boxes.duckDb(), exchange);
  }

  String table() {
    return table.toString();
  }

  private void startUp() throws Exception {
    long rows = 2 * RoundRunner.MOST_WITHOUT_SPARK;
    sample(2, Formulas.SMALL, 1000);
    double alone = Double.MAX_VALUE;
    double ours = Double.MAX_VALUE;
    double empty = Double.MAX_VALUE;
    for (int i = 0; i < tries; i++) {
      alone = Math.min(alone, sample(1, Formulas.SMALL, 1000).seconds());
      ours = Math.min(ours, sample(1, Formulas.SMALL, rows).seconds());
      empty = Math.min(empty, runs.java(1, BareJob.class).seconds());
    }
    report(
        format("%,d rows of a small formula on 1 core, against an empty Spark job", rows),
        format(
            "%.2f times: %.1f s and %.1f s; 1,000 rows, with no Spark, take %.1f s",
            ours / empty, ours, empty, alone),
        "at most 1.5 times",
        ours <= 1.5 * empty);
  }

  private void suite() throws Exception {
    long count = Math.max(10, 3000 / divisor);
    Usage few = sampleSuite(count / 10);
    Usage many = sampleSuite(count);
    report(
        format("%,d small formulas, 1,000 rows each", count),
        format("%.0f s", many.seconds()),
        "at most 300 s",
        many.seconds() <= 300);
    reportGrowth("the same, against a tenth of them", many, few);
  }

  private Usage sampleSuite(long count) throws Exception {
    return runs.megaspark(
            2,
            "sample",
            Formulas.suite(runs, count),
            "--samples",
            1000,
            "--out",
            runs.fresh("corpus"))
        .succeeded();
  }

  private void wideRows() throws Exception {
    long rows = 100_000 / divisor;
    Sampled run = sample(2, Formulas.WIDE, rows);
    long size = run.manifest().files().stream().mapToLong(FormulaManifest.DataFile::bytes).sum();
    double bits = 8.0 * size / rows / Formulas.WIDE_COLUMNS;
    report(
        format("%,d rows of 8,000 two-valued columns", rows),
        format(
            "%.2f bits a cell; drawn in %.1f s; %s resident",
            bits, run.manifest().times().drawSeconds(), bytes((double) run.usage().peakBytes())),
        "at most 2 bits",
        bits <= 2);
  }

  /** Returns the nanoseconds of one core that the exchange adds to a row. */
  private double overlap() throws Exception {
    long rows = 100_000_000 / divisor;
    Usage apart = runs.java(2, BareJob.class, Shape.DISJOINT, rows, runs.fresh("corpus"));
    Usage together = runs.java(2, BareJob.class, Shape.OVERLAPPING, rows, runs.fresh("corpus"));
    BareJob.Figures plain = BareJob.Figures.parse(apart.out());
    BareJob.Figures exchanged = BareJob.Figures.parse(together.out());
    double ratio = together.seconds() / apart.seconds();
    report(
        format("%,d rows from overlapping regions, against disjoint ones", rows),
        format(
            "%.2f times: %.1f s and %.1f s; the rounds alone %.1f times; %.0f%% of the draws were repeats",
            ratio,
            together.seconds(),
            apart.seconds(),
            exchanged.seconds() / plain.seconds(),
            100 - 100.0 * rows / exchanged.drawn()),
        "at most 2 times",
        ratio <= 2);
    return 2e9 * (exchanged.seconds() - plain.seconds()) / exchanged.drawn();
  }

  private void twoCores() throws Exception {
    long rows = 1_000_000_000 / divisor;
    double one = Double.MAX_VALUE;
    double two = Double.MAX_VALUE;
    for (int i = 0; i < tries; i++) {
      one = Math.min(one, sample(1, Formulas.NARROW, rows).seconds());
      two = Math.min(two, sample(2, Formulas.NARROW, rows).seconds());
    }
    double ratio = one / two;
    report(
        format("2 cores against 1, on %,d narrow rows", rows),
        format("%.2f times: %.1f s and %.1f s", ratio, two, one),
        "at least 1.8 times",
        ratio >= 1.8);
  }

  private void growth(long fewer) throws Exception {
    long rows = fewer / divisor;
    Usage smallSample = sample(2, Formulas.NARROW, rows).usage();
    Usage smallVerify = runs.megaspark(2, "verify", corpus).succeeded();
    Usage largeSample = sample(2, Formulas.NARROW, 10 * rows).usage();
    Usage largeVerify = runs.megaspark(2, "verify", corpus).succeeded();
    reportGrowth(
        format("%,d narrow rows, against a tenth of them", 10 * rows), largeSample, smallSample);
    reportGrowth("`verify` on the same", largeVerify, smallVerify);
  }

  /** {@code method} is how {@code regions} begins to describe the rung that the formula is for. */
  private void rung(Formulas formula, String method) throws Exception {
    long rows = 3_000_000 / divisor;
    Sampled few = sample(2, formula, rows, Strategy.AUTO);
    Sampled many = sample(2, formula, 10 * rows, Strategy.AUTO);
    if (divisor == 1
        && !runs.megaspark(2, "regions", corpus).out().contains("even rows: " + method)) {
      throw new IOException(format("The %s formula was not drawn by %s", formula, method));
    }
    double whole = many.seconds() / few.seconds();
    double drawing = many.manifest().times().drawSeconds() / few.manifest().times().drawSeconds();
    report(
        format("%,d rows by %s, against a tenth of them", 10 * rows, method.replace(",", "")),
        format(
            "%.1f times: %.1f s and %.1f s; the rounds alone %.1f times; %s resident",
            whole,
            many.seconds(),
            few.seconds(),
            drawing,
            bytes((double) many.usage().peakBytes())),
        "at most 11 times",
        Math.max(whole, drawing) <= 11);
  }

  private void reportGrowth(String what, Usage large, Usage small) {
    double ratio = large.seconds() / small.seconds();
    report(
        what,
        format(
            "%.1f times: %.1f s and %.1f s; %s resident",
            ratio, large.seconds(), small.seconds(), bytes((double) large.peakBytes())),
        "at most 11 times",
        ratio <= 11);
  }

  private Rates bulk(Strategy strategy, double target) throws Exception {
    long few = 100_000 / divisor;
    // Ten million rows of boxes take little longer than start-up varies.
    long more = 20_000_000 / divisor;
    double small = Double.MAX_VALUE;
    double large = Double.MAX_VALUE;
    double theirs = Double.MAX_VALUE;
    for (int i = 0; i < tries; i++) {
      runs.fresh("corpus");
      theirs =
          Math.min(
              theirs,
              Double.parseDouble(runs.java(1, DuckDbWrite.class, corpus, more).out().strip()));
      small = Math.min(small, sample(1, Formulas.BULK, few, strategy).seconds());
      large = Math.min(large, sample(1, Formulas.BULK, few + more, strategy).seconds());
    }
    double ours = large - small;
    report(
        format("`%s`: bulk rows of 35 columns on 1 core, against DuckDB", strategy),
        format(
            "%.2f times: %.2f and %.2f million rows a second",
            theirs / ours, more / ours / 1e6, more / theirs / 1e6),
        format("at least %.1f times", target),
        theirs / ours >= target);
    return new Rates(1e9 * ours / more, 1e9 * theirs / more);
  }

  private Sampled sample(int cores, Formulas formula, long rows)
      throws IOException, InterruptedException {
    return sample(cores, formula, rows, Strategy.BOXES);
  }

  private Sampled sample(int cores, Formulas formula, long rows, Strategy strategy)
      throws IOException, InterruptedException {
    Usage usage =
        runs.megaspark(
                cores,
                "sample",
                formula.write(runs),
                "--samples",
                rows,
                "--time-limit",
                "30s",
                "--strategy",
                strategy,
                "--out",
                runs.fresh("corpus"))
            .succeeded();
    FormulaManifest manifest = Runs.formula(corpus).manifest();
    if (manifest.rows() != rows) {
      throw new IOException(
          format(
              "The %s formula gave %,d of %,d rows: %s",
              formula, manifest.rows(), rows, manifest.status()));
    }
    return new Sampled(usage, manifest);
  }

  private void report(String what, String measured, String target, boolean met) {
    System.err.println(table.row(what, measured, target, met ? "yes" : "**no**"));
  }
}
