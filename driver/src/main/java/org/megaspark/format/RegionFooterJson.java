package org.megaspark.format;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The {@code megaspark.search} key in the footer of a file in {@code regions/}. */
public record RegionFooterJson(
    @JsonProperty("format_version") int formatVersion,
    @JsonProperty("origin") OriginJson origin,
    @JsonProperty("search") SearchJson search)
    implements Document {
  public RegionFooterJson {
    Required.fields(origin, search);
  }
}
