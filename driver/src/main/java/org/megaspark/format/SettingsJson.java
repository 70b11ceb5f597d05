package org.megaspark.format;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options that decide the rows. Release 0.1.0 left out {@code int_bits_given}, and had no
 * steering.
 */
public record SettingsJson(
    @JsonProperty("strategy") StrategyJson strategy,
    @JsonProperty("random_seed") long randomSeed,
    @JsonProperty("int_bits") int intBits,
    @JsonProperty("int_bits_given") boolean intBitsGiven,
    @JsonProperty("distinct_on") List<String> distinctOn,
    @JsonProperty("balance") @JsonInclude(JsonInclude.Include.NON_EMPTY)
        @Nullable List<String> balance,
    @JsonProperty("shares") @JsonInclude(JsonInclude.Include.NON_EMPTY)
        @Nullable List<ShareJson> shares) {
  public SettingsJson {
    Required.elements(distinctOn);
  }
}
