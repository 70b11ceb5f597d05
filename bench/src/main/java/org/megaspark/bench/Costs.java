package org.megaspark.bench;

import static org.megaspark.bench.Markdown.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import org.megaspark.column.Layout;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.draw.PackedSources;
import org.megaspark.script.ScriptReader;

/**
 * What one row of the bulk formula costs on one core. Times are in nanoseconds.
 *
 * @param job in a whole run, less a small run
 * @param exchange what the exchange of fingerprints adds to a narrow row
 */
record Costs(
    PackedSources sources,
    Layout layout,
    double bytes,
    double draw,
    double fingerprint,
    double write,
    double plain,
    double job,
    double duckDb,
    double exchange) {
  private static final int REPEATS = 7;

  /** Times one task's stages on a corpus's plan, in this process. */
  static Costs measure(Runs runs, StoredFormula stored, double job, double duckDb, double exchange)
      throws Exception {
    PackedSources sources = stored.regions().sources();
    Layout layout =
        Layout.of(
            ScriptReader.read(stored.script()).formula().symbols(),
            stored.manifest().widths(),
            List.of());
    Stages stages = new Stages(sources, layout);
    Path file = runs.fresh("stage.parquet");
    long bytes = stages.write(file);
    double rows = (double) stages.rows();
    Callable<Long> plain =
        () -> {
          Stages.plainWrite(file, bytes);
          return bytes;
        };
    return new Costs(
        sources,
        layout,
        bytes / rows,
        best(stages::draw, file) / rows,
        LongStream.generate(stages::fingerprintNanos).limit(REPEATS).min().orElseThrow() / rows,
        best(() -> stages.write(file), file) / rows,
        best(plain, file) / rows,
        job,
        duckDb,
        exchange);
  }

  long planBytes() {
    return Arrays.stream(sources.pack()).mapToLong(region -> region.length).sum();
  }

  String table() {
    Markdown table =
        new Markdown(
            "for a row of " + format("%.0f", bytes) + " bytes",
            "nanoseconds",
            "against a plain write");
    Map<String, Double> rows = bars();
    rows.put("its fingerprint, where regions may overlap", fingerprint);
    rows.forEach(
        (name, nanos) -> table.row(name, format("%.0f", nanos), format("%.2f", nanos / plain)));
    return table.toString();
  }

  /** A bar for each way to write a row, as SVG. */
  String plot() {
    Map<String, Double> bars = bars();
    double scale = 380 / Collections.max(bars.values());
    StringBuilder svg = new StringBuilder();
    svg.append(
        format(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"720\" height=\"%d\" font-family=\"sans-serif\" font-size=\"14\">\n",
            56 + 32 * bars.size()));
    svg.append("<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n");
    svg.append(
        "<text x=\"12\" y=\"26\" font-weight=\"bold\">Nanoseconds for a row of 35 columns, on one core</text>\n");
    int y = 44;
    for (Map.Entry<String, Double> bar : bars.entrySet()) {
      double width = scale * bar.getValue();
      String colour =
          bar.getKey().startsWith("DuckDB") || bar.getKey().startsWith("plain")
              ? "#9aa0a6"
              : "#2563eb";
      svg.append(
          format("<text x=\"270\" y=\"%d\" text-anchor=\"end\">%s</text>\n", y + 17, bar.getKey()));
      svg.append(
          format(
              "<rect x=\"280\" y=\"%d\" width=\"%.0f\" height=\"24\" fill=\"%s\"/>\n",
              y, width, colour));
      svg.append(
          format("<text x=\"%.0f\" y=\"%d\">%.0f</text>\n", 286 + width, y + 17, bar.getValue()));
      y += 32;
    }
    return svg + "</svg>\n";
  }

  private Map<String, Double> bars() {
    Map<String, Double> bars = new LinkedHashMap<>();
    bars.put("drawing", draw);
    bars.put("drawing and writing, one warm task", write);
    bars.put("drawing and writing, a whole run", job);
    bars.put("plain write of as many bytes", plain);
    bars.put("DuckDB, random columns", duckDb);
    return bars;
  }

  private static double best(Callable<Long> stage, Path file) throws Exception {
    long best = Long.MAX_VALUE;
    for (int i = 0; i < REPEATS; i++) {
      Files.deleteIfExists(file);
      long start = System.nanoTime();
      if (stage.call() == 0) {
        throw new IOException("A measured stage did nothing");
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    return (double) best;
  }
}
