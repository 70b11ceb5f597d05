package org.megaspark.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplerTest {
  private static final String XY = "(declare-const x Int)(declare-const y Int)";

  @Test
  void givesEverySolutionOnceIfThereAreFewerThanAskedFor() {
    List<List<Long>> expected = new ArrayList<>();
    for (long x = 0; x <= 12; x++) {
      for (long y = 0; y <= 12; y++) {
        if (x + y < 15 || x * y == 96) {
          expected.add(List.of(x, y));
        }
      }
    }
    Sampler sampler =
        Sampler.parse(
            XY + "(assert (and (<= 0 x 12) (<= 0 y 12) (or (< (+ x y) 15) (= (* x y) 96))))");

    assertThat(sampler.stream(1000).map(row -> List.of(row.longValue("x"), row.longValue("y"))))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void staysDistinctAcrossPortions() {
    Sampler sampler = Sampler.parse(XY + "(assert (< 0 x y 700))");
    List<Long> keys =
        sampler.stream(200_000).map(row -> 700 * row.longValue("x") + row.longValue("y")).toList();

    assertThat(keys.size()).isEqualTo(200_000);
    assertThat(
            keys.stream().filter(key -> 0 < key / 700 && key / 700 < key % 700).distinct().count())
        .isEqualTo(200_000);
  }

  @Test
  void theRandomSeedDecidesTheSamples() {
    Sampler sampler = Sampler.parse(XY + "(assert (< x y))");
    List<Sample> first = sampler.stream(20).toList();

    assertThat(sampler.stream(20)).containsExactlyElementsOf(first);
    assertThat(sampler.with(Options.defaults().randomSeed(2)).stream(20).toList())
        .isNotEqualTo(first);
  }

  @Test
  void aSampleHasEverySortAndNamesAWrongOne() {
    Sample sample =
        Sampler.parse(
                """
                (declare-const |big one| Int)(declare-const on Bool)(declare-fun f (Int Bool) Int)
                (assert (and on (= |big one| 100000000000000000000) (= (f 3 true) 7)))
                """)
            .stream(1)
            .findFirst()
            .orElseThrow();

    assertThat(sample.asMap().keySet()).containsExactly("big one", "on", "f");
    assertThat(sample.integer("big one")).isEqualTo(BigInteger.TEN.pow(20));
    assertThat(sample.bool("on")).isTrue();
    assertThat(sample.table("f").at(3, 1)).isEqualTo(7);
    assertThatExceptionOfType(ArithmeticException.class)
        .isThrownBy(() -> sample.longValue("big one"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sample.integer("on"))
        .withMessage("Cannot read 'on': it is not an Int");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sample.bool("off"))
        .withMessage("Cannot read 'off': it is not declared");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sample.table("f").at(3))
        .withMessage("Invalid number of arguments: 1 (allowed: 2)");
  }

  @ParameterizedTest
  @CsvSource({
    "(assert (< x y x)), UNSAT, unsat: ",
    "(assert (< x z)), INVALID, 'line 1, column 56'",
    "(assert (forall ((z Int)) (< x z))), UNSUPPORTED, forall"
  })
  void aStreamIsNeverSilentlyEmpty(String assertion, Status status, String message) {
    assertThatExceptionOfType(SamplingException.class)
        .isThrownBy(() -> Sampler.parse(XY + assertion).stream(5).forEach(row -> {}))
        .withMessageContaining(message)
        .extracting(SamplingException::status)
        .isEqualTo(status);
  }

  @Test
  void sharesAndBalanceSteerTheSamples() {
    Sampler sampler = Sampler.parse(XY + "(assert (and (<= 0 x 3) (<= 0 y (* 1000 (+ x 1)))))");

    List<Sample> samples =
        sampler.with(Options.defaults().balance("x").share("(< y 500)", 75)).stream(160).toList();

    assertThat(
            samples.stream()
                .collect(
                    Collectors.groupingBy(
                        row -> row.longValue("x") + (row.longValue("y") < 500 ? " low" : " high"),
                        Collectors.counting())))
        .hasSize(8)
        .allSatisfy(
            (stratum, rows) -> assertThat(rows).isEqualTo(stratum.endsWith("low") ? 30 : 10));
    assertThatExceptionOfType(SamplingException.class)
        .isThrownBy(
            () -> sampler.with(Options.defaults().share("(< z 1)", 5)).stream(1).forEach(row -> {}))
        .withMessageContaining("--share '(< z 1)', column 4: 'z' is not declared");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Options.defaults().share("(< y", 5))
        .withMessageContaining("column 5: expected ')'");
  }

  @Test
  void optionsOutOfRangeAreRefusedAtOnce() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Options.defaults().intBits(300))
        .withMessage("Invalid --int-bits: 300 (allowed: 2 to 126)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Options.defaults().timeLimit(Duration.ZERO))
        .withMessageStartingWith("Invalid timeLimit");
  }
}
