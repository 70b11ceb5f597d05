package org.megaspark.flags;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.megaspark.job.ChosenSettings;
import org.megaspark.search.Strategy;
import org.megaspark.solving.SolverOptions;
import org.megaspark.storage.RefusedException;
import picocli.CommandLine.Option;

/** The flags that say which rows a formula gets, and what its search may use; a picocli mixin. */
public final class SearchOptions {
  /** One name of a list, and the comma after it. Bars quote a name, as in SMT-LIB. */
  private static final Pattern NAME =
      Pattern.compile("\\G\\s*(?:\\|([^|]*)\\||([^,|\\s][^,|]*?))\\s*(,|\\z)");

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
          "How rows are found: ${COMPLETION-CANDIDATES}. auto spreads them evenly, with a share for rare cases; boxes is the fastest. Default: auto.")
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
    List<String> names =
        distinctOn.stream().flatMap(list -> names(list).stream()).distinct().toList();
    return new ChosenSettings(strategy, randomSeed, intBits, names.isEmpty() ? null : names);
  }

  public SolverOptions solving() {
    return new SolverOptions(timeLimit, solverMemory, place, solvers);
  }

  private static List<String> names(String list) {
    List<String> names = new ArrayList<>();
    for (Matcher name = NAME.matcher(list); name.find(); ) {
      names.add(name.group(1) != null ? name.group(1) : name.group(2));
      if (name.group(3).isEmpty()) {
        return names;
      }
    }
    throw new RefusedException(
        "Invalid --distinct-on: '" + list + "' (expected names between commas, such as a,b)");
  }
}
