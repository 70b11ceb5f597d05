package org.megaspark.term;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.model.Valuation;
import org.megaspark.testing.OperatorCase;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.value.Value;

class OpTest {
  @ParameterizedTest
  @MethodSource("org.megaspark.testing.OperatorCase#operators")
  void theEvaluatorsShortcutsGiveTheExactMeaning(Op op) {
    for (OperatorCase each : OperatorCase.of(op)) {
      Evaluator evaluator = new Evaluator(each.formula());
      for (Model row : each.rows()) {
        Valuation valuation = evaluator.evaluate(row);
        Term term = each.term();
        assertThat(valuation.isDefined(term) ? valuation.value(term) : null)
            .as("%s at %s", term, row)
            .isEqualTo(new Exactly(term, each.formula(), row).value());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("org.megaspark.testing.OperatorCase#operators")
  void everyNameIsReadAndPrintedBack(Op op) {
    for (OperatorCase each : OperatorCase.of(op)) {
      String declarations =
          each.formula().symbols().stream()
              .map(symbol -> "(declare-const " + symbol.name() + " " + symbol.sort() + ")")
              .collect(Collectors.joining());
      String printed = each.formula().root().toString();
      for (String name : op.names()) {
        Formula read =
            RandomFormulas.read(declarations + "(assert " + renamed(printed, op, name) + ")");
        assertThat(read.root().arg(0)).hasToString(printed);
      }
    }
  }

  /**
   * Z3's form and the implicants know what decides each connective, and take the rest as strict.
   */
  @ParameterizedTest
  @MethodSource("org.megaspark.testing.OperatorCase#operators")
  void onlyConnectivesAreLazy(Op op) {
    assertThat(OperatorCase.of(op))
        .noneMatch(
            each ->
                op.meaning().definedness() == Meaning.Definedness.LAZY
                    && Connective.of(
                            each.formula().terms().stream()
                                .filter(term -> term.op() == op)
                                .findFirst()
                                .orElseThrow())
                        == Connective.ATOM);
  }

  @Test
  void anApplicationThatBreaksItsRowIsRefused() {
    Terms terms = new Terms();
    Term one = terms.numeral(ONE);
    assertThatThrownBy(() -> terms.of(Op.ADD, one, terms.bool(true)))
        .hasMessage("Cannot apply ADD with the indices [] to [Int, Bool]");
    assertThatThrownBy(() -> terms.of(Op.LE, one, one, one))
        .hasMessageContaining("Cannot apply LE");
    assertThatThrownBy(() -> terms.of(Op.ABS, List.of(ONE), List.of(one)))
        .hasMessageContaining("Cannot apply ABS");
    assertThatThrownBy(() -> terms.of(Op.SELECT, one, one))
        .hasMessage("Argument 0 is not an array");
  }

  @Test
  void aValuationOutlivesLaterEvaluations() {
    Formula formula = RandomFormulas.read("(declare-const x Int)(assert (> (div 6 x) 2))");
    Term quotient = formula.root().arg(0).arg(0);
    Evaluator evaluator = new Evaluator(formula);
    List<Valuation> all =
        IntStream.of(2, 0, 3)
            .mapToObj(x -> evaluator.evaluate(Model.of(List.of(Value.of(x)))))
            .toList();
    assertThat(all).map(Valuation::holds).containsExactly(true, false, false);
    assertThat(all).map(each -> each.isDefined(quotient)).containsExactly(true, false, true);
    assertThat(all.get(0).value(quotient)).isEqualTo(Value.of(3));
  }

  private static String renamed(String text, Op op, String name) {
    String opening = op.indices() == 0 ? "(" : "(_ ";
    return text.replace(opening + op.names().get(0) + " ", opening + name + " ");
  }

  /** Evaluates by the exact meanings alone. */
  private record Exactly(Term term, Formula formula, Model row) implements Arguments {
    Value value() {
      return term.op().meaning().exact().of(this);
    }

    @Override
    public Value valueOrNull(int position) {
      return new Exactly(term.arg(position), formula, row).value();
    }

    @Override
    public Value symbol() {
      return row.value(formula.symbolOf(term));
    }
  }
}
