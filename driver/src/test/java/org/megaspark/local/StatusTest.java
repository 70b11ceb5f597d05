package org.megaspark.local;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.history.Settings;
import org.megaspark.history.Status;
import org.megaspark.search.Strategy;

/** Formulas whose status and number of rows are known. */
class StatusTest {
  private static final String X = "(declare-const x Int)";
  private static final String ARRAY = "(declare-const a (Array Int Int))";
  private static final String ADDRESS = X + "(assert (<= 0 x 18446744073709551615))";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          113 | (and (<= 0 x 7) (< (select (ite (< x 100) a ((as const (Array Int Int)) 1000)) 0) (* x x x)))
          16  | (= (select a (+ x 5)) 0)
          11  | (= (select a (+ x 5)) 1)
          16  | (= (select (store a 1000 x) 1000) x)
          2   | (and (= x 0) (or (= a ((as const (Array Int Int)) 0)) (= a ((as const (Array Int Int)) 1))))
          """)
  void rangesBindOnlyWhatARowHolds(int rows, String assertion) throws InterruptedException {
    Sampled sampled = Sampled.of(X + ARRAY + "(assert " + assertion + ")", bits(4), 1_000);

    assertThat(sampled.status()).isEqualTo(Status.EXHAUSTED);
    assertThat(sampled.rows()).doesNotHaveDuplicates().hasSize(rows);
  }

  @Test
  void aTableInDistinctOnIsExhaustedThoughOtherSymbolsMoveItsKeys() throws InterruptedException {
    Sampled sampled =
        Sampled.of(
            X + ARRAY + "(assert (= (select a x) 1))",
            new Settings(Strategy.AUTO, 1, 3, List.of("a")),
            1_000);

    assertThat(sampled.status()).isEqualTo(Status.EXHAUSTED);
    assertThat(sampled.rows().stream().map(row -> row.get("a"))).doesNotHaveDuplicates().hasSize(8);
  }

  @Test
  void aRangeAcrossTheSignBitIsKept() throws InterruptedException {
    Sampled sampled = sample(X + "(assert (<= 9223372036854775805 x 9223372036854775900))", 1_000);

    assertThat(sampled.status()).isEqualTo(Status.EXHAUSTED);
    assertThat(sampled.rows()).doesNotHaveDuplicates().hasSize(96);
    assertThat(sampled.message()).endsWith("x has 126 bits");
  }

  @Test
  void anUnsignedAddressReachesBothEndsAndOftenSetsItsTopBit() throws InterruptedException {
    List<BigInteger> values =
        sample(ADDRESS, 1_000).rows().stream().map(row -> (BigInteger) row.get("x")).toList();

    assertThat(values).contains(ZERO, TWO.pow(64).subtract(ONE));
    assertThat(values).filteredOn(value -> value.testBit(63)).hasSizeBetween(200, 700);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 64})
  void theUsersBitsWinAndTheCutIsNamed(int bits) throws InterruptedException {
    Sampled sampled = Sampled.of(ADDRESS, bits(bits), 200);

    assertThat(sampled.rows())
        .hasSize(bits == 8 ? 128 : 200)
        .allMatch(row -> ((BigInteger) row.get("x")).bitLength() < bits);
    assertThat(sampled.message())
        .isEqualTo("--int-bits " + bits + " cuts the range that the formula gives x");
  }

  @ParameterizedTest
  @ValueSource(ints = {26, 29, 31, 40, 58})
  void aKnapsackWithHeavyWeightsHasTheRowsOfBruteForce(int bits) throws InterruptedException {
    long[] weights = new SplittableRandom(bits).longs(7, 1L << (bits - 1), 1L << bits).toArray();
    weights[0] *= -1;
    long capacity = weights[1] + weights[2] + weights[3];
    String script =
        each(7, i -> "(declare-const x%d Int)(assert (<= 0 x%d 1))".formatted(i, i))
            + "(assert (<= (+ (* (- %d) x0)".formatted(-weights[0])
            + each(6, i -> "(* %d x%d)".formatted(weights[i + 1], i + 1))
            + ") %d))".formatted(capacity);

    Sampled sampled = sample(script, 1_000);

    assertThat(sampled.status()).isEqualTo(Status.EXHAUSTED);
    assertThat(sampled.rows().stream().map(row -> each(7, i -> row.get("x" + i).toString())))
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 1 << 7)
                .filter(
                    set ->
                        IntStream.range(0, 7).mapToLong(i -> (set >> i & 1) * weights[i]).sum()
                            <= capacity)
                .mapToObj(set -> each(7, i -> String.valueOf(set >> i & 1)))
                .toList());
  }

  @ParameterizedTest
  @CsvSource({"2000, 2000, UNSAT, 0", "500, 501, EXHAUSTED, 1"})
  void aLongSumIsDecided(int terms, int bound, Status status, int rows)
      throws InterruptedException {
    Sampled sampled =
        sample(
            each(terms, "(declare-const x%d Int)"::formatted)
                + "(assert (and %s))".formatted(each(terms, "(>= x%d 1)"::formatted))
                + "(assert (< (+ %s) %d))".formatted(each(terms, i -> "x" + i), bound),
            10);

    assertThat(sampled.status()).as(sampled.message()).isEqualTo(status);
    assertThat(sampled.rows()).hasSize(rows);
  }

  @Test
  void aLongChainOfStoresGivesItsRows() throws InterruptedException {
    String chain = "(store ".repeat(2_000) + "a " + each(2_000, i -> i + " " + (i + 1) + ")");

    Sampled sampled = sample(X + ARRAY + "(assert (> (select " + chain + " 3) x))", 5);

    assertThat(sampled.status()).isEqualTo(Status.COMPLETE);
    assertThat(sampled.rows()).allMatch(row -> ((BigInteger) row.get("x")).longValue() < 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (= (div x y) (div x y))                 | 2 | true
          (or (= y 0) (= (div x y) (div x y)))    | 4 | false
          (and (> y 0) (= (mod x y) 0))           | 2 | false
          """)
  void rowsThatRestOnAZeroDivisorAreMentionedJustIfThereAreAny(
      String assertion, int rows, boolean leftOut) throws InterruptedException {
    Sampled sampled =
        sample(
            X + "(declare-const y Int)(assert (and (<= 0 x 1) (<= 0 y 1) " + assertion + "))", 10);

    assertThat(sampled.status()).isEqualTo(Status.EXHAUSTED);
    assertThat(sampled.rows()).hasSize(rows);
    assertThat(sampled.message().contains("division by zero")).isEqualTo(leftOut);
  }

  private static Sampled sample(String script, long rows) throws InterruptedException {
    return Sampled.of(script, Settings.DEFAULT, rows);
  }

  private static Settings bits(int bits) {
    return new Settings(Strategy.AUTO, 1, bits, List.of()).withIntBitsGiven();
  }

  private static String each(int count, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(joining(" "));
  }
}
