package org.megaspark.check;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.megaspark.corpus.CorpusManifest;
import org.megaspark.corpus.FormulaManifest;
import org.megaspark.corpus.History;
import org.megaspark.corpus.Status;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.parquet.Storage;

/** The checks that read no row: that manifests, round records and the files in the store agree. */
final class Bookkeeping {
  private final StoredFormula stored;
  private final FormulaManifest manifest;
  private final List<String> faults;

  Bookkeeping(StoredFormula stored, FormulaManifest manifest, List<String> faults) {
    this.stored = stored;
    this.manifest = manifest;
    this.faults = faults;
  }

  void checkRecords() throws IOException {
    if (stored.storedManifest().isEmpty()) {
      faults.add("manifest.json is missing or cut; --resume rebuilds it");
    }
    if (!sha256(stored.script()).equals(manifest.sha256())) {
      faults.add("formula.smt2 is not the script that the manifest names: its SHA-256 differs");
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
  List<Part> checkFiles(Configuration hadoop) throws IOException {
    Map<String, Long> sizes = sizes(hadoop);
    List<Part> whole = new ArrayList<>();
    for (Part part : Part.of(stored, manifest)) {
      Long size = sizes.remove(part.path().getName());
      if (size == null) {
        faults.add(part.name() + " is missing");
      } else if (size != part.bytes()) {
        faults.add(
            "%s %s: it has %d bytes, and the manifest says %d"
                .formatted(
                    part.name(), size < part.bytes() ? "is cut" : "has grown", size, part.bytes()));
      } else {
        whole.add(part);
      }
    }
    // Readers pass over hidden files, such as the attempts of a run that is still writing.
    sizes.keySet().stream()
        .filter(
            name -> name.endsWith(".parquet") || !(name.startsWith(".") || name.startsWith("_")))
        .forEach(name -> faults.add("samples/" + name + " is not in the manifest"));
    return whole;
  }

  private Map<String, Long> sizes(Configuration hadoop) throws IOException {
    Map<String, Long> sizes = new TreeMap<>();
    try {
      for (FileStatus file :
          Storage.fileSystem(stored.samples(), hadoop).listStatus(stored.samples())) {
        sizes.put(file.getPath().getName(), file.getLen());
      }
      return sizes;
    } catch (FileNotFoundException noRows) {
      return sizes;
    }
  }

  private static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every Java has SHA-256", e);
    }
  }
}
