package org.megaspark.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.draw.RandomRegions.box;
import static org.megaspark.draw.RandomRegions.ints;
import static org.megaspark.draw.RandomRegions.slot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.dedup.Buckets;
import org.megaspark.draw.RandomRegions;
import org.megaspark.model.Model;
import org.megaspark.region.Region;
import org.megaspark.round.LocalSpark;
import scala.Tuple2;

class ExchangeTest {
  private static final int BUCKETS = 5;
  private static final int ROWS = 60_000;
  private static final List<Region> REGIONS =
      List.of(
          box(List.of(slot(0, 199), slot(0, 199)), 2),
          box(List.of(slot(50, 249), slot(50, 249)), 2));

  @ParameterizedTest
  @ValueSource(ints = {1, 2, BUCKETS})
  void findsTheSameRepeatsAsASetHoweverBucketsShareTasks(int mostTasks) {
    Buckets buckets = new Buckets(ints(2, 64), BUCKETS, Buckets.Detail.FULL);
    List<Model> rows = new ArrayList<>();
    RandomRegions.draw(
        REGIONS,
        ints(2, 64),
        ROWS,
        batch -> {
          buckets.add(batch, 0);
          rows.addAll(RandomRegions.models(batch));
          return true;
        });
    Set<Model> seen = new HashSet<>();
    long[] expected =
        IntStream.range(0, rows.size())
            .filter(row -> !seen.add(rows.get(row)))
            .asLongStream()
            .toArray();
    List<Tuple2<Integer, byte[]>> blocks = buckets.drain(Tuple2::new);
    assertThat(blocks).hasSizeGreaterThan(2 * BUCKETS);

    try (JavaSparkContext spark = LocalSpark.start(2)) {
      List<long[]> runs =
          Exchange.repeats(
                  spark.parallelizePairs(blocks, 3), BUCKETS, Buckets.Detail.FULL, mostTasks)
              .collect();
      assertThat(runs.stream().flatMapToLong(Arrays::stream).sorted().toArray())
          .isNotEmpty()
          .isEqualTo(expected);
    }
  }
}
