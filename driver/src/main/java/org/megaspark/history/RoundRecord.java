package org.megaspark.history;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megaspark.history.FormulaManifest.Coverage;
import org.megaspark.parquet.SampleFile;
import org.megaspark.round.RoundResult;

/**
 * A committed round: a file in {@code rounds/}, written once. The records are the truth about a
 * formula. A file that none names is a leftover, and the manifests only sum them up.
 *
 * @param target how many rows the formula was to have in all
 * @param searches the searches since the previous record
 * @param draw the plan and its files; null in a round that drew nothing
 * @param ending null unless the formula ended with this round
 * @param columns null unless this round has the first rows, and no ending to describe them
 * @param redrawn null, or files of earlier rounds that were drawn again and came out in other bytes
 */
public record RoundRecord(
    int formatVersion,
    int number,
    int batch,
    String committed,
    Origin origin,
    long target,
    List<SearchRecord> searches,
    @Nullable RoundResult draw,
    double drawSeconds,
    @Nullable Ending ending,
    @Nullable List<FormulaManifest.Column> columns,
    @Nullable List<SampleFile> redrawn) {

  /**
   * What only the end of a formula's work can tell.
   *
   * @param solutions how many rows the formula has in all; null if that is not known
   * @param version the megaspark that gave the status; 0.1.0 left it out
   */
  public record Ending(
      Status status,
      String message,
      List<FormulaManifest.Column> columns,
      @Nullable Coverage coverage,
      @Nullable BigInteger solutions,
      @Nullable Uniformity uniformity,
      @Nullable String version) {
    /** An ending that this megaspark has come to. */
    public Ending(
        Status status,
        String message,
        List<FormulaManifest.Column> columns,
        @Nullable Coverage coverage,
        @Nullable BigInteger solutions,
        @Nullable Uniformity uniformity) {
      this(status, message, columns, coverage, solutions, uniformity, Versions.megaspark());
    }
  }

  /** The record after this one, which says only that these files have new sizes and checksums. */
  public RoundRecord followedBy(List<SampleFile> files, String now) {
    return new RoundRecord(
        Versions.FORMAT,
        number + 1,
        batch,
        now,
        origin,
        target,
        List.of(),
        null,
        0,
        ending,
        null,
        files);
  }

  long rows() {
    return draw == null ? 0 : draw.rows();
  }
}
