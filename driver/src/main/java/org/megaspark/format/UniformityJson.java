package org.megaspark.format;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What is known of the rows of {@code --strategy uniform}. */
public enum UniformityJson {
  @JsonProperty("exact")
  EXACT,
  @JsonProperty("approximate")
  APPROXIMATE
}
