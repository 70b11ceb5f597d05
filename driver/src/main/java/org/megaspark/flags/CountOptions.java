package org.megaspark.flags;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.megaspark.history.Settings;
import org.megaspark.job.ChosenSettings;
import org.megaspark.solving.SolverOptions;
import picocli.CommandLine.Option;

/** The flags that say what is counted, and what that may use; a picocli mixin. */
public final class CountOptions {
  @Option(
      names = "--distinct-on",
      paramLabel = "A,B",
      description =
          "Count the combinations of these symbols' values. Quote a name that has a comma as |a,b|.")
  List<String> distinctOn = new ArrayList<>();

  @Option(
      names = "--int-bits",
      paramLabel = "B",
      description =
          "Count within the signed B-bit range, as sample does. Default: 64, and more for a symbol whose stated bounds need it.")
  @Nullable Integer intBits;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "Most time spent on one formula, such as 500ms or 5m. More can give closer bounds. Default: 60s.")
  Duration timeLimit = SolverOptions.DEFAULT.timeLimit();

  @Option(
      names = "--solver-memory",
      paramLabel = "SIZE",
      converter = Converters.Size.class,
      description = "Most memory of one solver process. Default: 4g.")
  long solverMemory = SolverOptions.DEFAULT.memoryBytes();

  @Option(
      names = "--solvers",
      paramLabel = "COUNT",
      description = "How many formulas are counted at once. Default: one for each core.")
  @Nullable Integer solvers;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      description = "A spark.hadoop.* setting for the storage. May be repeated.")
  Map<String, String> conf = new LinkedHashMap<>();

  public Settings settings() {
    return ChosenSettings.NONE
        .withIntBits(intBits)
        .withDistinctOn(SymbolNames.of("--distinct-on", distinctOn))
        .settings();
  }

  public SolverOptions solving() {
    return new SolverOptions(timeLimit, solverMemory, SolverOptions.Place.DRIVER, solvers);
  }

  public Configuration hadoop() {
    return SparkOptions.hadoop(conf);
  }
}
