package org.megaspark.format;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One search of a formula. Release 0.1.0 left out the version. */
public record SearchJson(
    @JsonProperty("number") int number,
    @JsonProperty("batch") int batch,
    @JsonProperty("target") long target,
    @JsonProperty("outcome") @Nullable Outcome outcome,
    @JsonProperty("message") String message,
    @JsonProperty("regions") int regions,
    @JsonProperty("widths") List<Integer> widths,
    @JsonProperty("epochs") long epochs,
    @JsonProperty("solver_calls") long solverCalls,
    @JsonProperty("seconds") double seconds,
    @JsonProperty("seconds_in_run") double secondsInRun,
    @JsonProperty("version") @Nullable String version) {
  /** Why it stopped. */
  public enum Outcome {
    @JsonProperty("ENOUGH")
    ENOUGH,
    @JsonProperty("EXHAUSTED")
    EXHAUSTED,
    @JsonProperty("TIMEOUT")
    TIMEOUT,
    @JsonProperty("UNSAT")
    UNSAT,
    @JsonProperty("UNKNOWN")
    UNKNOWN,
    @JsonProperty("UNSUPPORTED")
    UNSUPPORTED,
    @JsonProperty("INVALID")
    INVALID,
    @JsonProperty("FAILED")
    FAILED
  }
}
