package org.megaspark.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairCoverageTest {
  @ParameterizedTest
  @CsvSource({"0,5", "1,1", "1,2", "3,9", "64,20", "65,20", "200,70"})
  void countsAsBruteForceDoes(int count, int variables) {
    List<BitSet> rows = rows(count, variables);
    Set<List<Object>> pairs = new HashSet<>();
    for (BitSet row : rows) {
      for (int first = 0; first < variables; first++) {
        for (int second = first + 1; second < variables; second++) {
          pairs.add(List.of(first, row.get(first), second, row.get(second)));
        }
      }
    }
    assertThat(PairCoverage.of(rows, variables))
        .isEqualTo(new PairCoverage(pairs.size(), 2L * variables * (variables - 1)));
  }

  @Test
  void aSampleOfPairsIsFixedAndNearTheWhole() {
    List<BitSet> rows = rows(30, 400);
    PairCoverage sampled = PairCoverage.of(rows, 400, 20_000);
    assertThat(sampled.asked()).isEqualTo(80_000);
    assertThat(sampled).isEqualTo(PairCoverage.of(rows, 400, 20_000));
    assertThat(sampled.percent()).isCloseTo(PairCoverage.of(rows, 400).percent(), within(1.0));
  }

  /** Later variables are seldom true, so that many pairs are missed. */
  private static List<BitSet> rows(int count, int variables) {
    SplittableRandom random = new SplittableRandom(count);
    return Stream.generate(
            () ->
                IntStream.range(0, variables)
                    .filter(variable -> random.nextInt(2 + variable) == 0)
                    .collect(BitSet::new, BitSet::set, BitSet::or))
        .limit(count)
        .toList();
  }
}
