package org.megaspark.report;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TEN;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megaspark.region.Interval;

class AxisTest {
  @Test
  void closeValuesFarFromZeroStayApart() {
    BigInteger far = TEN.pow(400).negate();
    List<BigInteger> values =
        LongStream.range(0, 5).mapToObj(i -> far.add(BigInteger.valueOf(i))).toList();

    assertThat(values.stream().map(axis(values)::place)).containsExactly(0f, 1f, 2f, 3f, 4f);
    assertThat(axis(values).histogram(values)).containsExactly(1, 1, 1, 1, 1);
  }

  @Test
  void evenValuesGiveEvenBins() {
    List<BigInteger> values = LongStream.range(-10, 30).mapToObj(BigInteger::valueOf).toList();

    assertThat(axis(values).histogram(values)).hasSize(20).containsOnly(2);
  }

  @Test
  void valuesOfEveryMagnitudeAreShownByMagnitude() {
    List<BigInteger> values = IntStream.range(0, 64).mapToObj(ONE::shiftLeft).toList();

    assertThat(axis(values).logarithmic()).isTrue();
    assertThat(IntStream.of(axis(values).histogram(values)).max().orElseThrow()).isLessThan(5);
  }

  @Test
  void anyIntegersGetFinitePlacesInOrder() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      BigInteger centre = number(random, 1 << random.nextInt(12));
      int bits = 1 << random.nextInt(12);
      List<BigInteger> values =
          Stream.generate(() -> centre.add(number(random, bits))).limit(20).sorted().toList();
      Axis axis = axis(values);

      assertThat(values.stream().map(axis::place).toList())
          .as("%s", axis)
          .isSorted()
          .allMatch(Float::isFinite);
      assertThat(axis.place(ONE.shiftLeft(5000))).isFinite();
      assertThat(IntStream.of(axis.histogram(values)).sum()).isEqualTo(values.size());
    }
  }

  private static BigInteger number(Random random, int mostBits) {
    BigInteger size = new BigInteger(random.nextInt(mostBits + 1), random);
    return random.nextBoolean() ? size : size.negate();
  }

  private static Axis axis(List<BigInteger> sorted) {
    return Axis.of(new Interval(sorted.get(0), sorted.get(sorted.size() - 1)), sorted);
  }
}
