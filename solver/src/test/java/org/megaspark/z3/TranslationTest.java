package org.megaspark.z3;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.Native;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.model.Valuation;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.testing.OperatorCase;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

class TranslationTest {
  @ParameterizedTest
  @MethodSource("org.megaspark.testing.OperatorCase#operators")
  void z3AgreesWithTheExactMeaning(Op op) {
    for (OperatorCase each : OperatorCase.of(op)) {
      Formula formula = each.formula();
      Term term = each.term();
      try (Z3 z3 = new Z3(0)) {
        Translation translation = new Translation(z3, new FormulaAnalysis(formula));
        long solver = Engine.CORE.newSolver(z3);
        for (Model row : each.rows()) {
          Native.solverPush(z3.context(), solver);
          for (int symbol = 0; symbol < row.size(); symbol++) {
            long value = literal(z3, formula.symbols().get(symbol).sort(), row.value(symbol));
            Native.solverAssert(z3.context(), solver, z3.equal(translation.symbol(symbol), value));
          }
          Valuation exact = new Evaluator(formula).evaluate(row);
          long defined = translation.defined(term);
          long agrees =
              exact.isDefined(term)
                  ? z3.and(
                      defined,
                      z3.equal(translation.of(term), literal(z3, term.sort(), exact.value(term))))
                  : z3.not(defined);
          Native.solverAssert(z3.context(), solver, z3.not(agrees));
          assertThat(Native.solverCheck(z3.context(), solver))
              .as("%s at %s", term, row)
              .isEqualTo(Z3.UNSATISFIABLE);
          Native.solverPop(z3.context(), solver, 1);
        }
      }
    }
  }

  private static long literal(Z3 z3, Sort sort, Value value) {
    if (!(value instanceof Table table)) {
      return z3.value(sort, value.key());
    }
    long array = z3.constantArray(sort, literal(z3, sort.value(), table.fallback()));
    for (Map.Entry<List<BigInteger>, Value> entry : table.entries().entrySet()) {
      long[] key = {z3.value(sort.arguments().get(0), entry.getKey().get(0))};
      array = z3.store(array, key, literal(z3, sort.value(), entry.getValue()));
    }
    return array;
  }
}
