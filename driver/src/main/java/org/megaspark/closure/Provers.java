package org.megaspark.closure;

import java.time.Duration;
import org.megaspark.process.SolverPool;

/** The solver processes of one command, and the time that each formula's proofs may take. */
public record Provers(SolverPool pool, Duration limit) implements AutoCloseable {
  /** Each holds a formula in Z3. */
  private static final int MOST_PROCESSES = 4;

  private static final Duration FOR_ONE = Duration.ofSeconds(10);
  private static final Duration FOR_A_SUITE = Duration.ofMinutes(1);

  /** In less, Z3 does not even take in a small formula. */
  private static final Duration LEAST = Duration.ofMillis(100);

  /** No process starts until a formula needs one. */
  public static Provers of(Duration limit, long memoryBytes) {
    return new Provers(new SolverPool(processes(), memoryBytes), limit);
  }

  /** The limit under which the proofs for so many formulas take about a minute at most. */
  public static Duration shareOfOneIn(int formulas) {
    long share = FOR_A_SUITE.toMillis() * processes() / Math.max(1, formulas);
    return Duration.ofMillis(Math.max(LEAST.toMillis(), Math.min(FOR_ONE.toMillis(), share)));
  }

  private static int processes() {
    return Math.min(MOST_PROCESSES, Runtime.getRuntime().availableProcessors());
  }

  @Override
  public void close() {
    pool.close();
  }
}
