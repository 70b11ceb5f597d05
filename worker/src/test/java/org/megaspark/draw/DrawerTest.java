package org.megaspark.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.draw.RandomRegions.box;
import static org.megaspark.draw.RandomRegions.ints;
import static org.megaspark.draw.RandomRegions.rows;
import static org.megaspark.draw.RandomRegions.slot;
import static org.megaspark.draw.RandomRegions.sources;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.model.Model;
import org.megaspark.region.Region;
import org.megaspark.region.Slot;

class DrawerTest {
  private static final int CASES = 300;

  @Test
  void everyRowIsTheExactRowOfAPointOfTheBox() {
    for (int seed = 0; seed < CASES; seed++) {
      RandomRegions random = new RandomRegions(seed);
      Region region = random.region();
      int count = seed % 20 == 0 ? 2500 : 100;
      List<Model> expected = new ArrayList<>();
      for (Model row : points(region, count)) {
        BigInteger[] point = new BigInteger[row.size()];
        Arrays.setAll(point, row::scalar);
        for (int slot = 0; slot < point.length; slot++) {
          assertThat(region.slots().get(slot).range().contains(point[slot]))
              .as("seed %d", seed)
              .isTrue();
        }
        expected.add(region.row(point));
      }
      assertThat(rows(List.of(region), random.layout(), count))
          .as("seed %d", seed)
          .isEqualTo(expected);
    }
  }

  @Test
  void pointsNeverRepeatAndUseUpASmallBox() {
    for (int seed = 0; seed < CASES; seed++) {
      Region region = new RandomRegions(seed).region();
      assertThat(new HashSet<>(points(region, 1500)).size())
          .as("seed %d", seed)
          .isEqualTo(Math.min(1500, region.capacity()));
    }
  }

  @Test
  void theFirstRowsAreTheSeedsOfTheRegionsInOrder() {
    for (int seed = 0; seed < CASES; seed++) {
      RandomRegions random = new RandomRegions(seed);
      assertThat(rows(List.of(random.region()), random.layout(), 1))
          .containsExactly(random.region().seed());
    }
    List<Region> regions =
        IntStream.range(0, 50)
            .mapToObj(i -> box(List.of(slot(100L * i, 100L * i + i + 1)), 1))
            .toList();
    assertThat(rows(regions, ints(1, 64), 50))
        .isEqualTo(regions.stream().map(Region::seed).toList());
  }

  @Test
  void rowsDifferOnTheKeySlotsAlone() {
    Region region = box(List.of(slot(0, 9), slot(-5, 5), slot(0, 1 << 30)), 2);
    List<Model> rows = rows(List.of(region), ints(3, 64, "x0", "x1"), 1000);
    assertThat(rows.stream().map(row -> List.of(row.scalar(0), row.scalar(1))))
        .hasSize(110)
        .doesNotHaveDuplicates();
    assertThat(rows.stream().map(row -> row.scalar(2)).distinct()).hasSizeGreaterThan(100);
  }

  @Test
  void aRowDoesNotDependOnWhereItsTaskStarts() {
    RandomRegions random = new RandomRegions(7);
    List<Region> regions = Collections.nCopies(5, random.region());
    SourceSizes sizes = new SourceSizes(sources(regions), random.layout());
    Schedule schedule = new Schedule(new long[5], sizes.capacities());
    Drawer drawer = new Drawer(sources(regions), random.layout(), 1, sizes.workingCells());
    List<Model> pieces = new ArrayList<>();
    for (long from = 0; from < 7007; from += 1001) {
      drawer.draw(schedule, from, from + 1001, batch -> pieces.addAll(RandomRegions.models(batch)));
    }
    assertThat(pieces).isEqualTo(rows(regions, random.layout(), 7007));
  }

  /** Neighbouring columns fill a 4 by 4 grid evenly, in their high bits and in their low ones. */
  @ParameterizedTest
  @ValueSource(longs = {16, 1000, 1L << 20, 1_000_000_000_000L, 1L << 62, Long.MAX_VALUE - 3})
  void drawsAreUniformAndColumnsIndependent(long size) {
    int columns = 16;
    List<Slot> slots = Collections.nCopies(columns, slot(0, size - 1));
    List<Model> rows = rows(List.of(box(slots, columns)), ints(columns, 64), 8000);
    for (int column = 1; column < columns; column++) {
      int[] high = new int[16];
      int[] low = new int[16];
      for (Model row : rows) {
        long left = row.scalar(column - 1).longValueExact();
        long right = row.scalar(column).longValueExact();
        high[(int) (left / (size / 4) * 4 + right / (size / 4))]++;
        low[(int) (left % 4 * 4 + right % 4)]++;
      }
      // A count has a mean of 500 and a standard deviation of 22.
      assertThat(IntStream.concat(Arrays.stream(high), Arrays.stream(low)))
          .as("column %d", column)
          .allMatch(count -> Math.abs(count - 500) < 110);
    }
  }

  /** The points behind a region's first rows, which depend on its slots alone. */
  private static List<Model> points(Region region, int count) {
    return rows(
        List.of(box(region.slots(), region.keySlots())), ints(region.slots().size(), 256), count);
  }
}
