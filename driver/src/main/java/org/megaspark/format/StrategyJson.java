package org.megaspark.format;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The value of {@code --strategy}. */
public enum StrategyJson {
  @JsonProperty("auto")
  AUTO,
  @JsonProperty("boxes")
  BOXES,
  @JsonProperty("mega")
  MEGA,
  @JsonProperty("megab")
  MEGAB,
  @JsonProperty("smtint")
  SMTINT,
  @JsonProperty("uniform")
  UNIFORM
}
