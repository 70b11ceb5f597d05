package org.megaspark.inspect;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.history.FormulaManifest;
import org.megaspark.model.Model;
import org.megaspark.parquet.BatchReader;
import org.megaspark.parquet.RowReader;
import org.megaspark.parquet.SampleFile;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.StoredScript;
import org.megaspark.term.Formula;

/**
 * A stored formula, parsed, and its rows by position. Both are checked against the manifest before
 * they are handed over. Memory does not grow with the rows.
 */
public final class Samples {
  /** Every {@code stride}th row, from position {@code from} up to but not including {@code to}. */
  public record Stretch(long from, long to, long stride) {}

  private final Configuration hadoop;
  private final Formula formula;
  private final FormulaManifest manifest;
  private final Path folder;
  private final List<SampleFile> files;

  public Samples(StoredFormula stored, FormulaManifest manifest, Configuration hadoop)
      throws IOException {
    this.hadoop = hadoop;
    this.manifest = manifest;
    this.folder = stored.samples();
    this.files = stored.files(manifest);
    try {
      this.formula = StoredScript.formula(stored.scriptOfRows(manifest));
    } catch (ScriptException e) {
      throw new IOException("Cannot read the script of " + stored.id() + ": " + e.getMessage(), e);
    }
  }

  public Formula formula() {
    return formula;
  }

  public long rows() {
    return manifest.rows();
  }

  /** How many rows each file has, in the order of the rows. */
  public List<Long> fileRows() {
    return manifest.files().stream().map(FormulaManifest.DataFile::rows).toList();
  }

  /** Hands over the rows of a stretch in order, for as long as {@code taker} returns true. */
  public void read(Stretch stretch, Predicate<Model> taker) throws IOException {
    long next = stretch.from();
    long start = 0;
    for (SampleFile file : files) {
      long end = Math.min(stretch.to(), start + file.rows());
      if (next < end) {
        try (RowReader reader =
            new RowReader(BatchReader.checked(hadoop, folder, file, formula.symbols()))) {
          for (long at = start; next < end; at = next + 1, next += stretch.stride()) {
            if (next > at) {
              reader.skip(next - at);
            }
            if (!taker.test(requireNonNull(reader.next()))) {
              return;
            }
          }
        }
      }
      start = end;
    }
  }
}
