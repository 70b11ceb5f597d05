package org.megaspark.format;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The top {@code manifest.json}. Release 0.1.0 left out {@code inputs_ok}. */
public record CorpusManifestJson(
    @JsonProperty("format_version") int formatVersion,
    @JsonProperty("versions") Map<String, String> versions,
    @JsonProperty("options") Options options,
    @JsonProperty("ok") boolean ok,
    @JsonProperty("inputs_ok") @Nullable Boolean inputsOk,
    @JsonProperty("batch") int batch,
    @JsonProperty("started") String started,
    @JsonProperty("finished") String finished,
    @JsonProperty("rows") long rows,
    @JsonProperty("new_rows") long newRows,
    @JsonProperty("statuses") Map<String, Long> statuses,
    @JsonProperty("formulas") List<Summary> formulas)
    implements Document {
  public CorpusManifestJson {
    Required.fields(versions, options, started, finished, statuses, formulas);
  }

  /** The run's flags. */
  public record Options(
      @JsonProperty("samples") @Nullable Long samples,
      @JsonProperty("more") @Nullable Long more,
      @JsonProperty("time_limit_seconds") double timeLimitSeconds,
      @JsonProperty("strategy") StrategyJson strategy,
      @JsonProperty("random_seed") long randomSeed,
      @JsonProperty("int_bits") int intBits,
      @JsonProperty("distinct_on") List<String> distinctOn,
      @JsonProperty("balance") @Nullable List<String> balance,
      @JsonProperty("shares") @Nullable List<ShareJson> shares) {}

  /** One formula in brief. */
  public record Summary(
      @JsonProperty("id") String id,
      @JsonProperty("source") String source,
      @JsonProperty("sha256") @Nullable String sha256,
      @JsonProperty("status") StatusJson status,
      @JsonProperty("message") String message,
      @JsonProperty("rows") long rows,
      @JsonProperty("new_rows") long newRows,
      @JsonProperty("regions") int regions,
      @JsonProperty("seconds") double seconds) {}
}
