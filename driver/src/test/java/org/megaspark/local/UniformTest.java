package org.megaspark.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.megaspark.history.Settings;
import org.megaspark.search.Strategy;

/** Uniform rows, and that no more is claimed of them than is so. An empty message means exact. */
@Timeout(90)
class UniformTest {
  private static final String XY = "(declare-const x Int)(declare-const y Int)";

  @Test
  void theFirstRowIsAnySolutionEquallyOften() throws InterruptedException {
    Map<Object, Integer> firsts = new HashMap<>();
    for (int randomSeed = 0; randomSeed < 120; randomSeed++) {
      Settings settings = new Settings(Strategy.UNIFORM, randomSeed, 64, List.of());
      firsts.merge(
          Sampled.of(XY + "(assert (<= 0 x y 2))", settings, 1).rows().get(0), 1, Integer::sum);
    }

    assertThat(firsts.values()).hasSize(6).allMatch(count -> count >= 8 && count <= 34);
  }

  @Test
  void withDistinctOnEachCombinationIsEquallyLikely() throws InterruptedException {
    Sampled sampled = sample(XY + "(assert (<= 0 y x 999999))", List.of("x"), 4000);

    assertThat(sampled.message()).isEmpty();
    assertThat(mean(sampled, "x")).isBetween(480_000.0, 520_000.0);
    assertThat(mean(sampled, "y")).isBetween(235_000.0, 265_000.0);
  }

  @Test
  void rejectionIsExact() throws InterruptedException {
    Sampled sampled =
        sample(
            XY
                + "(assert (and (<= (- 1000000) x 1000000) (<= 0 y 1000000) (<= (+ (* x x) (* y y)) 1000000000000)))",
            List.of(),
            4000);

    assertThat(sampled.message()).isEmpty();
    assertThat(mean(sampled, "y") / 1e6)
        .isBetween(4 / (3 * Math.PI) - 0.015, 4 / (3 * Math.PI) + 0.015);
  }

  @Test
  void rejectionIsNotExactWhereItLeavesOutOrWeighs() throws InterruptedException {
    assertThat(
            sample(
                    XY + "(assert (and (<= 0 x 5000000000) (<= 0 y 5000000000) (> (* x y) 7)))",
                    List.of(),
                    10)
                .message())
        .startsWith("approximately uniform in x, y")
        .contains("passes 64 bits");
    assertThat(
            sample(
                    XY
                        + "(assert (and (<= 1 x 100000000) (<= 1 y 100000000) (<= (* x y) 1000000000000000)))",
                    List.of("x"),
                    10)
                .message())
        .contains("that have more solutions are likelier");
  }

  @Test
  void fewSolutionsThatNoRungTakesAreListed() throws InterruptedException {
    // Many sums over wide symbols are past any diagram, and these leave next to no room.
    StringBuilder script = new StringBuilder(XY + "(declare-const z Int)");
    for (int weight = 1; weight <= 8; weight++) {
      script.append(
          "(assert (<= (- 40) (+ (* %d x) (* %d y) (* (- %d) z)) 40))"
              .formatted(weight, weight * weight % 11 + 1, 9 - weight));
    }

    Sampled all = sample(script.toString(), List.of(), 100_000);

    assertThat(all.message()).isEmpty();
    assertThat(all.rows())
        .hasSize(
            (int)
                IntStream.range(0, 61 * 61 * 61)
                    .filter(
                        code ->
                            IntStream.rangeClosed(1, 8)
                                .allMatch(
                                    weight ->
                                        Math.abs(
                                                weight * (code % 61 - 30)
                                                    + (weight * weight % 11 + 1)
                                                        * (code / 61 % 61 - 30)
                                                    - (9 - weight) * (code / 3721 - 30))
                                            <= 40))
                    .count());
  }

  @Test
  void chainsComeWithEvidenceAndTheirIslandsAreNamed() throws InterruptedException {
    String ring =
        "(declare-const z Int)(assert (and (<= 0 x 1000000000) (<= 0 y 1000000000) (<= 0 z 1000000000) %s))";
    String near = "(<= (abs (- (* x x) (* y z))) 1000000000000)";

    assertThat(sample(XY + ring.formatted(near), List.of(), 100).message())
        .contains(
            "approximately uniform in x, y, z: chains have no proof",
            "that start at the solver's solutions agree to");
    assertThat(
            sample(
                    XY
                        + ring.formatted(
                            near + "(or (< 100000000 x 110000000) (< 700000000 x 710000000))"),
                    List.of(),
                    100)
                .message())
        .containsPattern("fall into [0-9]+ islands of x");
  }

  @Test
  void regionsAreNotCalledUniform() throws InterruptedException {
    String script = XY + "(assert (<= 0 x y 100000000000000000000000))";

    assertThat(sample(script, List.of(), 100).message()).contains("not uniform in all symbols");
  }

  private static Sampled sample(String script, List<String> distinctOn, int rows)
      throws InterruptedException {
    return Sampled.of(script, new Settings(Strategy.UNIFORM, 1, 64, distinctOn), rows);
  }

  private static double mean(Sampled sampled, String symbol) {
    return sampled.rows().stream()
        .mapToDouble(row -> ((BigInteger) row.get(symbol)).doubleValue())
        .average()
        .orElseThrow();
  }
}
