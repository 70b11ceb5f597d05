package org.megaspark.format;

import com.fasterxml.jackson.annotation.JsonProperty;

/** How a formula ended. */
public enum StatusJson {
  @JsonProperty("complete")
  COMPLETE,
  @JsonProperty("exhausted")
  EXHAUSTED,
  @JsonProperty("timeout")
  TIMEOUT,
  @JsonProperty("unsat")
  UNSAT,
  @JsonProperty("unknown")
  UNKNOWN,
  @JsonProperty("unsupported")
  UNSUPPORTED,
  @JsonProperty("invalid")
  INVALID,
  @JsonProperty("failed")
  FAILED
}
