package org.megaspark.format;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file in {@code _batches/}. Release 0.1.0 left out the inputs. */
public record BatchJson(
    @JsonProperty("format_version") int formatVersion,
    @JsonProperty("number") int number,
    @JsonProperty("settings") SettingsJson settings,
    @JsonProperty("samples") @Nullable Long samples,
    @JsonProperty("more") @Nullable Long more,
    @JsonProperty("usual") long usual,
    @JsonProperty("inputs") @Nullable List<String> inputs)
    implements Document {
  public BatchJson {
    if (inputs != null) {
      Required.elements(inputs);
    }
  }
}
