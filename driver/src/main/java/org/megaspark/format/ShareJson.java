package org.megaspark.format;

import com.fasterxml.jackson.annotation.JsonProperty;

/** One {@code --share}. */
public record ShareJson(
    @JsonProperty("term") String term, @JsonProperty("percent") double percent) {
  public ShareJson {
    Required.fields(term);
  }
}
