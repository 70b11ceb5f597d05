package org.megaspark.flags;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.megaspark.cluster.SparkStart;
import picocli.CommandLine.Option;

/** The flags of every command that uses Spark; a picocli mixin. */
public final class SparkOptions {
  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Spark's master. Default: local[*], or what spark-submit set.")
  @Nullable String master;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      description = "A Spark setting; spark.hadoop.* also reaches the storage. May be repeated.")
  Map<String, String> conf = new LinkedHashMap<>();

  /** Starts Spark under this name, unless the user set another. The caller closes it. */
  public JavaSparkContext start(String name) {
    return SparkStart.context(settings(), name);
  }

  /** The storage settings that Spark would use, without starting it. */
  public Configuration hadoop() {
    return SparkStart.hadoop(settings());
  }

  /** The same for a command that has only {@code --conf}. */
  static Configuration hadoop(Map<String, String> conf) {
    SparkOptions spark = new SparkOptions();
    spark.conf = conf;
    return spark.hadoop();
  }

  /** What the user chose: the flags, over the properties that {@code spark-submit} sets. */
  public Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith("spark.")) {
        settings.put(key, System.getProperty(key));
      }
    }
    settings.putAll(conf);
    if (master != null) {
      settings.put("spark.master", master);
    }
    return settings;
  }
}
