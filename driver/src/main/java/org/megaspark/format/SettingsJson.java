package org.megaspark.format;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/** The options that decide the rows. Release 0.1.0 left out {@code int_bits_given}. */
public record SettingsJson(
    @JsonProperty("strategy") StrategyJson strategy,
    @JsonProperty("random_seed") long randomSeed,
    @JsonProperty("int_bits") int intBits,
    @JsonProperty("int_bits_given") boolean intBitsGiven,
    @JsonProperty("distinct_on") List<String> distinctOn) {
  public SettingsJson {
    Required.elements(distinctOn);
  }
}
