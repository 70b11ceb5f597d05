package org.megaspark.clause;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megaspark.work.Allowance;
import org.megaspark.work.Effort;

class GateFinderTest {
  private final Allowance allowance = new Allowance(new Effort(Duration.ofMinutes(2)), 1);
  private final SplittableRandom random = new SplittableRandom(1);

  /** A large formula is not simplified, so other clauses have the variables of its units. */
  @Test
  void theRulesComputeEachSolutionFromItsInputs() {
    int constants = 0;
    for (int round = 0; round < 1000; round++) {
      RandomCnf file = RandomCnf.of(random.nextInt(1, 9), random);
      file.xors().clear();
      Cnf.Builder clauses = new Cnf.Builder(file.variables());
      for (List<Integer> clause : file.ors()) {
        clauses.add(
            clause.stream().mapToInt(at -> Cnf.literal(Math.abs(at) - 1, at > 0)).toArray());
      }
      Cnf cnf = clauses.build();
      Gates gates = GateFinder.find(cnf, BitSet.valueOf(new long[] {file.shown()}), 0, allowance);
      assertThat(Arrays.stream(gates.order()).sorted().toArray())
          .isEqualTo(IntStream.range(0, file.variables()).toArray());
      Cnf rules = gates.rules(cnf);
      int inputs = Arrays.stream(gates.inputs()).map(variable -> 1 << variable).sum();
      for (int solution : file.solutions()) {
        assertThat(computed(rules, solution & inputs)).as(file.text()).isEqualTo(solution);
      }
      for (int rule = 0; rule < rules.clauses(); rule++) {
        constants += rules.clause(rule).length == 1 ? 1 : 0;
      }
    }
    assertThat(constants).isGreaterThan(20);
  }

  private static int computed(Cnf rules, int inputs) {
    int row = inputs;
    for (int rule = 0; rule < rules.clauses(); rule++) {
      int[] literals = rules.clause(rule);
      int known = row;
      if (Arrays.stream(literals).skip(1).allMatch(at -> (known >> (at >> 1) & 1) == (at & 1))) {
        row |= 1 << (literals[0] >> 1);
      }
    }
    return row;
  }
}
