package org.megaspark.format;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file in {@code rounds/}, less its {@link RecordChecksum}. */
public record RoundJson(
    @JsonProperty("format_version") int formatVersion,
    @JsonProperty("number") int number,
    @JsonProperty("batch") int batch,
    @JsonProperty("committed") String committed,
    @JsonProperty("origin") OriginJson origin,
    @JsonProperty("target") long target,
    @JsonProperty("searches") List<SearchJson> searches,
    @JsonProperty("draw") @Nullable DrawJson draw,
    @JsonProperty("draw_seconds") double drawSeconds,
    @JsonProperty("ending") @Nullable Ending ending,
    @JsonProperty("columns") @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable List<FormulaManifestJson.Column> columns,
    @JsonProperty("redrawn") @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable List<DrawJson.File> redrawn)
    implements Document {
  public RoundJson {
    Required.fields(committed, origin, searches);
    Required.fields(origin.source(), origin.sha256(), origin.settings());
  }

  /** How the formula ended. Release 0.1.0 left out the version. */
  public record Ending(
      @JsonProperty("status") StatusJson status,
      @JsonProperty("message") String message,
      @JsonProperty("columns") List<FormulaManifestJson.Column> columns,
      @JsonProperty("coverage") FormulaManifestJson.@Nullable Coverage coverage,
      @JsonProperty("solutions") @Nullable String solutions,
      @JsonProperty("uniformity") @JsonInclude(JsonInclude.Include.NON_NULL)
          @Nullable UniformityJson uniformity,
      @JsonProperty("version") @Nullable String version) {
    public Ending {
      Required.fields(status, message, columns);
    }
  }
}
