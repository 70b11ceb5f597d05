package org.megaspark.clause;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.work.Allowance;
import org.megaspark.work.Effort;

class BackboneTest {
  private static final long PLENTY = 10_000_000;

  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @ValueSource(longs = {0, 300, PLENTY})
  void itHasOnlyFixedVariablesAndKeepsTheSolutions(long ticks) {
    int proved = 0;
    for (int round = 0; round < 500; round++) {
      Cnf cnf = clauses(random.nextInt(1, 11));
      int[] solutions = solutions(cnf);
      if (solutions.length > 0) {
        int any = solutions[random.nextInt(solutions.length)];
        int varying = Arrays.stream(solutions).reduce(0, (bits, row) -> bits | (row ^ any));
        BitSet fixed = BitSet.valueOf(new long[] {~varying & ((1 << cnf.variables()) - 1)});
        boolean[] solution = new boolean[cnf.variables()];
        IntStream.range(0, solution.length).forEach(at -> solution[at] = (any >> at & 1) != 0);

        Backbone backbone = Backbone.of(cnf, solution, ticks);
        assertThat(backbone.fixed().stream()).allMatch(fixed::get);
        assertThat(ticks < PLENTY || backbone.fixed().equals(fixed)).isTrue();
        assertThat(solutions(backbone.simplified())).isEqualTo(solutions);
        assertThat(Arrays.stream(backbone.simplified().literals()))
            .filteredOn(literal -> backbone.fixed().get(literal >> 1))
            .hasSize(backbone.fixed().cardinality());
        proved += backbone.fixed().cardinality();
      }
    }
    assertThat(proved).isGreaterThan(100);
  }

  @Test
  void neitherRungDrawsAFixedVariable() {
    Cnf.Builder clauses = new Cnf.Builder(4);
    // No unit shows that variable 0 is true, and so 1 false.
    clauses.add(0, 4);
    clauses.add(0, 5);
    clauses.add(1, 3);
    clauses.add(2, 4, 6);
    ClauseProblem problem =
        new ClauseProblem(
            clauses.build(),
            symbol -> true,
            FirstSolution.model(new boolean[] {true, false, true, true}, 4));

    assertThat(problem.gates(new Allowance(new Effort(Duration.ofMinutes(1)), 1)).inputs())
        .containsExactly(2, 3);
    assertThat(problem.solving().order()).containsExactly(2, 3);
  }

  private Cnf clauses(int variables) {
    Cnf.Builder clauses = new Cnf.Builder(variables);
    for (int i = random.nextInt(3 * variables); i > 0; i--) {
      clauses.add(random.ints(random.nextInt(2, 4), 0, 2 * variables).toArray());
    }
    return clauses.build();
  }

  private static int[] solutions(Cnf cnf) {
    return IntStream.range(0, 1 << cnf.variables())
        .filter(
            row ->
                IntStream.range(0, cnf.clauses())
                    .allMatch(
                        clause ->
                            Arrays.stream(cnf.clause(clause))
                                .anyMatch(literal -> (row >> (literal >> 1) & 1) != (literal & 1))))
        .toArray();
  }
}
