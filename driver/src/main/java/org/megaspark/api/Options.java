package org.megaspark.api;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.megaspark.job.ChosenSettings;
import org.megaspark.solving.SolverOptions;
import org.megaspark.steer.Steering;
import org.megaspark.steer.TermShare;
import org.megaspark.storage.RefusedException;

/**
 * How to search, with the names and defaults of the command line's flags. Immutable: each method
 * returns a changed copy, and throws {@link IllegalArgumentException} for a value out of range.
 */
public final class Options {
  private static final long LEAST_MEMORY = 1L << 20;
  private static final Duration LONGEST = Duration.ofDays(10_000);

  final ChosenSettings choices;
  final SolverOptions solving;

  private Options(ChosenSettings choices, SolverOptions solving) {
    this.choices = choices;
    this.solving = solving;
  }

  public static Options defaults() {
    return new Options(ChosenSettings.NONE, SolverOptions.DEFAULT);
  }

  public Options strategy(Strategy strategy) {
    return with(choices.withStrategy(org.megaspark.search.Strategy.valueOf(strategy.name())));
  }

  /** Another number gives other samples. */
  public Options randomSeed(long number) {
    return with(choices.withRandomSeed(number));
  }

  /**
   * Keeps values in the signed range of 2 to 126 bits, unless no solution lies there. Without it
   * they have 64 bits, or as many as the formula's stated bounds need.
   */
  public Options intBits(int bits) {
    return checked(() -> with(choices.withIntBits(bits)));
  }

  /** Samples stay whole models, but differ on these symbols. */
  public Options distinctOn(String... symbols) {
    return with(choices.withDistinctOn(List.of(symbols)));
  }

  /**
   * Each reachable combination of these symbols' values gets an equal share of the samples, in
   * every prefix.
   */
  public Options balance(String... symbols) {
    return with(choices.withSteering(new Steering(List.of(symbols), choices.steering().shares())));
  }

  /**
   * So many samples in a hundred meet this SMT-LIB term, in every prefix. Each call adds a share: a
   * sample counts for the first term that it meets, and the remaining samples meet none.
   */
  public Options share(String term, double percent) {
    List<TermShare> shares = new ArrayList<>(choices.steering().shares());
    shares.add(new TermShare(term, percent));
    return with(choices.withSteering(new Steering(choices.steering().balance(), shares)));
  }

  /** The most time spent searching one formula. */
  public Options timeLimit(Duration limit) {
    boolean allowed = limit.compareTo(LONGEST) <= 0 && !limit.minusMillis(1).isNegative();
    require(allowed, "timeLimit", limit, "1 ms to 10000 days");
    return with(
        new SolverOptions(limit, solving.memoryBytes(), solving.place(), solving.solvers()));
  }

  /** The most resident memory of one solver process. */
  public Options solverMemory(long bytes) {
    require(bytes >= LEAST_MEMORY, "solverMemory", bytes, "a number of bytes, from 1 MB up");
    return with(new SolverOptions(solving.timeLimit(), bytes, solving.place(), solving.solvers()));
  }

  /** How many formulas a {@link CorpusJob} searches at once. */
  public Options solvers(int count) {
    return checked(
        () ->
            with(
                new SolverOptions(
                    solving.timeLimit(), solving.memoryBytes(), solving.place(), count)));
  }

  /** Moves a {@link CorpusJob}'s searches from the driver into the cluster. */
  public Options solveOnExecutors() {
    return with(
        new SolverOptions(
            solving.timeLimit(),
            solving.memoryBytes(),
            SolverOptions.Place.EXECUTORS,
            solving.solvers()));
  }

  private Options with(ChosenSettings changed) {
    return new Options(changed, solving);
  }

  private Options with(SolverOptions changed) {
    return new Options(choices, changed);
  }

  private static Options checked(Supplier<Options> change) {
    try {
      return change.get();
    } catch (RefusedException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  static void require(boolean holds, String name, Object value, String allowed) {
    if (!holds) {
      throw new IllegalArgumentException(
          "Invalid " + name + ": " + value + " (allowed: " + allowed + ")");
    }
  }
}
