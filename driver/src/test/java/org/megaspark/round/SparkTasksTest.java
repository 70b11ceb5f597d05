package org.megaspark.round;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.megaspark.process.SolverPool;
import org.megaspark.region.Region;
import org.megaspark.region.RegionCodec;
import org.megaspark.region.Widths;
import org.megaspark.search.SearchListener;
import org.megaspark.search.SearchRequest;
import org.megaspark.search.Strategy;
import org.megaspark.task.Helpers;
import org.megaspark.task.TaskSearch;
import org.megaspark.testing.Tank;

/** A solver's process, whose tasks run on Spark with every class registered. */
@Timeout(300)
class SparkTasksTest {
  private static final Tank TANK = new Tank(40);
  private static final byte[] SCRIPT = TANK.script().getBytes(UTF_8);

  @Test
  void executorsFindWhatTheSolversOwnThreadsDoAndNothingPastTheLimit() throws Exception {
    try (JavaSparkContext spark = LocalSpark.start(2);
        SolverPool pool = new SolverPool(1, 1L << 30)) {
      List<byte[]> sent = new ArrayList<>();
      Helpers onSpark =
          new Helpers() {
            @Override
            public int cores() {
              return 1;
            }

            @Override
            public Optional<Results> elsewhere(List<byte[]> briefs, Duration limit) {
              sent.addAll(briefs);
              try {
                return Optional.of(SparkTasks.run(spark, SCRIPT, briefs, limit));
              } catch (IOException | InterruptedException e) {
                throw new AssertionError(e);
              }
            }
          };

      assertThat(regions(pool, onSpark)).isDeepEqualTo(regions(pool, () -> 2));
      assertThat(sent).hasSizeGreaterThan(1);
      assertThat(SparkTasks.run(spark, SCRIPT, sent, Duration.ZERO).finds())
          .hasSameSizeAs(sent)
          .containsOnly(TaskSearch.run(TANK.formula(), sent.get(0), Duration.ZERO));
    }
  }

  private static byte[][] regions(SolverPool pool, Helpers helpers) throws Exception {
    List<byte[]> regions = new ArrayList<>();
    SearchRequest request =
        new SearchRequest(
            TANK.formula(),
            Strategy.BOXES,
            1,
            OptionalInt.empty(),
            List.of(),
            Duration.ofMinutes(10),
            30_000_000,
            Optional.empty(),
            List.of());
    pool.search(
        SCRIPT,
        request,
        new SearchListener() {
          @Override
          public Helpers helpers() {
            return helpers;
          }

          @Override
          public void widths(Widths widths) {}

          @Override
          public void region(Region region) {
            regions.add(RegionCodec.encode(region));
          }
        });
    return regions.toArray(byte[][]::new);
  }
}
