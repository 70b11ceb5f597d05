package org.megaspark.history;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megaspark.search.Strategy;
import org.megaspark.steer.Steering;

/**
 * The top {@code manifest.json}, written when a run ends. It is enough to alert on.
 *
 * @param ok whether that run's inputs have no problem, and no other formula is {@code failed}
 * @param inputsOk the first of the two alone; null from release 0.1.0, where {@code ok} is that
 * @param batch the batch that the run completed
 * @param newRows the rows that the batch added
 * @param statuses how many formulas have each status
 * @param formulas every formula of the corpus, by id
 */
public record CorpusManifest(
    int formatVersion,
    Map<String, String> versions,
    Options options,
    boolean ok,
    @Nullable Boolean inputsOk,
    int batch,
    String started,
    String finished,
    long rows,
    long newRows,
    Map<String, Long> statuses,
    List<Summary> formulas) {

  /** Whether one of the run's own inputs has a problem. */
  public boolean hasFaultyInput() {
    return !(inputsOk == null ? ok : inputsOk);
  }

  /** The run's options. */
  public record Options(
      @Nullable Long samples,
      @Nullable Long more,
      double timeLimitSeconds,
      Strategy strategy,
      long randomSeed,
      int intBits,
      List<String> distinctOn,
      Steering steering) {}

  /**
   * One formula in brief.
   *
   * @param sha256 null where the input could not be read, and so has no folder
   */
  public record Summary(
      String id,
      String source,
      @Nullable String sha256,
      Status status,
      String message,
      long rows,
      long newRows,
      int regions,
      double seconds) {

    /** Sums up a formula; its new rows are those of {@code batch}. */
    public static Summary of(String id, FormulaManifest formula, int batch) {
      long newRows =
          formula.files().stream()
              .filter(file -> file.batch() == batch)
              .mapToLong(FormulaManifest.DataFile::rows)
              .sum();
      return new Summary(
          id,
          formula.source(),
          formula.sha256(),
          formula.status(),
          formula.message(),
          formula.rows(),
          newRows,
          formula.counts().regions(),
          History.rounded(formula.times().searchSeconds() + formula.times().drawSeconds()));
    }

    /** A formula of which nothing could be stored. */
    public static Summary unstored(String id, String source, String reason) {
      return new Summary(id, source, null, Status.FAILED, reason, 0, 0, 0, 0);
    }

    /** The same formula, which this run had to leave as it was. */
    public Summary failed(String reason) {
      return new Summary(
          id, source, sha256, Status.FAILED, reason, rows, newRows, regions, seconds);
    }
  }
}
