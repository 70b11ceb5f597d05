package org.megaspark.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, through the launcher and SparkSubmit, on a real cluster with a real HDFS. */
@Slow
class ClusterIT {
  private static final String TRIANGLES =
      """
      select count(*), count(distinct (a, b, c)), count(*) filter (
        a < b + c and b < a + c and c < a + b and least(a, b, c) >= 1
        and equilateral = (a = b and b = c) and isosceles = (a = b or b = c or a = c))
      from read_parquet('%s/triangle/samples/*.parquet')
      """;

  @TempDir static Path shared;
  private static Archive archive;
  private static MiniDFSCluster hdfs;

  @TempDir Path folder;

  @BeforeAll
  static void startHdfs() throws IOException, InterruptedException {
    archive = Archive.unpackedIn(shared);
    hdfs = new MiniDFSCluster.Builder(new Configuration(), shared.resolve("hdfs").toFile()).build();
    hdfs.waitActive();
    try (OutputStream broken = hdfs.getFileSystem().create(hadoop("/broken.smt2"))) {
      broken.write('(');
    }
    for (String name : List.of("triangle", "binary-search")) {
      hdfs.getFileSystem()
          .copyFromLocalFile(
              hadoop(archive.example(name).toString()), hadoop("/in/" + name + ".smt2"));
    }
  }

  @AfterAll
  static void stopHdfs() {
    hdfs.close();
  }

  @Test
  void runsOnSpark4() throws Exception {
    writesAndExtendsOneCorpus(archive.sparkJars(), "2.13");
  }

  @Test
  void theSameJarRunsOnSpark35() throws Exception {
    String jars = System.getenv("MEGASPARK_SECOND_SPARK");
    assumeTrue(jars != null, "MEGASPARK_SECOND_SPARK names no Spark 3.5; .ci/run sets it");
    writesAndExtendsOneCorpus(Path.of(jars), "2.12");
  }

  private void writesAndExtendsOneCorpus(Path jars, String scalaVersion) throws Exception {
    String in = hdfs.getURI() + "/in";
    String out = hdfs.getURI() + "/out-" + scalaVersion;
    try (var spark = new StandaloneSpark(folder.resolve("spark"), jars, scalaVersion)) {
      spark.start();

      Execution client =
          submit(
              spark,
              "sample",
              in,
              "--out",
              out,
              "--samples",
              "5k",
              "--strategy",
              "megab",
              "--name",
              "mine");
      assertThat(client.expect(0).out()).contains("triangle", "binary-search", "complete");
      assertThat(client.err()).contains("Submitted application: mine");
      assertThat(spark.logs("app-")).contains("Finished task");
      assertTriangles(out, 5000);

      submit(
              spark,
              "sample",
              in,
              hdfs.getURI() + "/broken.smt2",
              "--supervise",
              "--out",
              out,
              "--more",
              "10k",
              "--solve-on",
              "executors",
              "--deploy-mode",
              "cluster",
              "--conf",
              "spark.standalone.submit.waitAppCompletion=true")
          .expect(0);
      assertThat(spark.logs("driver-"))
          .as("exit code 3 restarts the driver, once")
          .contains("2 complete, 1 invalid", "-XX:+UseSerialGC")
          .containsOnlyOnce("it adds nothing");
      assertTriangles(out, 15_000);

      submit(spark, "verify", out).expect(0);
    }
  }

  private Execution submit(StandaloneSpark spark, String... arguments) throws Exception {
    List<Object> command = new ArrayList<>(List.of(archive.launcher()));
    command.addAll(List.of(arguments));
    command.addAll(List.of("--master", spark.master(), "--total-executor-cores", 2));
    command.addAll(List.of("--driver-java-options", StandaloneSpark.QUICK_JVM));
    for (String setting :
        List.of(
            "spark.executor.extraJavaOptions=" + StandaloneSpark.QUICK_JVM,
            "spark.driver.host=127.0.0.1",
            "spark.ui.enabled=false")) {
      command.addAll(List.of("--conf", setting));
    }
    command.addAll(List.of("--properties-file", archive.home() + "/conf/spark-defaults.conf"));
    return Execution.of(folder, spark.environment(), command.toArray());
  }

  /** Judges the rows with DuckDB, on a copy. */
  private void assertTriangles(String corpus, long rows) throws IOException, SQLException {
    Path copy = Files.createTempDirectory(folder, "copy").resolve("corpus");
    hdfs.getFileSystem().copyToLocalFile(false, hadoop(corpus), hadoop(copy.toString()), true);
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement();
        ResultSet counts = statement.executeQuery(TRIANGLES.formatted(copy))) {
      assertThat(counts.next()).isTrue();
      assertThat(List.of(counts.getLong(1), counts.getLong(2), counts.getLong(3)))
          .as("all, distinct and sound rows")
          .containsOnly(rows);
    }
  }

  private static org.apache.hadoop.fs.Path hadoop(String path) {
    return new org.apache.hadoop.fs.Path(path);
  }
}
