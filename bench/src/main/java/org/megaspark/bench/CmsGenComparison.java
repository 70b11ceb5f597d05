package org.megaspark.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.megaspark.bench.Markdown.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.hadoop.conf.Configuration;
import org.megaspark.column.Batch;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.history.Status;
import org.megaspark.parquet.BatchReader;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.Script;
import org.megaspark.script.ScriptReader;

/**
 * {@code auto} beside a CMSGen binary, on DIMACS files and one core each. CMSGen runs for a fixed
 * time, and we are asked for a multiple of its distinct rows. It cannot tell when it has them all,
 * so where it has, it runs again for just the lines that it needed.
 *
 * @param pairRows pairwise coverage is that of each one's first so many distinct rows, or of as
 *     many as both have
 */
record CmsGenComparison(Runs runs, Path binary, int seconds, int times, int pairRows) {
  private record Side(long rows, Runs.Usage usage, List<BitSet> first) {}

  private record Result(
      Status status, Side theirs, Side ours, PairCoverage theirPairs, PairCoverage ourPairs) {
    double ratio(ToDoubleFunction<Runs.Usage> time) {
      return ours.rows()
          / time.applyAsDouble(ours.usage())
          * time.applyAsDouble(theirs.usage())
          / theirs.rows();
    }
  }

  void print(Path folder) throws IOException, InterruptedException {
    List<Path> files = Comparison.files(folder, ".cnf");
    Comparison.warmUp(runs);
    Markdown table =
        new Markdown(
            "file",
            "status",
            "our rows",
            "seconds",
            "its rows",
            "seconds",
            "our rows a second",
            "its rows a second",
            "ratio",
            "by processor time",
            "our pairs",
            "its pairs",
            "ratio");
    List<Result> all = new ArrayList<>();
    for (Path file : files) {
      Optional<Result> result = compare(file.toAbsolutePath());
      if (result.isPresent()) {
        all.add(result.get());
        String name = folder.relativize(file).toString();
        System.err.println(
            table.row(cells(name, result.get().status().toString(), List.of(result.get()))));
      }
    }
    if (all.isEmpty()) {
      throw new IOException("Cannot compare on " + folder + ": no file has rows from both");
    }
    table.row(cells("geometric mean", all.size() + " files", all));
    List<Result> large = all.stream().filter(each -> each.status() != Status.EXHAUSTED).toList();
    if (!large.isEmpty() && large.size() < all.size()) {
      table.row(cells("geometric mean", large.size() + " not exhausted", large));
    }
    System.out.print(table);
  }

  private Optional<Result> compare(Path file) throws IOException, InterruptedException {
    Script script;
    try {
      script = ScriptReader.read(Files.readAllBytes(file));
    } catch (ScriptException e) {
      return leftOut(file, String.valueOf(e.getMessage()));
    }
    Path out = runs.fresh("peer");
    Path strict = withOneHeader(file);
    Runs.Usage usage = runPeer(strict, out, Integer.MAX_VALUE);
    SolutionLines lines;
    try (InputStream in =
        Files.exists(out) ? Files.newInputStream(out) : InputStream.nullInputStream()) {
      lines = SolutionLines.read(in, script, pairRows);
    }
    Files.deleteIfExists(out);
    if (lines.rejected() > 0) {
      System.err.println("bench: " + lines.rejected() + " of CMSGen's lines rejected on " + file);
    }
    if (lines.distinct() == 0) {
      return leftOut(file, "CMSGen wrote no solution, and its exit code was " + usage.exitCode());
    }
    Path corpus = runs.fresh("corpus");
    long wanted = times * lines.distinct();
    Runs.Usage own = runs.megaspark(1, "sample", file, "--out", corpus, "--samples", wanted);
    if (!Files.exists(corpus.resolve("manifest.json"))
        || Runs.formula(corpus).manifest().rows() == 0) {
      return leftOut(file, "megaspark wrote no row, and its exit code was " + own.exitCode());
    }
    StoredFormula stored = Runs.formula(corpus);
    Status status = stored.manifest().status();
    Side ours = new Side(stored.manifest().rows(), own, firstRows(stored, script));
    if (status == Status.EXHAUSTED && ours.rows() == lines.distinct()) {
      usage = runPeer(strict, out, lines.needed());
    }
    Side theirs = new Side(lines.distinct(), usage, lines.first());
    int rows = Math.min(ours.first().size(), theirs.first().size());
    int variables = script.formula().symbols().size();
    return Optional.of(
        new Result(
            status,
            theirs,
            ours,
            PairCoverage.of(theirs.first().subList(0, rows), variables),
            PairCoverage.of(ours.first().subList(0, rows), variables)));
  }

  /** Many published files repeat their header, which CMSGen refuses. */
  private Path withOneHeader(Path file) throws IOException {
    Set<String> headers = new HashSet<>();
    List<String> lines = new ArrayList<>(Files.readAllLines(file, ISO_8859_1));
    lines.removeIf(line -> line.startsWith("p ") && !headers.add(line));
    return Files.write(runs.fresh("peer.cnf"), lines, ISO_8859_1);
  }

  /** It has no time limit of its own, and writes each line at once. */
  private Runs.Usage runPeer(Path file, Path out, long lines)
      throws IOException, InterruptedException {
    return runs.run(
        1,
        seconds,
        List.of(
            binary.toAbsolutePath(), "--seed", 1, "--samples", lines, "--samplefile", out, file));
  }

  private List<BitSet> firstRows(StoredFormula stored, Script script) throws IOException {
    List<BitSet> rows = new ArrayList<>();
    for (org.apache.hadoop.fs.Path part : stored.files()) {
      try (BatchReader reader =
          BatchReader.open(new Configuration(false), part, script.formula().symbols())) {
        for (Batch batch; (batch = reader.next()) != null; ) {
          for (int row = 0; row < batch.rows(); row++) {
            rows.add(SolutionLines.row(batch, row, script.formula().symbols().size()));
            if (rows.size() == pairRows) {
              return rows;
            }
          }
        }
      }
    }
    return rows;
  }

  private static Optional<Result> leftOut(Path file, String reason) {
    System.err.println("bench: leaving out " + file + ": " + reason);
    return Optional.empty();
  }

  private static String[] cells(String file, String status, List<Result> all) {
    return new String[] {
      file,
      status,
      mean("%,.0f", all, each -> (double) each.ours().rows()),
      mean("%.1f", all, each -> each.ours().usage().seconds()),
      mean("%,.0f", all, each -> (double) each.theirs().rows()),
      mean("%.2f", all, each -> each.theirs().usage().seconds()),
      mean("%,.0f", all, each -> each.ours().rows() / each.ours().usage().seconds()),
      mean("%,.0f", all, each -> each.theirs().rows() / each.theirs().usage().seconds()),
      mean("%.3g", all, each -> each.ratio(Runs.Usage::seconds)),
      mean("%.3g", all, each -> each.ratio(Runs.Usage::processorSeconds)),
      mean("%.2f%%", all, each -> each.ourPairs().percent()),
      mean("%.2f%%", all, each -> each.theirPairs().percent()),
      mean("%.4f", all, each -> (double) each.ourPairs().seen() / each.theirPairs().seen())
    };
  }

  private static String mean(String pattern, List<Result> all, ToDoubleFunction<Result> figure) {
    return format(pattern, Comparison.geometricMean(all.stream().mapToDouble(figure)));
  }
}
