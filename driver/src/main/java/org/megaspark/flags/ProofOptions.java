package org.megaspark.flags;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.megaspark.closure.Provers;
import org.megaspark.solving.SolverOptions;
import picocli.CommandLine.Option;

/** What Z3 may spend to tell missed from impossible; a picocli mixin. */
public final class ProofOptions {
  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "Most time spent on one formula to prove what its rows miss impossible. What stays undecided counts as missed. Default: 10s, and less in a large suite.")
  @Nullable Duration timeLimit;

  @Option(
      names = "--solver-memory",
      paramLabel = "SIZE",
      converter = Converters.Size.class,
      description =
          "Most memory of one solver process. Past it, the proofs so far stand. Default: 4g.")
  long solverMemory = SolverOptions.DEFAULT.memoryBytes();

  /** The caller closes them. {@code usual} is the limit if the user gave none. */
  public Provers provers(Duration usual) {
    return Provers.of(timeLimit == null ? usual : timeLimit, solverMemory);
  }
}
