package org.megaspark.steering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.megaspark.source.RowSource;

class ApportionmentTest {
  @Test
  void anyRowsAreDividedWholeAndByTheShares() {
    SplittableRandom random = new SplittableRandom(1);
    for (int run = 0; run < 500; run++) {
      double[] percents = {random.nextInt(1, 50), random.nextInt(0, 50), 0};
      percents[2] = 100 - percents[0] - percents[1];
      int[] shares = {0, 0, 1, 2, 2, 2};
      long rows = random.nextLong(1, 1L << random.nextInt(1, 48));
      long[] capacities = LongStream.generate(() -> RowSource.MOST_ROWS).limit(6).toArray();
      capacities[0] = random.nextInt(5);

      long[] due = new Apportionment(percents, shares).raise(new long[6], capacities, rows);

      assertThat(Arrays.stream(due).sum()).isEqualTo(rows);
      assertThat(due[0]).isLessThanOrEqualTo(capacities[0]);
      assertThat(Math.abs(due[0] + due[1] - percents[0] / 100 * rows)).isLessThan(1.5);
      assertThat(Math.abs(due[2] - percents[1] / 100 * rows)).isLessThan(1.5);
      assertThat(due[3] - due[5]).isBetween(0L, 1L);
    }
  }

  @Test
  void aShareThatIsAheadWaitsAndAFullOneGivesWay() {
    Apportionment shares = new Apportionment(new double[] {50, 50, 0}, new int[] {0, 1, 2});

    assertThat(shares.raise(new long[] {90, 10, 0}, new long[] {1000, 1000, 1000}, 100))
        .containsExactly(100, 100, 0);
    assertThat(shares.raise(new long[3], new long[] {5, 20, 1000}, 100)).containsExactly(5, 20, 75);
    assertThat(shares.raise(new long[3], new long[] {5, 20, 1}, 100)).containsExactly(5, 20, 1);
  }
}
