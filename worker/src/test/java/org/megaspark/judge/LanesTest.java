package org.megaspark.judge;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.megaspark.column.Layout;
import org.megaspark.draw.RandomRegions;
import org.megaspark.model.Evaluator;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.testing.OperatorCase;

class LanesTest {
  @ParameterizedTest
  @MethodSource("org.megaspark.testing.OperatorCase#operators")
  void eachLaneThatIsNotLostHasTheExactValue(Op op) {
    int[] kept = {0};
    for (OperatorCase each : OperatorCase.of(op)) {
      Formula formula = each.formula();
      if (!Lanes.suit(formula)) {
        continue;
      }
      Lanes lanes = new Lanes(formula);
      Evaluator evaluator = new Evaluator(formula);
      Term term = each.term();
      RandomRegions.draw(
          each.rows().stream().map(Region::point).toList(),
          Layout.of(formula.symbols(), Widths.uniform(formula.symbols().size(), 256), List.of()),
          each.rows().size(),
          batch -> {
            long lost = lanes.evaluate(batch, 0, batch.rows());
            for (int lane = 0; lane < batch.rows(); lane++) {
              if ((lost >>> lane & 1) == 0) {
                kept[0]++;
                Words exact = new Words();
                BigInteger value = evaluator.evaluate(batch.model(lane)).number(term);
                assertThat(exact.fill(value)).isZero();
                long same =
                    term.sort().isBool()
                        ? lanes.truth(term) ^ (value.longValue() - 1)
                        : lanes.words(term).same(exact);
                assertThat(same >>> lane & 1).as("%s at %s", term, batch.model(lane)).isOne();
              }
            }
            return true;
          });
    }
    assertThat(kept[0]).isGreaterThan(20);
  }
}
