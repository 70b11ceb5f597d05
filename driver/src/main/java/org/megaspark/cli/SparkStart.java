package org.megaspark.cli;

import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.megaspark.corpus.RefusedException;

/** Starts Spark. Our settings only fill gaps: what the user chose always stands. */
final class SparkStart {
  private static final String MASTER = "spark.master";
  private static final String REGISTRATORS = "spark.kryo.registrator";
  private static final String REGISTRATOR = "org.megaspark.round.Registrator";
  private static final String HADOOP_PREFIX = "spark.hadoop.";
  private static final String LOOPBACK = "127.0.0.1";
  private static final Pattern LOCAL =
      Pattern.compile("local(\\[(\\*|[1-9][0-9]*)(\\s*,\\s*[0-9]+)?])?");
  private static final Pattern CLUSTER = Pattern.compile("yarn|local-cluster\\[.+]|[a-z0-9]+://.+");

  private SparkStart() {}

  static JavaSparkContext context(Map<String, String> settings, String name) {
    return new JavaSparkContext(conf(settings, name));
  }

  /** Refuses a mistyped master, which Spark would report late and at length. */
  static void checkMaster(Map<String, String> settings) {
    String master = settings.getOrDefault(MASTER, "local");
    if (!LOCAL.matcher(master).matches() && !CLUSTER.matcher(master).matches()) {
      throw new RefusedException(
          "Invalid --master: "
              + master
              + " (allowed: local[N], local[*], spark://HOST:PORT, yarn, k8s://URL)");
    }
  }

  static SparkConf conf(Map<String, String> settings, String name) {
    checkMaster(settings);
    SparkConf conf = new SparkConf(false);
    settings.forEach(conf::set);
    // Without --name, spark-submit names the application after its main class.
    if (conf.get("spark.app.name", Main.class.getName()).equals(Main.class.getName())) {
      conf.setAppName(name);
    }
    conf.setIfMissing(MASTER, "local[*]")
        .setIfMissing("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .setIfMissing("spark.kryo.registrationRequired", "true")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        // Only fingerprints are shuffled, and they are noise.
        .setIfMissing("spark.shuffle.compress", "false")
        // Below this, a task makes a Kryo and a file for each reducer, and then copies the files.
        .setIfMissing("spark.shuffle.sort.bypassMergeThreshold", "0");
    String theirs = conf.get(REGISTRATORS, "");
    if (!theirs.contains(REGISTRATOR)) {
      conf.set(REGISTRATORS, theirs.isBlank() ? REGISTRATOR : theirs + "," + REGISTRATOR);
    }
    if (conf.get(MASTER).startsWith("local")) {
      conf.setIfMissing("spark.driver.host", LOOPBACK)
          .setIfMissing("spark.driver.bindAddress", LOOPBACK)
          .setIfMissing("spark.ui.enabled", "false");
    }
    return conf;
  }

  static Configuration hadoop(Map<String, String> settings) {
    Configuration hadoop = new Configuration();
    settings.forEach(
        (key, value) -> {
          if (key.startsWith(HADOOP_PREFIX)) {
            hadoop.set(key.substring(HADOOP_PREFIX.length()), value);
          }
        });
    return hadoop;
  }
}
