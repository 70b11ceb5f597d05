package org.megaspark.draw;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.megaspark.source.RowSource;

class ScheduleTest {
  private record Row(int region, long index) {}

  @Test
  void anyStretchIsThatPartOfTheWholeAndEachRegionGoesInOrder() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 60; trial++) {
      long[][] marks = new long[3][1 + random.nextInt(6)];
      Arrays.setAll(marks[0], region -> random.nextInt(5));
      Arrays.setAll(marks[1], region -> marks[0][region] + random.nextInt(1 << random.nextInt(13)));
      Arrays.setAll(marks[2], region -> marks[1][region] + random.nextInt(1 << random.nextInt(13)));
      Schedule schedule = new Schedule(marks);
      List<Row> all = rows(schedule, 0, schedule.size());
      int from = random.nextInt(all.size() + 1);
      int to = random.nextInt(from, all.size() + 1);
      assertThat(rows(schedule, from, to)).isEqualTo(all.subList(from, to));

      long[] used = marks[0].clone();
      for (int position = 0; position < all.size(); position++) {
        if (position == from || position == to) {
          assertThat(schedule.usedAt(position)).isEqualTo(used);
        }
        assertThat(all.get(position).index()).isEqualTo(used[all.get(position).region()]++);
      }
      assertThat(used).isEqualTo(marks[2]).isEqualTo(schedule.usedAt(all.size()));
    }
  }

  @Test
  void everyPrefixIsSpreadOverTheRegions() {
    long[] capacities = new long[200];
    Arrays.fill(capacities, RowSource.MOST_ROWS);
    Schedule schedule = new Schedule(new long[200], capacities);
    for (long prefix = 200; prefix < 1L << 50; prefix = prefix * 3 + 1) {
      long[] used = schedule.usedAt(prefix);
      assertThat(Arrays.stream(used).sum()).isEqualTo(prefix);
      assertThat(used[199]).isPositive().isGreaterThanOrEqualTo(used[0] / 4);
    }
  }

  @Test
  void sharesAreEvenAsFarAsRegionsAllow() {
    long[] capacities = {1, 100, 100, 5};
    assertThat(WaterFilling.raise(new long[4], capacities, 3)).containsExactly(1, 1, 1, 0);
    assertThat(WaterFilling.raise(new long[4], capacities, 27)).containsExactly(1, 11, 10, 5);
    assertThat(WaterFilling.raise(new long[] {1, 50, 0, 0}, capacities, 20))
        .containsExactly(1, 50, 15, 5);
    assertThat(WaterFilling.raise(new long[4], capacities, 1000)).isEqualTo(capacities);
  }

  private static List<Row> rows(Schedule schedule, long from, long to) {
    List<Row> rows = new ArrayList<>();
    schedule.visit(
        from,
        to,
        (region, index, count, position) -> {
          assertThat(position).isEqualTo(from + rows.size());
          for (int i = 0; i < count; i++) {
            rows.add(new Row(region, index + i));
          }
          return true;
        });
    return rows;
  }
}
