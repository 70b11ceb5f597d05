package org.megaspark.bench;

import static org.megaspark.bench.Markdown.bytes;
import static org.megaspark.bench.Markdown.format;

import java.io.IOException;
import java.util.List;
import org.megaspark.round.RoundPlanner;

/**
 * Works out a trillion bulk rows on a cluster, and runs the driver's side of it with tiny tasks.
 */
record Trillion(Runs runs, Costs costs) {
  private static final long ROWS = 1_000_000_000_000L;
  private static final int EXECUTORS = 1000;
  private static final int CORES = 4 * EXECUTORS;
  private static final int TINY_FILE_ROWS = 10;

  /** Runs all the tasks, or only one round's. */
  String table(boolean allTasks, long divisor) throws IOException, InterruptedException {
    long perFile =
        RoundPlanner.plan(costs.sources(), List.of(), ROWS, costs.layout(), 1)
            .orElseThrow()
            .candidatesPerFile();
    long files = (ROWS + perFile - 1) / perFile;
    long tried = (allTasks ? files : Math.min(files, BareJob.ROUND_FILES)) / divisor;
    BareJob.Figures tiny =
        BareJob.Figures.parse(
            runs.java(
                    2,
                    BareJob.class,
                    Shape.PLAIN,
                    tried * TINY_FILE_ROWS,
                    runs.fresh("corpus"),
                    tried)
                .out());
    double seconds = ROWS * costs.write() / 1e9 / CORES;

    Markdown table = new Markdown("what", "size", "from");
    table.row(
        "rows on disk", bytes(ROWS * costs.bytes()), format("%.0f bytes a row", costs.bytes()));
    table.row(
        "tasks and files",
        format("%,d", files),
        format("%,d rows or %s each", perFile, bytes(perFile * costs.bytes())));
    table.row(
        "rounds",
        format("%,d", (files + BareJob.ROUND_FILES - 1) / BareJob.ROUND_FILES),
        format("at most %,d files each", BareJob.ROUND_FILES));
    table.row(
        "plan, sent to each executor",
        bytes((double) costs.planBytes()),
        format("%,d regions", costs.sources().size()));
    table.row(
        "round records; the manifest is as large",
        bytes((double) tiny.recordBytes() * files / tried),
        format("%d bytes a file", tiny.recordBytes() / tried));
    table.row(
        "drawing and writing",
        format("%.0f s", seconds),
        format("%.0f ns a row on %,d cores", costs.write(), CORES));
    table.row(
        "what the store must take for that",
        bytes(ROWS * costs.bytes() / seconds) + "/s",
        format("at 1 GB/s an executor it takes %.0f s", ROWS * costs.bytes() / 1e9 / EXECUTORS));
    table.row(
        "the driver's share",
        format("under %.0f s", tiny.seconds() * files / tried),
        format(
            "%,d tiny tasks took %.0f s, their own work included, and left %s of heap",
            tried, tiny.seconds(), bytes((double) tiny.heapBytes())));
    table.row("shuffle, with disjoint regions", "none", "");
    table.row(
        "shuffle, if all regions overlap",
        bytes(12.0 * ROWS),
        format(
            "12 bytes a row; at least %.0f s more",
            ROWS * (costs.draw() + costs.fingerprint() + costs.exchange()) / 1e9 / CORES));
    table.row("shuffle of `verify`", bytes(8.0 * ROWS), "8 bytes a row");
    return table.toString();
  }
}
