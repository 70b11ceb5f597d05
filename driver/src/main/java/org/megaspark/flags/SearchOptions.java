package org.megaspark.flags;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.megaspark.job.ChosenSettings;
import org.megaspark.search.Strategy;
import org.megaspark.solving.SolverOptions;
import org.megaspark.steer.Steering;
import org.megaspark.steer.TermShare;
import org.megaspark.storage.RefusedException;
import picocli.CommandLine.Option;

/** The flags that say which rows a formula gets, and what its search may use; a picocli mixin. */
public final class SearchOptions {
  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "Most time spent searching one formula, such as 500ms or 5m. The regions in hand are then still drawn. Default: 60s.")
  Duration timeLimit = SolverOptions.DEFAULT.timeLimit();

  @Option(
      names = "--strategy",
      paramLabel = "NAME",
      description =
          "How rows are found: ${COMPLETION-CANDIDATES}. auto spreads them evenly, with a share for rare cases; uniform makes every solution equally likely; boxes is the fastest. Default: auto.")
  @Nullable Strategy strategy;

  @Option(
      names = "--random-seed",
      paramLabel = "K",
      description = "The same number gives the same rows. Default: 1.")
  @Nullable Long randomSeed;

  @Option(
      names = "--int-bits",
      paramLabel = "B",
      description =
          "Keep values in the signed B-bit range, for B from 2 to 126. A symbol gets more only if no solution fits. Default: 64, and more for a symbol whose stated bounds need it.")
  @Nullable Integer intBits;

  @Option(
      names = "--distinct-on",
      paramLabel = "A,B",
      description =
          "Make rows differ on these symbols; they stay whole models. Quote a name that has a comma as |a,b|.")
  List<String> distinctOn = new ArrayList<>();

  @Option(
      names = "--balance",
      paramLabel = "A,B",
      description =
          "Give each reachable combination of these symbols' values an equal share of the rows, in every prefix. One that runs out leaves its share to the others.")
  List<String> balance = new ArrayList<>();

  @Option(
      names = "--share",
      paramLabel = "TERM=PERCENT",
      description =
          "Make that share of the rows meet an SMT-LIB term, as in '(= size 8)=60%%'. May be repeated: a row counts for the first term that it meets, and the remaining rows meet none.")
  List<String> shares = new ArrayList<>();

  @Option(
      names = "--solver-memory",
      paramLabel = "SIZE",
      converter = Converters.Size.class,
      description =
          "Most memory of one solver process. Past it, the formula keeps the regions found so far. Default: 4g.")
  long solverMemory = SolverOptions.DEFAULT.memoryBytes();

  @Option(
      names = "--solve-on",
      paramLabel = "PLACE",
      description =
          "Where the solvers run: ${COMPLETION-CANDIDATES}. The rows are the same. Default: driver.")
  SolverOptions.Place place = SolverOptions.DEFAULT.place();

  @Option(
      names = "--solvers",
      paramLabel = "COUNT",
      description =
          "How many formulas are searched at once. Default: one for each core of the driver, or of the executors.")
  @Nullable Integer solvers;

  public ChosenSettings choices() {
    return new ChosenSettings(
        strategy, randomSeed, intBits, SymbolNames.of("--distinct-on", distinctOn), steering());
  }

  public SolverOptions solving() {
    return new SolverOptions(timeLimit, solverMemory, place, solvers);
  }

  private Steering steering() {
    try {
      return new Steering(
          Objects.requireNonNullElse(SymbolNames.of("--balance", balance), List.of()),
          shares.stream().map(TermShare::parse).toList());
    } catch (IllegalArgumentException wrong) {
      throw new RefusedException(String.valueOf(wrong.getMessage()));
    }
  }
}
