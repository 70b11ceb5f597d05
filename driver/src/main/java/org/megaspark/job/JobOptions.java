package org.megaspark.job;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megaspark.history.CommandBatch;
import org.megaspark.history.Settings;
import org.megaspark.history.Versions;
import org.megaspark.solving.SolverOptions;

/**
 * What a run is asked to do.
 *
 * @param inputs files, folders, globs or {@code -}; with none, the formulas that the corpus has
 * @param resume whether {@code out} may hold a corpus already, which {@code more} and {@code
 *     checksums} imply
 * @param samples how many rows each formula is to have in all
 * @param more how many rows each formula is to gain
 * @param checksums whether stored files are read whole to find damage, and not only listed
 */
public record JobOptions(
    List<String> inputs,
    String out,
    boolean resume,
    @Nullable Long samples,
    @Nullable Long more,
    ChosenSettings choices,
    SolverOptions solving,
    boolean checksums) {
  /** The rows of a formula for which no number was ever given. */
  public static final long USUAL_SAMPLES = 1000;

  public JobOptions {
    inputs = List.copyOf(inputs);
    resume = resume || more != null || checksums;
  }

  /** A run that compares no checksums. */
  public JobOptions(
      List<String> inputs,
      String out,
      boolean resume,
      @Nullable Long samples,
      @Nullable Long more,
      ChosenSettings choices,
      SolverOptions solving) {
    this(inputs, out, resume, samples, more, choices, solving, false);
  }

  /** The first batch of a corpus. */
  CommandBatch firstBatch() {
    return new CommandBatch(
        Versions.FORMAT,
        0,
        choices.settings(),
        samples,
        more,
        firstGiven(samples, more).orElse(USUAL_SAMPLES));
  }

  /** The batch after one that has ended. */
  CommandBatch batchAfter(CommandBatch done) {
    Settings settings = choices.agreeingWith(done.settings(), out);
    return new CommandBatch(
        Versions.FORMAT,
        done.number() + 1,
        settings,
        samples,
        more,
        samples == null ? done.usual() : samples);
  }

  /** The batch that finishes a pending one. It is the same, unless this run asks to add to it. */
  CommandBatch batchFinishing(CommandBatch pending) {
    int number = pending.number() + (more != null && pending.more() == null ? 1 : 0);
    return new CommandBatch(
        Versions.FORMAT,
        number,
        choices.agreeingWith(pending.settings(), out),
        firstGiven(samples, pending.samples()).orElse(null),
        firstGiven(more, pending.more()).orElse(null),
        samples == null ? pending.usual() : samples);
  }

  private static Optional<Long> firstGiven(@Nullable Long first, @Nullable Long second) {
    return Optional.ofNullable(first != null ? first : second);
  }
}
