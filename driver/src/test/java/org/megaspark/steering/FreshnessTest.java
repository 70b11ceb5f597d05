package org.megaspark.steering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megaspark.source.Reach;

class FreshnessTest {
  private static final Reach BOASTFUL = new Reach(null, false, 60, 1, 0, false);

  @ParameterizedTest
  @CsvSource({"1000000, 0", "5000000, 0", "2000000000, 0.1"})
  void itForeseesRandomDrawsFromFewerRowsThanAMixReckonsOrWithASteadyLoss(
      int solutions, double lost) {
    SplittableRandom random = new SplittableRandom(1);
    Set<Integer> seen = new HashSet<>();
    Freshness freshness = new Freshness(BOASTFUL, 0, 1, Double.POSITIVE_INFINITY);

    for (int index = 0; index < 600_000; index += 1000) {
      freshness.note(
          index,
          1000,
          random
              .ints(1000, 0, solutions)
              .filter(row -> seen.add(row) && random.nextDouble() >= lost)
              .count());
    }

    assertThat(Math.abs(freshness.at(2_000_000) - (1 - lost) * Math.exp(-2e6 / solutions)))
        .isLessThan(0.02);
  }

  @Test
  void aDryMixStaysDryAndLeavesTheRegionsTheirChance() {
    Freshness freshness = new Freshness(BOASTFUL, 0, 0.1, Double.POSITIVE_INFINITY);

    freshness.giveUpMix();

    assertThat(new Freshness(BOASTFUL, 0, freshness.correction(), freshness.room()).at(5000))
        .isZero();
    assertThat(freshness.at(Freshness.REGIONS)).isOne();
  }
}
