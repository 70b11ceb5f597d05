package org.megaspark.judge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.model.Evaluator;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.testing.OperatorCase;
import org.megaspark.value.Ratio;
import org.megaspark.value.Value;

class LanesTest {
  @ParameterizedTest
  @MethodSource("org.megaspark.testing.OperatorCase#operators")
  void eachLaneThatIsNotLostHasTheExactValue(Op op) {
    int kept = 0;
    for (OperatorCase each : OperatorCase.of(op)) {
      Formula formula = each.formula();
      if (!Lanes.suit(formula)) {
        continue;
      }
      Lanes lanes = new Lanes(formula);
      Evaluator evaluator = new Evaluator(formula);
      Term term = each.term();
      Batch batch =
          new Batch(
              Layout.of(
                  formula.symbols(), Widths.uniform(formula.symbols().size(), 256), List.of()),
              1);
      each.rows().forEach(row -> batch.add(row, 0));
      long lost = lanes.evaluate(batch, 0, batch.rows());
      if (op != Op.REAL_DIV
          && formula.terms().stream()
              .noneMatch(any -> any.sort().isInt() || any.sort().isTable())) {
        assertThat(lost).as("the lanes that %s loses", term).isZero();
      }
      for (int lane = 0; lane < batch.rows(); lane++) {
        if ((lost >>> lane & 1) == 0) {
          kept++;
          assertThat(value(lanes, term, lane))
              .as("%s at %s", term, batch.model(lane))
              .isEqualTo(evaluator.evaluate(batch.model(lane)).value(term));
        }
      }
    }
    assertThat(kept).isGreaterThan(20);
  }

  private static Value value(Lanes lanes, Term term, int lane) {
    if (term.sort().isBool()) {
      return Value.of(lanes.truth(term) >>> lane & 1);
    } else if (term.sort().isReal()) {
      return Ratio.of(
          lanes.realWords(term).numerator(lane), lanes.realWords(term).denominator(lane));
    }
    return Value.of(
        LaneValues.isWide(term.sort()) ? lanes.numbers(term)[lane] : lanes.words(term).get(lane));
  }
}
