package org.megaspark.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.megaspark.column.Layout;
import org.megaspark.corpus.CorpusWriter;
import org.megaspark.corpus.FormulaWriter;
import org.megaspark.corpus.ScriptFile;
import org.megaspark.draw.RandomRegions;
import org.megaspark.history.CommandBatch;
import org.megaspark.history.CorpusManifest;
import org.megaspark.history.FormulaManifest;
import org.megaspark.history.Origin;
import org.megaspark.history.RoundRecord;
import org.megaspark.history.Settings;
import org.megaspark.history.Status;
import org.megaspark.history.Versions;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.round.RoundPlan;
import org.megaspark.round.RoundPlanner;
import org.megaspark.round.RoundResult;
import org.megaspark.round.RoundRunner;
import org.megaspark.script.ScriptReader;
import org.megaspark.storage.Sha256;
import org.megaspark.term.Symbol;

/**
 * Writes a corpus whose books are in order, from regions that need not be sound or disjoint: all
 * their rows go in, with no deduplication. Its one formula has the id {@code f}.
 */
record Forgery(String script, Settings settings, List<Region> regions, int files) {
  Forgery(String script, List<Region> regions, int files) {
    this(script, Settings.DEFAULT, regions, files);
  }

  void write(JavaSparkContext spark, Path folder) throws Exception {
    byte[] bytes = script.getBytes(UTF_8);
    List<Symbol> symbols = ScriptReader.read(bytes).formula().symbols();
    Layout layout =
        Layout.of(symbols, Widths.uniform(symbols.size(), settings.intBits()), List.of());
    long rows = regions.stream().mapToLong(Region::capacity).sum();
    RoundPlan honest =
        RoundPlanner.plan(RandomRegions.sources(regions), List.of(), rows, layout, 1)
            .orElseThrow()
            .inFiles(files);
    RoundPlan plan =
        new RoundPlan(
            honest.scheme(),
            0,
            1,
            regions.size(),
            rows,
            rows,
            honest.candidatesPerFile(),
            honest.shares(),
            List.of());
    String sha256 = Sha256.text(bytes);
    List<FormulaManifest.Column> columns =
        symbols.stream()
            .map(
                each ->
                    new FormulaManifest.Column(
                        each.name(), each.name(), each.sort().toString(), settings.intBits()))
            .toList();

    try (CorpusWriter corpus =
        CorpusWriter.create(folder.toString(), spark.hadoopConfiguration())) {
      CommandBatch batch = new CommandBatch(Versions.FORMAT, 0, settings, rows, null, rows);
      corpus.begin(batch);
      FormulaWriter formula = corpus.formula("f", batch);
      formula.storeScript(ScriptFile.SMTLIB, new ByteArrayInputStream(bytes));
      RoundResult drawn =
          new RoundRunner(spark)
              .run(
                  plan,
                  RandomRegions.sources(regions),
                  List.of(),
                  layout,
                  formula.samples(),
                  count -> {});
      formula.commit(
          new Origin("f.smt2", sha256, settings),
          rows,
          drawn,
          0,
          new RoundRecord.Ending(Status.COMPLETE, "", columns, null, null, null));
      formula.publish();
      CorpusManifest.Options options =
          new CorpusManifest.Options(
              rows,
              null,
              1,
              settings.strategy(),
              1,
              settings.intBits(),
              settings.distinctOn(),
              settings.steering());
      CorpusManifest.Summary summary =
          CorpusManifest.Summary.of("f", formula.history().manifest(), 0);
      corpus.publish(
          new CorpusManifest(
              Versions.FORMAT,
              Map.of(),
              options,
              /* ok= */ true,
              /* inputsOk= */ true,
              0,
              "",
              "",
              rows,
              rows,
              Map.of(),
              List.of(summary)));
    }
  }
}
