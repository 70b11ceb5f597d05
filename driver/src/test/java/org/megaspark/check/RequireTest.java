package org.megaspark.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.draw.RandomRegions.box;
import static org.megaspark.draw.RandomRegions.slot;
import static org.megaspark.inspect.Inspected.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megaspark.cli.ExitCode;
import org.megaspark.inspect.Inspected;
import org.megaspark.inspect.Inspected.Result;
import org.megaspark.round.LocalSpark;

/** {@code coverage --require}, with real solver processes. */
@Timeout(180)
class RequireTest {
  /** Of the 8 pairs, (3, 1) is impossible. */
  private static final String SCRIPT =
      "(declare-const x Int)(declare-const y Int)(assert (and (<= 0 x 3) (<= 0 y 1) (< (+ x y) 4)))";

  @TempDir static Path folder;

  /** It lacks only (2, 1), and its rows lie in three files. */
  @BeforeAll
  static void writeCorpus() throws Exception {
    try (JavaSparkContext spark = LocalSpark.start(1)) {
      new Forgery(
              SCRIPT,
              List.of(
                  box(List.of(slot(0, 1), slot(0, 1)), 2), box(List.of(slot(2, 3), slot(0, 0)), 2)),
              3)
          .write(spark, folder.resolve("poor"));
    }
  }

  @Test
  void aMissedPairComesFirstAndFails() {
    Result result = run("coverage", folder.resolve("poor"), "--require", "100");

    assertThat(result.code()).isEqualTo(ExitCode.PARTIAL);
    assertThat(result.out().lines())
        .startsWith("f", "  Missed combinations: 1", "    reachable: x = 2, y = 1")
        .contains("  Cross coverage: 92.30% (12 of 13; 0 undecided; 1 more proved impossible)")
        .endsWith("SHORT  f: cross coverage is 92.30%", "Required 100%: met by 0 of 1 formula");
  }

  @Test
  void aLowerRequirementIsMet() throws Exception {
    Result result = run("coverage", folder.resolve("poor"), "--require", "92.3%", "--json");
    JsonNode json = new ObjectMapper().readTree(result.out());

    assertThat(result.code()).isZero();
    assertThat(json.path("ok").asBoolean()).isTrue();
    assertThat(json.at("/formulas/0/reachable/missed").toString())
        .isEqualTo(
            "[{\"bins\":[{\"point\":\"x\",\"value\":\"2\"},{\"point\":\"y\",\"value\":\"1\"}],\"state\":\"reachable\"}]");
    // Two bits of x, one of y, and two of their sum.
    assertThat(json.at("/formulas/0/reachable/bits/hit").asInt()).isEqualTo(5);
    assertThat(json.at("/formulas/0/reachable/bits/missed").asInt()).isZero();
  }

  @Test
  void whatALostSolverLeavesUndecidedCountsAsMissed() {
    Result result =
        run("coverage", folder.resolve("poor"), "--require", "90", "--solver-memory", "1m");

    assertThat(result.code()).isEqualTo(ExitCode.PARTIAL);
    assertThat(result.out())
        .contains(
            "undecided: x = 3, y = 1",
            "(12 of 14; 2 undecided; 0 more",
            "The proofs ended early: the solver needed more than 1 MB");
  }

  @Test
  void aFormulaWithNoRowsFailsUnlessItIsUnsat() throws Exception {
    Path corpus =
        Inspected.sample(
            folder, Map.of("whole", SCRIPT, "none", "(assert false)", "broken", "(assert"));
    Result result = run("coverage", corpus, "--require", "100%", "--json");

    assertThat(result.code()).isEqualTo(ExitCode.PARTIAL);
    assertThat(new ObjectMapper().readTree(result.out()).path("shortfalls").toString())
        .isEqualTo(
            "[{\"id\":\"broken\",\"reason\":\"it has no rows, and its status is invalid\"}]");
  }

  @ParameterizedTest
  @CsvSource({"101, not a percentage", "all, not a percentage", "0.95, write 95% or 0.95%"})
  void aWrongPercentageIsRefused(String text, String message) {
    Result result = run("coverage", folder.resolve("poor"), "--require", text);

    assertThat(result.code()).isEqualTo(ExitCode.USAGE);
    assertThat(result.err()).hasLineCount(1).contains(message);
  }
}
