package org.megaspark.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.bounds.Ranges;
import org.megaspark.circuit.Circuit;
import org.megaspark.circuit.CircuitBuilder;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.model.Valuation;
import org.megaspark.region.Interval;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;
import org.megaspark.term.Term;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.RandomVectors;
import org.megaspark.work.Allowance;
import org.megaspark.work.Effort;
import org.megaspark.work.OutOfReach;

/** Expressions and circuits of bit-vector formulas, against the exact evaluator. */
@Timeout(120)
class VectorLoweringTest {
  private static final int FORMULAS = Integer.getInteger("formulas", 60);
  private static final int ROWS = 12;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 8, 32, 62, 63, 64, 65, 128})
  void everyTermHasItsExactValue(int width) {
    int computed = 0;
    for (int number = 0; number < FORMULAS; number++) {
      SplittableRandom random = new SplittableRandom(1000L * width + number);
      String script =
          RandomVectors.script(
              width, number % 3 == 0 ? RandomVectors.Extra.INT : RandomVectors.Extra.NONE, random);
      computed += compare(script, random);
    }
    assertThat(computed).as("formulas that a circuit computes").isGreaterThan(FORMULAS / 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          32 | (= (bvand x #x00000fff) #x00000000)                   | 0 12
          32 | (= x (concat ((_ extract 7 0) y) ((_ extract 31 8) y))) | 0 24
          32 | (bvult (bvshl x y) #x00000100)                        | 0
          64 | (bvult x y)                                           | 0 32
          """)
  void aSymbolIsCutWhereItIsSliced(int width, String assertion, String lows) {
    Formula formula =
        RandomFormulas.read(
            "(declare-const x (_ BitVec %d))(declare-const y (_ BitVec %1$d))(assert %s)"
                .formatted(width, assertion));
    assertThat(
            lowering(formula, algebra()).pieces(0).stream()
                .map(piece -> String.valueOf(piece.low())))
        .containsExactly(lows.split(" ", -1));
  }

  /** Returns 1 if a circuit gave the formula's truth in some row, and else 0. */
  private static int compare(String script, SplittableRandom random) {
    Formula formula = RandomFormulas.read(script);
    Algebra algebra = algebra();
    Lowering lowering = lowering(formula, algebra);
    Expr truth = lowering.holds(formula.root());
    int computed = 0;
    for (int row = 0; row < ROWS; row++) {
      Valuation expected = new Evaluator(formula).evaluate(RandomVectors.row(formula, random));
      SortedMap<Expr, Expr> values = values(formula, expected.model(), lowering, algebra);
      Substitution at = new Substitution(algebra, values);
      for (Term term : formula.terms()) {
        if (expected.isDefined(term)) {
          Expr value = lowering.value(term);
          assertThat(at.in(value).range())
              .as("%s in %s at %s", term, script, expected.model())
              .isEqualTo(Interval.point(expected.number(term)));
          assertThat(value.range().contains(expected.number(term)))
              .as("the range of %s in %s", term, script)
              .isTrue();
        }
      }
      Optional<Boolean> run =
          algebra.allowance().attempt(1_000_000, () -> run(truth, values, algebra));
      run.ifPresent(
          holds ->
              assertThat(holds)
                  .as("%s at %s", script, expected.model())
                  .isEqualTo(expected.holds()));
      computed |= run.isPresent() ? 1 : 0;
    }
    return computed;
  }

  private static boolean run(Expr truth, SortedMap<Expr, Expr> values, Algebra algebra) {
    CircuitBuilder builder =
        new CircuitBuilder(
            values.keySet().stream().mapToInt(Expr::index).toArray(), algebra.allowance());
    builder.output(truth);
    Circuit circuit = builder.build();
    long[][] registers =
        circuit.over(
            values.values().stream()
                .map(value -> new long[] {value.low().longValue()})
                .toArray(long[][]::new),
            1);
    long[] masks = new long[1];
    circuit.judge(registers, masks, 1);
    if (masks[0] == 0) {
      throw new OutOfReach("a guard leaves the row out");
    }
    return registers[circuit.outputs()[0]][0] == 1;
  }

  private static SortedMap<Expr, Expr> values(
      Formula formula, Model model, Lowering lowering, Algebra algebra) {
    SortedMap<Expr, Expr> values = new TreeMap<>(Comparator.comparingInt(Expr::index));
    for (int symbol = 0; symbol < model.size(); symbol++) {
      BigInteger value = model.scalar(symbol);
      if (formula.symbols().get(symbol).sort().isBitVector()) {
        lowering
            .pieces(symbol)
            .forEach(piece -> values.put(piece.variable(), algebra.constant(piece.in(value))));
      } else {
        values.put(lowering.scalar(symbol), algebra.constant(value));
      }
    }
    return values;
  }

  private static Algebra algebra() {
    return new Algebra(new Allowance(new Effort(Duration.ofHours(1)), 1));
  }

  private static Lowering lowering(Formula formula, Algebra algebra) {
    FormulaAnalysis analysis = new FormulaAnalysis(formula);
    return Lowering.suiting(
        formula.conjuncts(),
        algebra,
        analysis,
        new Ranges(analysis),
        Widths.uniform(formula.symbols().size(), 64));
  }
}
