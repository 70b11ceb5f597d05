package org.megaspark.flags;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.megaspark.inspect.FormulaChoice;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of the commands that look at a corpus without Spark; a picocli mixin. */
public final class CorpusOptions {
  @Parameters(
      paramLabel = "DIR",
      description = "The --out of a run, or one formula's folder in it; a path or a Hadoop URI.")
  String location = "";

  @Option(names = "--formula", paramLabel = "ID", description = "One formula of the corpus.")
  @Nullable String id;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      description = "A spark.hadoop.* setting for the storage. May be repeated.")
  Map<String, String> conf = new LinkedHashMap<>();

  public String location() {
    return location;
  }

  public Configuration hadoop() {
    return SparkOptions.hadoop(conf);
  }

  public FormulaChoice choose(Configuration hadoop) throws IOException {
    return FormulaChoice.of(location, hadoop, id);
  }
}
