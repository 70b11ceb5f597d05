package org.megaspark.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.megaspark.clause.RandomCnf;
import org.megaspark.mix.Blocks;
import org.megaspark.mix.Mix;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.Script;
import org.megaspark.script.ScriptReader;
import org.megaspark.search.SearchResult.Outcome;

/** Whole searches of DIMACS files. */
@Timeout(180)
class ClauseSearchTest {
  @Test
  void statusesCountsAndRowsAreThoseOfBruteForce() throws ScriptException {
    SplittableRandom random = new SplittableRandom(1);
    int refuted = 0;
    for (int round = 0; round < 60; round++) {
      RandomCnf file = RandomCnf.of(random.nextInt(14, 19), random);
      int[] expected =
          Arrays.stream(file.solutions())
              .map(row -> row & file.shown())
              .distinct()
              .sorted()
              .toArray();
      if (expected.length > 3000) {
        continue;
      }
      SearchHarness search =
          search(file.text(), round % 2 == 0 ? Strategy.AUTO : Strategy.UNIFORM, 5000);
      refuted += expected.length == 0 ? 1 : 0;
      assertThat(search.result().outcome())
          .as(file.text())
          .isEqualTo(expected.length == 0 ? Outcome.UNSAT : Outcome.EXHAUSTED);
      int[] rows = search.rows().stream().mapToInt(ClauseSearchTest::bits).toArray();
      assertThat(Arrays.stream(rows).allMatch(file::holds)).as(file.text()).isTrue();
      assertThat(Arrays.stream(rows).map(row -> row & file.shown()).distinct().sorted().toArray())
          .isEqualTo(expected);
      assertThat(search.mixes())
          .allSatisfy(mix -> assertThat(mix.solutions()).isEqualTo(expected.length));
    }
    assertThat(refuted).isPositive();
  }

  @Test
  void aClashIsNamedByItsLines() throws ScriptException {
    assertThat(
            search("p cnf 30 4\n1 2 0\n3 4 0\nc why\nx1 -2 0\n-1\n0\n", Strategy.AUTO, 1)
                .result()
                .message())
        .endsWith("each is needed for that: line 2, line 5, line 6");
  }

  @Test
  void aRareLiteralGetsASteadyShare() throws ScriptException {
    StringBuilder text = new StringBuilder("p cnf 80 30\n");
    IntStream.rangeClosed(2, 31).forEach(variable -> text.append("-1 " + variable + " 0\n"));
    Blocks blocks = new Blocks(search(text.toString(), Strategy.AUTO, 100_000).mixes().get(0), 1);

    blocks.draw(50);

    assertThat(Arrays.stream(blocks.output(0)).average().orElseThrow()).isBetween(0.01, 0.03);
  }

  @Test
  void clausesThatNoDiagramTakesStillGetAMixThatSuffices() throws ScriptException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder("p cnf 400 1200\n");
    for (int clause = 0; clause < 1200; clause++) {
      random
          .ints(3, 1, 401)
          .forEach(
              variable -> text.append(random.nextBoolean() ? variable : -variable).append(' '));
      text.append("0\n");
    }
    SearchHarness search = search(text.toString(), Strategy.AUTO, 1000);
    Mix mix = search.mixes().get(0);
    Blocks blocks = new Blocks(mix, 1);
    blocks.draw(0);

    assertThat(search.result().outcome()).isEqualTo(Outcome.ENOUGH);
    assertThat(mix.solutions()).isNull();
    assertThat(mix.isExact()).isFalse();
    assertThat(blocks.points().different()).isEqualTo(blocks.rows());
  }

  @Test
  void aVeryLargeCircuitGoesStraightToAMix() throws ScriptException {
    int gates = 50_000;
    StringBuilder text = new StringBuilder("p cnf " + (gates + 40) + " " + 3 * gates + "\n");
    for (int gate = 41; gate <= gates + 40; gate++) {
      text.append(
          "-%1$d -%2$d 0 -%1$d %3$d 0 %1$d %2$d -%3$d 0\n"
              .formatted(gate, gate - 1, 1 + gate % 39));
    }
    SearchHarness search = search(text.toString(), Strategy.UNIFORM, 1000);

    assertThat(search.regions()).isEmpty();
    assertThat(search.counters()).isEmpty();
    assertThat(search.mixes().get(0).solutions()).isEqualTo(1L << 40);
  }

  private static SearchHarness search(String text, Strategy strategy, long rows)
      throws ScriptException {
    Script script = ScriptReader.read(text.getBytes(UTF_8));
    return SearchHarness.run(
        SearchHarness.request(script.formula(), strategy, rows, script.samplingSet()));
  }

  private static int bits(Map<String, Object> row) {
    return IntStream.range(0, row.size())
        .filter(bit -> List.of("true", "1").contains(String.valueOf(row.get("x" + (bit + 1)))))
        .map(bit -> 1 << bit)
        .sum();
  }
}
