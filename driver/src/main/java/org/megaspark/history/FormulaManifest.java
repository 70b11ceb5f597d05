package org.megaspark.history;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megaspark.parquet.SampleFile;
import org.megaspark.region.Widths;
import org.megaspark.search.Strategy;
import org.megaspark.steer.Steering;

/**
 * A formula's {@code manifest.json}: a pure function of its round records.
 *
 * @param message the reason for the status, and any warnings
 * @param target how many rows were asked for in all
 * @param solutions how many rows the formula has in all; null if that is not known
 * @param uniformity null unless the strategy is {@code uniform}, and there are rows
 * @param files the files in {@code samples/}, in the order of the rows
 * @param coverage null with no rows
 */
public record FormulaManifest(
    int formatVersion,
    String source,
    String sha256,
    Status status,
    String message,
    long rows,
    long target,
    @Nullable BigInteger solutions,
    @Nullable Uniformity uniformity,
    Strategy strategy,
    long randomSeed,
    int intBits,
    List<String> distinctOn,
    Steering steering,
    @Nullable Coverage coverage,
    Times times,
    Counts counts,
    List<Column> columns,
    List<DataFile> files) {
  /** The records that it is made from may have been edited. */
  public FormulaManifest {
    if (strategy == null) {
      throw new IllegalArgumentException("a field is missing");
    }
  }

  /** A declared symbol, its Parquet column, and how many bits its integers may take. */
  public record Column(String symbol, String column, String sort, int bits) {}

  /** A file of rows, marked with the batch that added it. */
  public record DataFile(String name, long rows, long bytes, String crc32c, int batch) {
    public SampleFile sampleFile() {
      return new SampleFile(name, rows, bytes, crc32c);
    }
  }

  /** The wire coverage of the first {@code rows} rows. */
  public record Coverage(long rows, double percent) {}

  /** Wall-clock times, summed over all runs, and the instant of the last commit. */
  public record Times(double searchSeconds, double drawSeconds, String finished) {}

  /** The work done; {@code drawn} counts the candidate rows, repeats included. */
  public record Counts(
      int regions, int rounds, int searches, long epochs, long solverCalls, long drawn) {}

  public Widths widths() {
    return new Widths(columns.stream().map(Column::bits).toList());
  }
}
