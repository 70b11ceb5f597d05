package org.megaspark.check;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.history.CorpusManifest;
import org.megaspark.history.FormulaManifest;
import org.megaspark.history.History;
import org.megaspark.history.Status;
import org.megaspark.parquet.Damage;
import org.megaspark.round.FileNames;

/** The checks that read no row: that manifests, round records and the files in the store agree. */
final class ManifestCheck {
  private final StoredFormula stored;
  private final FormulaManifest manifest;
  private final List<String> faults;
  private final List<String> notes;

  ManifestCheck(
      StoredFormula stored, FormulaManifest manifest, List<String> faults, List<String> notes) {
    this.notes = notes;
    this.stored = stored;
    this.manifest = manifest;
    this.faults = faults;
  }

  void checkRecords() throws IOException {
    if (stored.storedManifest().isEmpty()) {
      faults.add("manifest.json is missing or cut; --resume rebuilds it");
    }
    long listed = manifest.files().stream().mapToLong(FormulaManifest.DataFile::rows).sum();
    if (listed != manifest.rows()) {
      faults.add(
          "manifest.json claims %d rows, and its files add up to %d"
              .formatted(manifest.rows(), listed));
    }
    if (manifest.status() == Status.COMPLETE && listed < manifest.target()) {
      faults.add(
          "manifest.json says complete, with %d of %d rows".formatted(listed, manifest.target()));
    }
    try {
      History history = stored.rounds();
      if (history.records().isEmpty() || !history.manifest().files().equals(manifest.files())) {
        faults.add("manifest.json and the records in rounds/ list different files");
      } else if (!describesRowsAs(history.manifest())) {
        faults.add(
            "manifest.json and the records in rounds/ differ in status, columns or distinct_on; --resume rebuilds it");
      }
      stored.regions();
    } catch (IOException e) {
      faults.add(String.valueOf(e.getMessage()));
    }
  }

  void checkAgainst(CorpusManifest.Summary summary) {
    if (summary.rows() != manifest.rows()) {
      faults.add(
          "the top manifest claims %d rows, and the formula's own %d"
              .formatted(summary.rows(), manifest.rows()));
    }
  }

  /** Compares the listing with the manifest, and returns the parts that are there to be read. */
  List<Part> checkFiles() throws IOException {
    Map<String, Long> sizes = stored.sampleSizes();
    List<Part> whole = new ArrayList<>();
    for (Part part : Part.of(stored, manifest)) {
      Long size = sizes.remove(part.file().name());
      String detail =
          size == null
              ? ""
              : ": it has %d bytes, and the manifest says %d".formatted(size, part.file().bytes());
      Damage.ofSize(part.file(), size)
          .ifPresentOrElse(
              damage -> faults.add(part.name() + " " + damage + detail + "; " + damage.remedy()),
              () -> whole.add(part));
    }
    sizes.keySet().forEach(this::checkUnlisted);
    return whole;
  }

  /** Readers pass over hidden files, such as the attempts of a run that is still writing. */
  private void checkUnlisted(String name) {
    String unlisted = "samples/" + name + " is not in the manifest";
    if (name.endsWith(".parquet")) {
      faults.add(
          unlisted
              + (FileNames.isOurs(name)
                  ? "; --resume removes it"
                  : ", and no run wrote it; move it, or a reader of *.parquet takes its rows too"));
    } else if (!name.startsWith(".") && !name.startsWith("_")) {
      notes.add(unlisted + ", and no run wrote it; a reader of the whole folder may fail on it");
    }
  }

  private boolean describesRowsAs(FormulaManifest recorded) {
    return manifest.status() == recorded.status()
        && manifest.columns().equals(recorded.columns())
        && manifest.distinctOn().equals(recorded.distinctOn());
  }
}
