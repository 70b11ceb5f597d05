package org.megaspark.clause;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.megaspark.random.Dice;
import org.megaspark.scan.ScriptException;
import org.megaspark.work.Allowance;
import org.megaspark.work.Effort;

@Timeout(120)
class CdclTest {
  private final Allowance allowance = new Allowance(new Effort(Duration.ofMinutes(2)), 1);
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void agreesWithBruteForceUnderChangingAssumptions() throws ScriptException {
    for (int round = 0; round < 500; round++) {
      RandomCnf file = RandomCnf.of(random.nextInt(2, 13), random);
      Cnf cnf = Tseitin.of(file.formula(), file::shows);
      int[] solutions = file.solutions();
      Cdcl solver = new Cdcl(cnf);
      Ints assumed = new Ints();
      for (int question = 0; question < 20; question++) {
        boolean expected = Arrays.stream(solutions).anyMatch(row -> meets(row, assumed));
        assertThat(solver.decide(assumed, all(cnf), allowance)).as(file.text()).isEqualTo(expected);
        int row =
            IntStream.range(0, file.variables()).filter(solver::value).map(bit -> 1 << bit).sum();
        assertThat(!expected || (file.holds(row) && meets(row, assumed))).as(file.text()).isTrue();
        assumed.cut(random.nextInt(assumed.size() + 1));
        random.ints(2, 0, 2 * file.variables()).forEach(assumed::add);
      }
    }
  }

  /** That takes thousands of conflicts, so it restarts and forgets. */
  @Test
  void ninePigeonsNeedNineHoles() {
    Cnf crowded = pigeons(9, 8);
    assertThat(new Cdcl(crowded).decide(new Ints(), all(crowded), allowance)).isFalse();
    Cnf roomy = pigeons(9, 9);
    assertThat(new Cdcl(roomy).decide(new Ints(), all(roomy), allowance)).isTrue();
  }

  @Test
  void bothSolversFindAHiddenSolutionNearTheThreshold() {
    for (int round = 0; round < 5; round++) {
      Cnf.Builder builder = new Cnf.Builder(220);
      // The solutions are "all true" and "all false", so no sign gives them away.
      IntStream.range(0, 950)
          .forEach(
              i ->
                  builder.add(
                      2 * random.nextInt(220), 2 * random.nextInt(220) + 1, random.nextInt(440)));
      Cnf cnf = flipped(builder.build());
      Cdcl solver = new Cdcl(cnf);
      assertThat(solver.decide(new Ints(), all(cnf), allowance)).isTrue();
      assertThat(holds(cnf, solver::value)).isTrue();
      FlipSearch flips = new FlipSearch(cnf);
      flips.repair(new Dice(), allowance);
      assertThat(holds(cnf, variable -> flips.values[variable])).isTrue();
    }
  }

  private Cnf flipped(Cnf cnf) {
    int[] signs = random.ints(cnf.variables(), 0, 2).toArray();
    return new Cnf(
        cnf.variables(),
        cnf.starts(),
        Arrays.stream(cnf.literals()).map(literal -> literal ^ signs[literal >> 1]).toArray());
  }

  private static boolean holds(Cnf cnf, IntPredicate values) {
    return IntStream.range(0, cnf.clauses())
        .allMatch(
            clause ->
                Arrays.stream(cnf.clause(clause))
                    .anyMatch(
                        literal ->
                            literal == Cnf.literal(literal >> 1, values.test(literal >> 1))));
  }

  private static Cnf pigeons(int pigeons, int holes) {
    Cnf.Builder builder = new Cnf.Builder(pigeons * holes);
    for (int first = 0; first < pigeons * holes; first += holes) {
      builder.add(IntStream.range(first, first + holes).map(variable -> 2 * variable).toArray());
      for (int earlier = 0; earlier < first; earlier++) {
        builder.add(2 * earlier + 1, 2 * (first + earlier % holes) + 1);
      }
    }
    return builder.build();
  }

  private static boolean meets(int row, Ints literals) {
    return Arrays.stream(literals.toArray())
        .allMatch(literal -> (row >> (literal >> 1) & 1) != (literal & 1));
  }

  private static int[] all(Cnf cnf) {
    return IntStream.range(0, cnf.variables()).toArray();
  }
}
