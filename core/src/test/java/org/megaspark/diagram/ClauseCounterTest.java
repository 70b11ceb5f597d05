package org.megaspark.diagram;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.megaspark.clause.ClauseProblem;
import org.megaspark.clause.Cnf;
import org.megaspark.clause.FirstSolution;
import org.megaspark.clause.RandomCnf;
import org.megaspark.clause.Tseitin;
import org.megaspark.ladder.Rungs;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.rung.Cursor;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Rung;
import org.megaspark.rung.Unpacker;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.ScriptReader;
import org.megaspark.term.Formula;
import org.megaspark.value.Value;
import org.megaspark.work.Allowance;
import org.megaspark.work.Effort;

/** Both rungs for clauses, as they are read back from their bytes, against brute force. */
@Timeout(120)
class ClauseCounterTest {
  private final Allowance allowance = new Allowance(new Effort(Duration.ofMinutes(2)), 1);
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void theRanksGiveEachCombinationOnce() throws ScriptException {
    int solvable = 0;
    for (int round = 0; round < 2000; round++) {
      RandomCnf file = RandomCnf.of(random.nextInt(1, round % 20 == 0 ? 19 : 13), random);
      int[] solutions = file.solutions();
      if (solutions.length > 0) {
        solvable++;
        int[] expected =
            Arrays.stream(solutions).map(row -> row & file.shown()).distinct().sorted().toArray();
        Rung rung = stored(ClauseCounter.rung(problem(file, solutions), allowance));
        assertThat(rung.count()).as(file.text()).isEqualTo(expected.length);
        int[] rows =
            rows(
                rung.open(expected.length),
                expected.length,
                LongStream.range(0, expected.length).toArray());
        assertThat(Arrays.stream(rows).allMatch(file::holds)).as(file.text()).isTrue();
        assertThat(Arrays.stream(rows).map(row -> row & file.shown()).sorted().toArray())
            .isEqualTo(expected);
      }
    }
    assertThat(solvable).isGreaterThan(1000);
  }

  @Test
  void randomSolvingIsSoundRepeatableAndReachesAllOfAFewSolutions() throws ScriptException {
    for (int round = 0; round < 300; round++) {
      RandomCnf file = RandomCnf.of(random.nextInt(1, 13), random);
      int[] solutions = file.solutions();
      if (solutions.length > 0) {
        Cursor cursor = stored(problem(file, solutions).solving()).open(2000);
        int[] rows = rows(cursor, 2000, null);
        assertThat(Arrays.stream(rows).allMatch(file::holds)).as(file.text()).isTrue();
        assertThat(rows(cursor, 2000, null)).isEqualTo(rows);
        assertThat(Arrays.stream(rows).distinct().count())
            .isGreaterThanOrEqualTo(Math.min(8, solutions.length));
      }
    }
  }

  @Test
  void otherConnectivesAddNoSolutionsAndLoseNone() throws ScriptException {
    List<String> terms =
        List.of(
            "(ite x1 (= x2 x3) (=> x4 (and x5 (not (or x6 false)))))",
            "(let ((y (xor x2 x7))) (xor y (xor (and true x8) (xor y x3))))");
    for (int round = 0; round < 100; round++) {
      RandomCnf file = RandomCnf.of(8, random);
      Formula formula = ScriptReader.readWith(file.text().getBytes(UTF_8), terms);
      Evaluator evaluator = new Evaluator(formula);
      int[] solutions =
          Arrays.stream(file.solutions()).filter(row -> evaluator.holds(model(8, row))).toArray();
      if (solutions.length > 0) {
        ClauseProblem problem =
            new ClauseProblem(
                Tseitin.of(formula, file::shows), file::shows, model(8, solutions[0]));
        assertThat(ClauseCounter.count(problem, allowance))
            .isEqualTo(Arrays.stream(solutions).map(row -> row & file.shown()).distinct().count());
      }
    }
  }

  @Test
  void eachOfManyLongXorClausesHalvesTheCount() throws ScriptException {
    StringBuilder text = new StringBuilder("p cnf 200 80\n");
    for (int clause = 0; clause < 80; clause++) {
      text.append('x');
      IntStream.rangeClosed(1, 200)
          .filter(variable -> random.nextBoolean())
          .forEach(variable -> text.append(variable).append(' '));
      text.append("0\n");
    }
    Cnf cnf =
        Tseitin.of(ScriptReader.read(text.toString().getBytes(UTF_8)).formula(), symbol -> true);
    boolean[] values = FirstSolution.of(cnf, 1_000_000, allowance, 1).orElseThrow();
    Model model =
        Model.of(
            IntStream.range(0, 200).mapToObj(symbol -> Value.of(values[symbol] ? 1 : 0)).toList());

    assertThat(ClauseCounter.count(new ClauseProblem(cnf, symbol -> true, model), allowance))
        .isEqualTo(BigInteger.ONE.shiftLeft(120));
  }

  private ClauseProblem problem(RandomCnf file, int[] solutions) throws ScriptException {
    Model any = model(file.variables(), solutions[random.nextInt(solutions.length)]);
    return new ClauseProblem(Tseitin.of(file.formula(), file::shows), file::shows, any);
  }

  private static Model model(int symbols, int row) {
    return Model.of(
        IntStream.range(0, symbols).mapToObj(symbol -> Value.of(row >> symbol & 1)).toList());
  }

  private static Rung stored(Rung rung) {
    Packer out = new Packer();
    rung.write(out);
    return Rungs.read(new Unpacker(out.toBytes()));
  }

  private static int[] rows(Cursor cursor, int count, long @Nullable [] ranks) {
    cursor.restart(7);
    cursor.draw(count, ranks);
    int[] rows = new int[count];
    for (int symbol = 0; symbol < cursor.columns().length; symbol++) {
      for (int row = 0; row < count; row++) {
        rows[row] |= (int) cursor.columns()[symbol][row] << symbol;
      }
    }
    return rows;
  }
}
