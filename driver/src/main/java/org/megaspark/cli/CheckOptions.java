package org.megaspark.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.megaspark.inspect.FormulaChoice;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of the commands that read a corpus on Spark; a picocli mixin. */
final class CheckOptions {
  @Parameters(
      paramLabel = "DIR",
      description = "The --out of a run, or one formula's folder in it; a path or a Hadoop URI.")
  String location = "";

  @Option(names = "--formula", paramLabel = "ID", description = "One formula of the corpus.")
  @Nullable String id;

  @Option(names = "--json", description = "Print the result as JSON.")
  boolean json;

  FormulaChoice choose(SparkOptions spark) throws IOException {
    return FormulaChoice.of(location, spark.hadoop(), id);
  }
}
