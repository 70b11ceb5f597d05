package org.megaspark.format;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What regions and rows were made from. */
public record OriginJson(
    @JsonProperty("source") String source,
    @JsonProperty("sha256") String sha256,
    @JsonProperty("settings") SettingsJson settings) {}
