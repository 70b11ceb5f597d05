package org.megaspark.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.megaspark.cli.Main;
import org.megaspark.corpus.Submission;

class SparkStartTest {
  private static final String MODE = "spark.submit.deployMode";
  private static final String SUBMITTED = "spark.app.submitTime";

  @Test
  void onlyADriverThatAClusterStartedHasASubmission() {
    assertThat(SparkStart.submission(Map.of(MODE, "client", SUBMITTED, "17"))).isEmpty();
    assertThat(SparkStart.submission(Map.of(MODE, "cluster", SUBMITTED, "17")))
        .contains(new Submission("17"));
    assertThat(
            SparkStart.submission(
                Map.of(MODE, "cluster", SUBMITTED, "17", "spark.yarn.app.id", "application_1_2")))
        .contains(new Submission("application_1_2"));
  }

  @Test
  void sparkMayWaitOnlyIfItIsLocalAndTheUserSetNothingOfIts() {
    assertThat(SparkStart.start(Map.of())).isEqualTo(Cluster.Start.ON_DEMAND);
    assertThat(SparkStart.start(Map.of("spark.master", "local[2]", "spark.hadoop.a", "b")))
        .isEqualTo(Cluster.Start.ON_DEMAND);
    assertThat(SparkStart.start(Map.of("spark.master", "yarn"))).isEqualTo(Cluster.Start.AT_ONCE);
    assertThat(SparkStart.start(Map.of("spark.eventLog.enabled", "true")))
        .isEqualTo(Cluster.Start.AT_ONCE);
  }

  @Test
  void theNameThatSparkSubmitMakesUpGivesWayToOurs() {
    String key = "spark.app.name";
    assertThat(SparkStart.conf(Map.of(key, Main.class.getName()), "ours").get(key))
        .isEqualTo("ours");
    assertThat(SparkStart.conf(Map.of(key, "theirs"), "ours").get(key)).isEqualTo("theirs");
  }

  @Test
  void theStorageSettingsAreThoseThatSparkMakes() {
    Configuration hadoop =
        SparkStart.hadoop(Map.of("spark.hadoop.dfs.replication", "2", "spark.buffer.size", "1234"));
    assertThat(hadoop.get("dfs.replication")).isEqualTo("2");
    assertThat(hadoop.get("io.file.buffer.size")).isEqualTo("1234");
  }
}
