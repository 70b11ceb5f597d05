package org.megaspark.inspect;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.megaspark.corpus.FormulaManifest;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.model.Model;
import org.megaspark.parquet.RowReader;
import org.megaspark.script.ScriptException;
import org.megaspark.script.ScriptReader;
import org.megaspark.term.Formula;

/** A stored formula, parsed, and its rows by position. Memory does not grow with the rows. */
public final class Samples {
  /** Every {@code stride}th row, from position {@code from} up to but not including {@code to}. */
  public record Stretch(long from, long to, long stride) {}

  private final Configuration hadoop;
  private final Formula formula;
  private final FormulaManifest manifest;
  private final List<Path> files;

  public Samples(StoredFormula stored, FormulaManifest manifest, Configuration hadoop)
      throws IOException {
    this.hadoop = hadoop;
    this.manifest = manifest;
    // A run may have added files since the manifest was read; the earlier ones keep their places.
    this.files = stored.files();
    try {
      this.formula = ScriptReader.read(stored.script()).formula();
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
    for (int file = 0; file < manifest.files().size(); file++) {
      long end = Math.min(stretch.to(), start + manifest.files().get(file).rows());
      if (next < end) {
        try (RowReader reader = RowReader.open(hadoop, files.get(file), formula.symbols())) {
          for (long at = start; next < end; at = next + 1, next += stretch.stride()) {
            if (next > at) {
              reader.skip(next - at);
            }
            if (!taker.test(next(reader, files.get(file)))) {
              return;
            }
          }
        }
      }
      start = end;
    }
  }

  private static Model next(RowReader reader, Path file) throws IOException {
    Model row = reader.next();
    if (row == null) {
      throw new IOException("Cannot read " + file + ": it has fewer rows than its manifest says");
    }
    return row;
  }
}
