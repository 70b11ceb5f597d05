package org.megaspark.repair;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megaspark.cluster.Cluster;
import org.megaspark.column.Layout;
import org.megaspark.corpus.FormulaWriter;
import org.megaspark.draw.PackedSources;
import org.megaspark.history.FormulaManifest;
import org.megaspark.parquet.SampleFile;
import org.megaspark.round.FileNames;
import org.megaspark.round.RoundResult;
import org.megaspark.round.RoundRunner;
import org.megaspark.scan.ScriptException;

/** Draws committed rows again, from a formula's stored sources and plans. */
final class Redrawer {
  private record Stored(PackedSources sources, Layout layout) {}

  private final Cluster cluster;
  private final String id;
  private final FormulaWriter writer;
  private final Repair.Parser parser;
  private @Nullable Stored stored;

  Redrawer(Cluster cluster, String id, FormulaWriter writer, Repair.Parser parser) {
    this.cluster = cluster;
    this.id = id;
    this.writer = writer;
    this.parser = parser;
  }

  /**
   * Writes some files of a round again, each under its {@link FileNames#staged} name.
   *
   * @return what was written, under the files' own names
   */
  List<SampleFile> redraw(RoundResult round, List<SampleFile> files)
      throws IOException, InterruptedException {
    if (stored == null) {
      stored = new Stored(writer.regions().sources(), layout());
    }
    List<RoundResult> rounds = writer.history().draws();
    return new RoundRunner(cluster.named(id, "round " + round.plan().round() + " again"))
        .redraw(
            round.plan(),
            files,
            stored.sources(),
            RoundResult.withFiles(rounds.subList(0, rounds.indexOf(round)), writer.files()),
            stored.layout(),
            writer.samples());
  }

  private Layout layout() throws IOException, InterruptedException {
    FormulaManifest manifest = writer.history().manifest();
    try {
      return Layout.of(
          parser.parse().formula().symbols(), manifest.widths(), manifest.distinctOn());
    } catch (ScriptException e) {
      throw new IOException("this version cannot read its script: " + e.getMessage(), e);
    }
  }
}
