package org.megaspark.dedup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.draw.RandomRegions.box;
import static org.megaspark.draw.RandomRegions.ints;
import static org.megaspark.draw.RandomRegions.slot;
import static org.megaspark.draw.RandomRegions.sources;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.column.Layout;
import org.megaspark.dedup.Buckets.Detail;
import org.megaspark.draw.RandomRegions;
import org.megaspark.model.Model;
import org.megaspark.region.Region;

class DeduplicationTest {
  private static final List<Region> OVERLAPPING =
      List.of(
          box(List.of(slot(0, 59), slot(0, 59)), 2),
          box(List.of(slot(30, 89), slot(30, 89)), 2),
          box(List.of(slot(40, 49), slot(0, 89)), 2));

  @Test
  void theSieveKeepsExactlyTheFirstOfEqualRows() {
    for (int seed = 0; seed < 200; seed++) {
      RandomRegions random = new RandomRegions(seed);
      List<Region> regions = List.of(random.region(), random.region());
      Sieve sieve = new Sieve(random.layout());
      List<Model> kept = new ArrayList<>();
      RandomRegions.draw(
          regions,
          random.layout(),
          300,
          batch -> {
            sieve.sift(batch, Long.MAX_VALUE);
            kept.addAll(RandomRegions.models(batch));
            return true;
          });
      List<Model> all = RandomRegions.rows(regions, random.layout(), 300);
      assertThat(kept).as("seed %d", seed).isEqualTo(all.stream().distinct().toList());
    }
  }

  @Test
  void bucketsFindTheSameRepeatsAsASet() {
    List<Long> expected = new ArrayList<>();
    Set<Model> seen = new HashSet<>();
    for (Model row : RandomRegions.rows(OVERLAPPING, ints(2, 64), 10_000)) {
      if (!seen.add(row)) {
        expected.add((long) seen.size() + expected.size());
      }
    }
    assertThat(repeats(Detail.FULL).stream().sorted()).isNotEmpty().isEqualTo(expected);
    assertThat(repeats(Detail.BRIEF)).hasSameSizeAs(expected);
  }

  /** All rows fall on one pile, which overflows with repeats, with different rows, or with both. */
  @ParameterizedTest
  @ValueSource(ints = {1, 5_000, 40_000, 1_000_000})
  void aPileThatOverflowsStillKeepsTheLowestPositions(int kinds) {
    SplittableRandom random = new SplittableRandom(kinds);
    RepeatFinder full = new RepeatFinder(Detail.FULL);
    RepeatFinder brief = new RepeatFinder(Detail.BRIEF);
    Map<Long, Long> lowest = new HashMap<>();
    List<Long> losers = new ArrayList<>();
    List<Long> briefLosers = new ArrayList<>();
    int rows = 100_003;
    for (long i = 0; i < rows; i++) {
      long position = (i + 500) * 7919 % rows;
      long low = (random.nextInt(kinds) * 0x9e3779b97f4a7c15L) << 8;
      lowest.merge(low, position, Math::min);
      full.add(block(position, low, 0), losers::add);
      brief.add(Arrays.copyOf(block(0, low, 0), 2 * Long.BYTES), briefLosers::add);
    }
    full.finish(losers::add);
    brief.finish(briefLosers::add);

    Set<Long> owners = Set.copyOf(lowest.values());
    assertThat(losers.stream().sorted().toList())
        .isEqualTo(LongStream.range(0, rows).filter(row -> !owners.contains(row)).boxed().toList());
    assertThat(briefLosers).hasSameSizeAs(losers);
  }

  @Test
  void aCommittedRowWinsWheneverItArrives() {
    RepeatFinder finder = new RepeatFinder(Detail.FULL);
    List<Long> losers = new ArrayList<>();
    for (long position : new long[] {7, Buckets.COMMITTED, Buckets.COMMITTED, 0}) {
      finder.add(block(position, 1, 0), losers::add);
    }
    finder.finish(losers::add);
    assertThat(losers).containsExactly(7L, 0L);
  }

  @Test
  void rowsThatShareOnlyTheFirst64BitsAreDifferent() {
    RepeatFinder finder = new RepeatFinder(Detail.FULL);
    List<Long> losers = new ArrayList<>();
    int[] more = {0xfff, 0x7ff, 0xffe, 0xfff};
    for (int offset = 0; offset < more.length; offset++) {
      finder.add(block(10, 1, (more[offset] << Buckets.OFFSET_BITS) | offset), losers::add);
    }
    finder.finish(losers::add);
    assertThat(losers).containsExactly(13L);
  }

  /** Each batch comes again: committed, and at positions that no block's offsets could span. */
  @Test
  void positionsSurviveLeapsAndCommittedRowsBetweenThem() {
    Layout layout = ints(2, 64);
    Buckets buckets = new Buckets(layout, 1, Detail.FULL);
    long[] shifts = {1L << 49, Buckets.ROWS_AT_ONCE - 1000, 0};
    RandomRegions.draw(
        OVERLAPPING.subList(0, 1),
        layout,
        3000,
        batch -> {
          buckets.add(batch, shifts[0]);
          buckets.addCommitted(batch);
          buckets.add(batch, shifts[2]);
          buckets.add(batch, shifts[1]);
          return true;
        });
    RepeatFinder finder = new RepeatFinder(Detail.FULL);
    List<Long> losers = new ArrayList<>();
    buckets.drain((bucket, bytes) -> bytes).forEach(block -> finder.add(block, losers::add));
    finder.finish(losers::add);
    assertThat(losers.stream().sorted().toList())
        .isEqualTo(
            Arrays.stream(shifts)
                .flatMap(shift -> LongStream.range(shift, shift + 3000))
                .sorted()
                .boxed()
                .toList());
  }

  @Test
  void aStreamGivesTheUnionOnceAsRegionsArrive() {
    ModelStream stream = new ModelStream(ints(2, 64), 1);
    List<Model> rows = new ArrayList<>();
    assertThat(stream.next(sources(OVERLAPPING).first(1), 1000, rows::add)).isEqualTo(1000);
    assertThat(stream.next(sources(OVERLAPPING), 4000, rows::add)).isEqualTo(4000);
    assertThat(stream.next(sources(OVERLAPPING), 9999, rows::add)).isEqualTo(2 * 3600 - 900 - 5000);
    assertThat(rows).doesNotHaveDuplicates();
  }

  @Test
  void onlyTheComparedSymbolsCount() {
    List<Region> regions =
        List.of(
            box(List.of(slot(0, 9), slot(0, 99)), 1), box(List.of(slot(5, 14), slot(100, 199)), 1));
    List<Model> rows = new ArrayList<>();
    new ModelStream(ints(2, 64, "x0"), 1).next(sources(regions), 100, rows::add);
    assertThat(rows.stream().map(row -> row.scalar(0))).hasSize(15).doesNotHaveDuplicates();
  }

  private static byte[] block(long base, long low, int rest) {
    return ByteBuffer.allocate(Long.BYTES + Detail.FULL.bytes())
        .order(ByteOrder.LITTLE_ENDIAN)
        .putLong(base)
        .putLong(low)
        .putInt(rest)
        .array();
  }

  private static List<Long> repeats(Detail detail) {
    Layout layout = ints(2, 64);
    Buckets buckets = new Buckets(layout, 7, detail);
    RandomRegions.draw(
        OVERLAPPING,
        layout,
        10_000,
        batch -> {
          buckets.add(batch, 0);
          return true;
        });
    List<Long> repeats = new ArrayList<>();
    RepeatFinder finder = new RepeatFinder(detail);
    for (byte[] block : buckets.drain((bucket, bytes) -> bytes)) {
      finder.add(block, repeats::add);
      finder.finish(repeats::add);
    }
    return repeats;
  }
}
