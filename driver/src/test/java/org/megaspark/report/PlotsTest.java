package org.megaspark.report;

import static java.math.BigInteger.TEN;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Ratio;
import org.megaspark.value.Value;

class PlotsTest {
  @Test
  void realsLieWhereTheirValuesDo() {
    Plots.Variable plot = plot(Sort.REAL, IntStream.range(0, 7).mapToObj(i -> ratio(i - 1, 6)));

    assertThat(plot.low() + " " + plot.high()).isEqualTo("-1/6 5/6");
    assertThat(plot.points())
        .map(place -> Math.round(6 * place / Math.pow(10, plot.decimals())))
        .containsExactly(-1L, 0L, 1L, 2L, 3L, 4L, 5L);
    assertThat(plot.bins()).containsOnly(0, 1);
  }

  @Test
  void realsThatDifferOnlyFarBehindThePointStayApart() {
    BigInteger fine = TEN.pow(400);
    Plots.Variable plot =
        plot(
            Sort.REAL,
            IntStream.range(0, 5)
                .mapToObj(i -> ratio(5, 2).plus(Ratio.of(BigInteger.valueOf(i), fine))));

    assertThat(plot.origin()).isEqualTo("2.5");
    assertThat(plot.high()).isEqualTo("≈ 2.500000000");
    assertThat(plot.points()).isSorted().doesNotHaveDuplicates().allMatch(Float::isFinite);
  }

  @Test
  void anEnumerationShowsItsNames() {
    Sort sort = Sort.enumeration("E", List.of("a", "b", " ", "d", "e"));
    Plots.Variable plot = plot(sort, IntStream.of(1, 1, 3).mapToObj(Value::of));

    assertThat(plot.low() + plot.high()).isEqualTo("bd");
    assertThat(plot.names()).containsExactly("b", "| |", "d");
    assertThat(plot.bins()).containsExactly(2, 0, 1);
  }

  private static Plots.Variable plot(Sort sort, Stream<Value> ascending) {
    List<Value> values = ascending.toList();
    Extremes ends = new Extremes(values.get(0), values.get(values.size() - 1));
    return Plots.variable(new Symbol("x", sort), ends, values, values, List.of());
  }

  private static Ratio ratio(long numerator, long denominator) {
    return Ratio.of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }
}
