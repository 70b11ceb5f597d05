package org.megaspark.job;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.megaspark.corpus.Corpus;
import org.megaspark.corpus.CorpusWriter;
import org.megaspark.corpus.FormulaWriter;
import org.megaspark.corpus.ScriptFile;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.history.CommandBatch;
import org.megaspark.history.Origin;
import org.megaspark.history.RoundRecord;
import org.megaspark.history.SearchRecord;
import org.megaspark.history.Settings;
import org.megaspark.history.Versions;
import org.megaspark.parquet.SampleFile;
import org.megaspark.round.FileNames;
import org.megaspark.round.ForgedPlans;
import org.megaspark.round.RoundPlan;
import org.megaspark.round.RoundResult;

/**
 * Copies a corpus as if another drawing scheme had made it. The copy claims the default random
 * seed, and has its regions in reverse, so today's scheme gives other rows at the stored indices.
 * Its files count as drawn again in another encoding, so only its last record has their checksums.
 */
record OtherScheme(int scheme, Configuration hadoop) {
  void copy(Path from, Path to) throws IOException {
    try (CorpusWriter corpus = CorpusWriter.create(to.toString(), hadoop)) {
      Corpus original = Corpus.open(from.toString(), hadoop);
      for (StoredFormula formula : original.formulas()) {
        RoundRecord last = formula.rounds().last().orElseThrow();
        Settings was = last.origin().settings();
        Settings settings =
            new Settings(
                was.strategy(),
                Settings.DEFAULT.randomSeed(),
                was.intBits(),
                was.intBitsGiven(),
                was.distinctOn(),
                was.steering());
        CommandBatch batch =
            new CommandBatch(Versions.FORMAT, 0, settings, last.target(), null, last.target());
        corpus.begin(batch);
        Origin origin = new Origin(last.origin().source(), last.origin().sha256(), settings);
        copy(formula, corpus.formula(formula.id(), batch), origin);
      }
      corpus.publish(original.manifest().orElseThrow());
    }
  }

  private void copy(StoredFormula formula, FormulaWriter writer, Origin origin) throws IOException {
    writer.storeScript(ScriptFile.SMTLIB, new ByteArrayInputStream(formula.script()));
    List<byte[]> reversed = Arrays.asList(formula.regions().sources().pack());
    Collections.reverse(reversed);
    Iterator<byte[]> sources = reversed.iterator();
    List<SampleFile> redrawn = new ArrayList<>();
    for (RoundRecord record : formula.rounds().records()) {
      for (SearchRecord search : record.searches()) {
        writer.storeSearch(
            origin, search, Stream.generate(sources::next).limit(search.regions()).toList());
      }
      RoundResult draw =
          record.draw() == null
              ? null
              : copy(
                  record.draw(),
                  Path.of(formula.samples().toUri()),
                  Path.of(writer.samples().toUri()),
                  redrawn);
      writer.commit(origin, record.target(), draw, 0, record.ending());
    }
    writer.replace(redrawn);
    writer.publish();
  }

  private RoundResult copy(RoundResult round, Path from, Path to, List<SampleFile> redrawn)
      throws IOException {
    RoundPlan was = round.plan();
    RoundPlan plan = ForgedPlans.of(was, scheme, Settings.DEFAULT.randomSeed());
    List<SampleFile> files = new ArrayList<>();
    for (SampleFile file : round.files()) {
      String name = file.name().replace(was.filePrefix(), plan.filePrefix());
      Files.copy(from.resolve(file.name()), Files.createDirectories(to).resolve(name));
      Files.copy(to.resolve(name), to.resolve(FileNames.staged(name)));
      files.add(new SampleFile(name, file.rows(), file.bytes(), "00000000"));
      redrawn.add(new SampleFile(name, file.rows(), file.bytes(), file.crc32c()));
    }
    return new RoundResult(plan, round.drawn(), files);
  }
}
