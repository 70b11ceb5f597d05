package org.megaspark.job;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.history.CommandBatch;
import org.megaspark.history.CorpusManifest;
import org.megaspark.history.CorpusManifest.Summary;
import org.megaspark.history.Settings;
import org.megaspark.history.Status;
import org.megaspark.history.Versions;
import org.megaspark.loop.FailureReason;
import org.megaspark.solving.SolverOptions;
import org.megaspark.storage.RefusedException;
import org.megaspark.threads.Requests;

/** Sums up a corpus at the end of a run. */
final class TopManifest {
  private TopManifest() {}

  /**
   * The manifest of all formulas.
   *
   * @param done this run's formulas
   * @param stored those that the corpus had before it
   */
  static CorpusManifest of(
      List<Summary> done,
      List<StoredFormula> stored,
      CommandBatch batch,
      SolverOptions solving,
      String sparkVersion,
      Instant started)
      throws IOException {
    SortedMap<String, Summary> all = new TreeMap<>();
    done.forEach(summary -> all.put(summary.id(), summary));
    List<StoredFormula> others =
        stored.stream().filter(formula -> !all.containsKey(formula.id())).toList();
    Requests.each(others, formula -> summary(formula, batch))
        .forEach(summary -> all.put(summary.id(), summary));
    boolean inputsOk = done.stream().noneMatch(summary -> summary.status().isProblem());
    Map<String, Long> statuses = new LinkedHashMap<>();
    for (Status status : Status.values()) {
      statuses.put(
          status.toString(),
          all.values().stream().filter(summary -> summary.status() == status).count());
    }
    Settings settings = batch.settings();
    return new CorpusManifest(
        Versions.FORMAT,
        new TreeMap<>(
            Map.of(
                "megaspark",
                Versions.megaspark(),
                "spark",
                sparkVersion,
                "java",
                Runtime.version().toString())),
        new CorpusManifest.Options(
            batch.samples(),
            batch.more(),
            solving.timeLimit().toMillis() / 1e3,
            settings.strategy(),
            settings.randomSeed(),
            settings.intBits(),
            settings.distinctOn(),
            settings.steering()),
        inputsOk && all.values().stream().noneMatch(summary -> summary.status() == Status.FAILED),
        inputsOk,
        batch.number(),
        started.truncatedTo(ChronoUnit.MILLIS).toString(),
        Instant.now().truncatedTo(ChronoUnit.MILLIS).toString(),
        all.values().stream().mapToLong(Summary::rows).sum(),
        all.values().stream().mapToLong(Summary::newRows).sum(),
        statuses,
        List.copyOf(all.values()));
  }

  private static Summary summary(StoredFormula formula, CommandBatch batch) {
    try {
      return Summary.of(formula.id(), formula.manifest(), batch.number());
    } catch (IOException | RefusedException e) {
      return Summary.unstored(formula.id(), "", FailureReason.of(e));
    }
  }
}
