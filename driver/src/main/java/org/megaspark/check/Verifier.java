package org.megaspark.check;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.megaspark.corpus.Corpus;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.history.CorpusManifest;
import org.megaspark.history.FormulaManifest;
import org.megaspark.storage.RefusedException;

/**
 * Checks that every row of a formula satisfies it, that none repeats, and that its files and counts
 * are those of the manifests. One formula's faults never keep another from being checked.
 */
public final class Verifier {
  /**
   * What was found of one formula.
   *
   * @param rows how many rows the files that could be checked should hold
   * @param notes what is worth knowing, and no fault
   */
  public record Verdict(String id, long rows, List<String> faults, List<String> notes) {}

  private final JavaSparkContext spark;
  private final Corpus corpus;
  private final Map<String, CorpusManifest.Summary> summaries = new HashMap<>();

  public Verifier(JavaSparkContext spark, Corpus corpus) {
    this.spark = spark;
    this.corpus = corpus;
    corpus
        .manifest()
        .ifPresent(top -> top.formulas().forEach(summary -> summaries.put(summary.id(), summary)));
  }

  /** The faults of the top manifest that belong to no one formula. */
  public List<String> corpusFaults() {
    if (corpus.manifest().isEmpty()) {
      return List.of("manifest.json is missing or cut, so no run has ended; --resume finishes it");
    }
    long claimed = corpus.manifest().orElseThrow().rows();
    long listed = summaries.values().stream().mapToLong(CorpusManifest.Summary::rows).sum();
    return claimed == listed
        ? List.of()
        : List.of(
            "manifest.json claims %d rows, and its formulas add up to %d"
                .formatted(claimed, listed));
  }

  /** Throws only if the check itself fails, as when Spark loses its executors. */
  public Verdict verify(StoredFormula stored) throws IOException, InterruptedException {
    Configuration hadoop = spark.hadoopConfiguration();
    List<String> faults = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    List<Part> parts;
    FormulaFiles files;
    try {
      FormulaManifest manifest = manifest(stored);
      ManifestCheck check = new ManifestCheck(stored, manifest, faults, notes);
      CorpusManifest.Summary summary = summaries.get(stored.id());
      if (summary != null) {
        check.checkAgainst(summary);
      } else if (corpus.manifest().isPresent()) {
        faults.add("the top manifest does not list it");
      }
      parts = check.checkFiles();
      check.checkRecords();
      if (parts.isEmpty()) {
        stored.script(manifest);
        return new Verdict(stored.id(), 0, faults, notes);
      }
      files = new FormulaFiles(stored, manifest, hadoop);
    } catch (IOException | RefusedException e) {
      faults.add(String.valueOf(e.getMessage()));
      return new Verdict(stored.id(), 0, faults, notes);
    }
    faults.addAll(new RowCheck(spark, files, parts).run());
    return new Verdict(stored.id(), parts.stream().mapToLong(Part::rows).sum(), faults, notes);
  }

  /** As it is stored, even if it does not add up: that is only one of the faults to find. */
  private static FormulaManifest manifest(StoredFormula stored) throws IOException {
    Optional<FormulaManifest> manifest = stored.storedManifest();
    return manifest.isPresent() ? manifest.get() : stored.manifest();
  }
}
