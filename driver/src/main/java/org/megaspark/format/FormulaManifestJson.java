package org.megaspark.format;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A formula's {@code manifest.json}. */
public record FormulaManifestJson(
    @JsonProperty("format_version") int formatVersion,
    @JsonProperty("source") String source,
    @JsonProperty("sha256") String sha256,
    @JsonProperty("status") StatusJson status,
    @JsonProperty("message") String message,
    @JsonProperty("rows") long rows,
    @JsonProperty("target") long target,
    @JsonProperty("solutions") @Nullable String solutions,
    @JsonProperty("uniformity") @Nullable UniformityJson uniformity,
    @JsonProperty("strategy") StrategyJson strategy,
    @JsonProperty("random_seed") long randomSeed,
    @JsonProperty("int_bits") int intBits,
    @JsonProperty("distinct_on") List<String> distinctOn,
    @JsonProperty("balance") @Nullable List<String> balance,
    @JsonProperty("shares") @Nullable List<ShareJson> shares,
    @JsonProperty("coverage") @Nullable Coverage coverage,
    @JsonProperty("times") Times times,
    @JsonProperty("counts") Counts counts,
    @JsonProperty("columns") List<Column> columns,
    @JsonProperty("files") List<File> files)
    implements Document {
  public FormulaManifestJson {
    Required.fields(
        source, sha256, status, message, strategy, distinctOn, times, counts, columns, files);
  }

  /** The wire coverage of the first rows. */
  public record Coverage(
      @JsonProperty("rows") long rows, @JsonProperty("percent") double percent) {}

  /** Wall-clock times over all runs. */
  public record Times(
      @JsonProperty("search_seconds") double searchSeconds,
      @JsonProperty("draw_seconds") double drawSeconds,
      @JsonProperty("finished") String finished) {}

  /** The work done. */
  public record Counts(
      @JsonProperty("regions") int regions,
      @JsonProperty("rounds") int rounds,
      @JsonProperty("searches") int searches,
      @JsonProperty("epochs") long epochs,
      @JsonProperty("solver_calls") long solverCalls,
      @JsonProperty("drawn") long drawn) {}

  /** A declared symbol and its Parquet column. */
  public record Column(
      @JsonProperty("symbol") String symbol,
      @JsonProperty("column") String column,
      @JsonProperty("sort") String sort,
      @JsonProperty("bits") int bits) {}

  /** A file in {@code samples/}, and the batch that added it. */
  public record File(
      @JsonProperty("name") String name,
      @JsonProperty("rows") long rows,
      @JsonProperty("bytes") long bytes,
      @JsonProperty("crc32c") String crc32c,
      @JsonProperty("batch") int batch) {}
}
