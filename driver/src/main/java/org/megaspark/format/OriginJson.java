package org.megaspark.format;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What regions and rows were made from. */
public record OriginJson(
    @JsonProperty("source") String source,
    @JsonProperty("sha256") String sha256,
    @JsonProperty("settings") SettingsJson settings,
    @JsonProperty("sampling_set") @JsonInclude(JsonInclude.Include.NON_EMPTY)
        @Nullable List<String> samplingSet) {
  public OriginJson {
    if (samplingSet != null) {
      Required.elements(samplingSet);
    }
  }
}
