package org.megaspark.cluster;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.megaspark.corpus.Submission;
import org.megaspark.storage.RefusedException;

/** Starts Spark. Our settings only fill gaps: what the user chose always stands. */
public final class SparkStart {
  private static final String MASTER = "spark.master";
  private static final String REGISTRATORS = "spark.kryo.registrator";
  private static final String REGISTRATOR = "org.megaspark.round.Registrator";
  private static final String MAIN_CLASS = "org.megaspark.cli.Main";
  private static final String LOOPBACK = "127.0.0.1";
  private static final Pattern LOCAL =
      Pattern.compile("local(\\[(\\*|[1-9][0-9]*)(\\s*,\\s*[0-9]+)?])?");
  private static final Pattern CLUSTER = Pattern.compile("yarn|local-cluster\\[.+]|[a-z0-9]+://.+");

  private SparkStart() {}

  public static JavaSparkContext context(Map<String, String> settings, String name) {
    return new JavaSparkContext(conf(settings, name));
  }

  /** Refuses a mistyped master, which Spark would report late and at length. */
  public static void checkMaster(Map<String, String> settings) {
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
    if (conf.get("spark.app.name", MAIN_CLASS).equals(MAIN_CLASS)) {
      conf.setAppName(name);
    }
    conf.setIfMissing(MASTER, "local[*]")
        .setIfMissing("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .setIfMissing("spark.kryo.registrationRequired", "true")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        // Only fingerprints are shuffled, and they are noise.
        .setIfMissing("spark.shuffle.compress", "false")
        // They would only tell where a damaged block was damaged, at a tenth of the shuffle's time.
        .setIfMissing("spark.shuffle.checksum.enabled", "false")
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

  /**
   * On demand if the master is local and no setting would show that Spark ran, as an event log
   * does, or could be wrong.
   */
  public static Cluster.Start start(Map<String, String> settings) {
    boolean isPlain =
        LOCAL.matcher(settings.getOrDefault(MASTER, "local")).matches()
            && settings.keySet().stream()
                .allMatch(key -> key.equals(MASTER) || key.startsWith("spark.hadoop."));
    return isPlain ? Cluster.Start.ON_DEMAND : Cluster.Start.AT_ONCE;
  }

  /** Whether a cluster manager started this driver. */
  public static boolean isManaged(Map<String, String> settings) {
    return "cluster".equals(settings.get("spark.submit.deployMode"));
  }

  /** What stays the same when a cluster manager starts this driver again; Spark sets both. */
  public static Optional<Submission> submission(Map<String, String> settings) {
    return Stream.of("spark.yarn.app.id", "spark.app.submitTime")
        .filter(key -> isManaged(settings) && settings.containsKey(key))
        .map(key -> new Submission(requireNonNull(settings.get(key))))
        .findFirst();
  }

  /**
   * What the context's own will be. Beside {@code spark.hadoop.*}, Spark adds the {@code AWS_*}
   * variables, and on YARN the settings of the machine that submitted the job.
   */
  public static Configuration hadoop(Map<String, String> settings) {
    SparkConf conf = new SparkConf(false);
    settings.forEach(conf::set);
    return SparkHadoopUtil.get().newConfiguration(conf);
  }
}
