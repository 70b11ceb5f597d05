package org.megaspark.format;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/** A file in {@code _lease/}. */
public record LeaseJson(
    @JsonProperty("format_version") int formatVersion,
    @JsonProperty("holder") @Nullable Holder holder,
    @JsonProperty("expires") String expires,
    @JsonProperty("token") @Nullable String token,
    @JsonProperty("submission") @Nullable String submission)
    implements Document {
  /** The process that holds it. */
  public record Holder(
      @JsonProperty("host") String host,
      @JsonProperty("namespace") String namespace,
      @JsonProperty("pid") long pid) {}
}
