package org.megaspark.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.megaspark.count.Tally;

@Timeout(60)
class CountTest {
  private static final String XYZ =
      "(declare-const x Int)(declare-const y Int)(declare-const z Int)";

  @Test
  void aWideOrderIsCountedExactlyAndSoAreItsCombinations() {
    String script = XYZ + "(assert (<= 0 x y 999999999))(assert (<= 0 z 2))";

    assertThat(count(script, List.of(), 30))
        .last()
        .isEqualTo(Tally.exactly(BigInteger.valueOf(1_500_000_001_500_000_000L)));
    assertThat(count(script, List.of("y", "z"), 30))
        .last()
        .isEqualTo(Tally.exactly(BigInteger.valueOf(3_000_000_000L)));
  }

  @Test
  void symbolsThatAreOnlyBoundedDropOutOfACountOfCombinations() {
    SplittableRandom random = new SplittableRandom(1);
    for (int run = 0; run < 25; run++) {
      int[] c = random.ints(4, 0, 120).toArray();
      String script =
          XYZ
              + "(assert (and (<= 0 x 99) (<= 0 y 99) (<= 0 z 99) (<= (+ y %d) (* 2 x)) (<= (- x z) %d) (<= (+ z %d) (+ y 60)) (>= (+ y z x) %d)))"
                  .formatted(c[0], c[1], c[2] / 2, 2 * c[3]);
      long expected =
          IntStream.range(0, 100)
              .filter(
                  x ->
                      IntStream.range(0, 10_000)
                          .anyMatch(
                              yz ->
                                  yz / 100 + c[0] <= 2 * x
                                      && x - yz % 100 <= c[1]
                                      && yz % 100 + c[2] / 2 <= yz / 100 + 60
                                      && yz / 100 + yz % 100 + x >= 2 * c[3]))
              .count();

      assertThat(count(script, List.of("x"), 30))
          .last()
          .isEqualTo(Tally.exactly(BigInteger.valueOf(expected)));
    }
  }

  @Test
  void everyBoundHoldsWhereNoDiagramIsInReach() {
    long most = 3_000_000;
    long pairs =
        LongStream.rangeClosed(1, most).map(x -> Math.min(most, 1_000_000_000_000L / x)).sum();
    BigInteger truth = BigInteger.valueOf(5 * pairs);

    List<Tally> proved =
        count(
            XYZ
                + "(assert (and (<= 1 x 3000000) (<= 1 y 3000000) (<= (* x y) 1000000000000) (<= 1 z 5)))",
            List.of(),
            2);

    assertThat(proved)
        .allMatch(
            tally ->
                tally.least().compareTo(truth) <= 0
                    && (tally.most() == null || tally.most().compareTo(truth) >= 0));
    assertThat(proved.get(proved.size() - 1).isExact()).isFalse();
    assertThat(proved.get(proved.size() - 1).most())
        .isLessThanOrEqualTo(BigInteger.valueOf(5 * most * most));
  }

  @Test
  void blockingCountsWhatNoDiagramCanHold() {
    // The symbol has more values than a rung takes.
    String script =
        XYZ
            + "(assert (and (<= 0 x 100000000000000000000000) (<= 0 y 9) (or (< x (+ y 20)) (> x 99999999999999999999990)) (<= 1 z 3)))";

    assertThat(count(script, List.of(), 30))
        .last()
        .isEqualTo(Tally.exactly(BigInteger.valueOf(3 * (245 + 100))));
  }

  private static List<Tally> count(String script, List<String> distinctOn, int seconds) {
    return Tallies.of(script, OptionalInt.empty(), distinctOn, Duration.ofSeconds(seconds));
  }
}
