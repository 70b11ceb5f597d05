package org.megaspark.bounds;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.megaspark.model.Valuation;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.Reference;
import org.megaspark.widen.Fixtures;
import org.megaspark.widen.Seeds;

class RangesTest {
  @ParameterizedTest
  @EnumSource
  void everyModelLiesWithinTheRanges(RandomFormulas.Kind kind) {
    int models = 0;
    for (int number = 0; number < 300; number++) {
      SplittableRandom random = new SplittableRandom(number);
      Reference bound =
          Reference.call(
              "<=",
              Reference.call("*", Reference.number(-2), Reference.symbol("x")),
              Reference.number(3));
      Reference reference = Reference.call("and", RandomFormulas.any(kind, random), bound);
      Formula formula = RandomFormulas.read(reference);
      Seeds seeds = Fixtures.seeds(formula);
      Ranges ranges = new Ranges(seeds.domain().analysis());
      ImpliedRanges implied = new ImpliedRanges(seeds.domain().analysis(), ranges);

      for (int i = 0; i < 10; i++) {
        Valuation valuation = seeds.evaluate(Fixtures.candidate(seeds.domain(), random));
        if (valuation.holds()) {
          models++;
          assertThat(ranges.ofSymbol(0).low()).isGreaterThanOrEqualTo(ONE.negate());
          assertThat(formula.terms())
              .as(reference.text())
              .allMatch(
                  term ->
                      term.sort().isTable()
                          || !valuation.isDefined(term)
                          || (ranges.of(term).contains(valuation.number(term))
                              && implied.of(term).contains(valuation.number(term))));
        }
      }
    }
    assertThat(models).isGreaterThan(300);
  }
}
