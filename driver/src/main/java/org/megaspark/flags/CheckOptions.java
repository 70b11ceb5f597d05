package org.megaspark.flags;

import java.io.IOException;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.megaspark.cluster.SparkStart;
import org.megaspark.inspect.FormulaChoice;
import org.megaspark.loop.FailureReason;
import org.megaspark.terminal.Terminal;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments of the commands that read a corpus on Spark; a picocli mixin. */
public final class CheckOptions {
  @Parameters(
      paramLabel = "DIR",
      description = "The --out of a run, or one formula's folder in it; a path or a Hadoop URI.")
  String location = "";

  @Option(names = "--formula", paramLabel = "ID", description = "One formula of the corpus.")
  @Nullable String id;

  @Option(names = "--json", description = "Print the result as JSON.")
  boolean json;

  @Option(
      names = {"-q", "--quiet"},
      description = "Show no progress.")
  boolean quiet;

  /** The launcher acts on it, before logging starts. */
  @Option(
      names = {"-v", "--verbose"},
      description = "Print Spark's warnings.")
  boolean verbose;

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  private @Nullable JavaSparkContext early;

  public boolean json() {
    return json;
  }

  /** Starts Spark, with its bar of finished tasks on a terminal. The caller closes it. */
  public JavaSparkContext start(SparkOptions spark, String name) throws IOException {
    if (early != null) {
      return early;
    }
    Map<String, String> settings = spark.settings();
    settings.putIfAbsent(
        "spark.ui.showConsoleProgress", String.valueOf(!quiet && Terminal.showsProgress()));
    SparkStart.checkMaster(settings);
    try {
      return SparkStart.context(settings, name);
    } catch (RuntimeException e) {
      throw new IOException("Cannot start Spark: " + FailureReason.of(e), e);
    }
  }

  public FormulaChoice choose(SparkOptions spark) throws IOException {
    // YARN waits only so long for a context, and a large corpus takes a while to list.
    if (SparkStart.isManaged(spark.settings())) {
      early = start(spark, command.qualifiedName());
    }
    return FormulaChoice.of(location, spark.hadoop(), id);
  }
}
