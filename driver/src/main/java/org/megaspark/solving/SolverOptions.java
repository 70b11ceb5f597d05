package org.megaspark.solving;

import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.megaspark.storage.RefusedException;

/**
 * What the searches may use.
 *
 * @param timeLimit the most time that a run spends searching one formula
 * @param memoryBytes the most memory of one solver process
 * @param solvers how many searches run at once; null for one on each core of the place
 */
public record SolverOptions(
    Duration timeLimit, long memoryBytes, Place place, @Nullable Integer solvers) {
  public static final SolverOptions DEFAULT =
      new SolverOptions(Duration.ofSeconds(60), 4L << 30, Place.DRIVER, null);

  static final int MOST_SOLVERS = 4096;

  /** Where the solver processes run. */
  public enum Place {
    DRIVER,
    EXECUTORS;

    /** The name on the command line. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public SolverOptions {
    if (solvers != null && (solvers < 1 || solvers > MOST_SOLVERS)) {
      throw new RefusedException(
          "Invalid --solvers: %d (allowed: 1 to %d)".formatted(solvers, MOST_SOLVERS));
    }
  }
}
