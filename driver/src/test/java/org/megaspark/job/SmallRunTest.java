package org.megaspark.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.megaspark.cluster.Cluster;
import org.megaspark.solving.SolverOptions;

/** A run that starts Spark only if it needs it. */
class SmallRunTest extends JobHarness {
  private final AtomicInteger starts = new AtomicInteger();

  @Test
  void itWritesWhatSparkWouldAndStartsSparkOnceTheCorpusHasGrown() throws Exception {
    write("f", WIDE);
    solving = solving(Duration.ofSeconds(60), SolverOptions.Place.DRIVER);
    String version = run(Cluster.Start.AT_ONCE, 10_000L, null).manifest().versions().get("spark");
    Map<String, String> bySpark = digests("f/samples");
    assertThat(starts.getAndSet(0)).isOne();

    moveOutput("small");
    JobResult small = run(Cluster.Start.ON_DEMAND, 10_000L, null);
    assertThat(digests("f/samples")).isEqualTo(bySpark);
    assertThat(small.manifest().versions().get("spark")).isEqualTo(version);
    run(Cluster.Start.ON_DEMAND, null, 50L);
    assertThat(starts).hasValue(0);

    run(Cluster.Start.ON_DEMAND, null, 50L);
    assertThat(starts).hasValue(1);
    assertHolds("f", 10_100, IS_WIDE);
  }

  private JobResult run(Cluster.Start start, Long samples, Long more)
      throws IOException, InterruptedException {
    return Job.run(
        new JobOptions(List.of(in.toString()), location, false, samples, more, choices, solving),
        new Configuration(),
        () -> {
          starts.incrementAndGet();
          return spark();
        },
        listener,
        new Caller(null, start, warning -> {}));
  }
}
