package org.megaspark.cross;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.megaspark.bounds.Ranges;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.value.Ratio;
import org.megaspark.value.Value;

class CovergroupTest {
  private static final String BUS =
      """
      (declare-const op Int)(declare-const size Int)(declare-const addr Int)(declare-const unused Bool)
      (assert (and (<= 0 op 2) (or (= size 1) (and (= size 4) (= 0 (mod addr 4))))))
      """;

  @Test
  void smallSymbolsAndOpenConditionsArePoints() {
    Covergroup group = group(BUS);

    assertThat(group.points().stream().map(point -> point.name() + point.values()))
        .containsExactly("op[0, 1, 2]", "size[1, 4]", "unused[0, 1]", "(= 0 (mod addr 4))[0, 1]");
    // 9 bins, 3 * 6 + 3 * 4 pairs, and one triple.
    assertThat(group.cells()).isEqualTo(9 + 30 + 12);
  }

  @Test
  void aValueThatIsNotListedFallsInTheOpenBin() {
    Formula formula = EverySymbol.in(RandomFormulas.read("(declare-const x Int)"));
    PointChoice choice = choice(formula);
    choice.see(row(5));
    Sightings sightings =
        new Sightings(new Covergroup(formula, choice.choose(choice.unsure()).points()));
    BigInteger sameLowBits = BigInteger.ONE.shiftLeft(64).add(BigInteger.valueOf(5));
    sightings.add(
        Evaluated.of(new Evaluator(formula).evaluate(Model.ofNumbers(List.of(sameLowBits)))));

    assertThat(List.of(sightings.isHit(0), sightings.isHit(1))).containsExactly(false, true);
  }

  @Test
  void aRowThatIsNoSolutionHitsNothing() {
    Covergroup group = group(BUS);
    Sightings sightings = new Sightings(group);
    sightings.add(Evaluated.of(new Evaluator(group.formula()).evaluate(row(0, 4, 1, 0))));

    assertThat(sightings.masks()).containsOnly(0);
  }

  @Test
  void aLargeFormulaKeepsToTheLimitsAndCountsWhatIsLeftOut() {
    Formula formula =
        RandomFormulas.read(
            IntStream.range(0, 200)
                .mapToObj(
                    i ->
                        "(declare-const p%1$d Bool)(declare-const x%1$d Int)(assert (or p%1$d (< x%1$d 0)))"
                            .formatted(i))
                .collect(Collectors.joining()));
    PointChoice.Chosen chosen = choice(formula).choose(List.of());
    Covergroup group = new Covergroup(formula, chosen.points());

    assertThat(chosen.points()).hasSize(128).filteredOn(Coverpoint::isSymbol).hasSize(64);
    assertThat(chosen.leftOut()).isEqualTo(400 - 128);
    // 15 Bools have 3,640 cells in triples, and 16 would have 4,480.
    assertThat(group.tripled()).isEqualTo(15);
  }

  @Test
  void shapesRoundWideValuesAndPathsIgnoreThem() {
    Covergroup group = group(BUS);
    Evaluator evaluator = new Evaluator(group.formula());
    Shapes shapes = new Shapes(group);
    // Of each sign, addresses of one to three digits; and 0, which is aligned.
    for (int addr = -1000; addr <= 1000; addr++) {
      for (int op = 0; op < 3; op++) {
        shapes.add(Evaluated.of(evaluator.evaluate(row(op, 1, addr, 0))));
      }
    }

    assertThat(shapes.curve())
        .startsWith(new Shapes.Count(1, 1, 1))
        .endsWith(new Shapes.Count(6003, 3 * 2, 3 * (2 * 3 * 2 + 1)));
  }

  @Test
  void anEnumerationHasItsNamesAsBinsAndRealsAndElementsHaveNone() {
    Formula formula =
        EverySymbol.in(
            RandomFormulas.read(
                """
                (declare-datatypes ((Op 0) (Wide 0) (Vast 0)) (((add) (|a b|) (nop)) (%s) (%s)))
                (declare-sort U 0)(declare-const op Op)(declare-const x Real)(declare-const u U)
                (declare-const wide Wide)(declare-const vast Vast)
                (assert (or (= op add) (and (= op |a b|) (< 0 x))))
                """
                    .formatted(constructors("w", 40), constructors("v", 300))));
    PointChoice choice = choice(formula);
    PointChoice.Chosen chosen = choice.choose(choice.unsure());
    Covergroup group = new Covergroup(formula, chosen.points());
    Sightings sightings = new Sightings(group);
    Shapes shapes = new Shapes(group);
    for (int i = 1; i <= 300; i++) {
      Value x = Ratio.of(BigInteger.valueOf(i), BigInteger.TEN);
      Model row = Model.of(List.of(Value.of(1), x, Value.of(i), Value.of(39), Value.of(i % 3)));
      sightings.add(Evaluated.of(new Evaluator(formula).evaluate(row)));
      shapes.add(Evaluated.of(new Evaluator(formula).evaluate(row)));
    }

    assertThat(chosen.points()).map(Coverpoint::name).containsExactly("op", "wide", "(< 0.0 x)");
    assertThat(chosen.leftOut()).isEqualTo(1);
    assertThat(
            IntStream.range(0, group.bins().size())
                .filter(sightings::isHit)
                .mapToObj(group.bins()::get)
                .map(bin -> bin.point().label(bin.position())))
        .containsExactly("a b", "w39", "true");
    assertThat(formula.terms()).allMatch(term -> sightings.varied(term).signum() == 0);
    assertThat(shapes.curve()).endsWith(new Shapes.Count(300, 1, 3));
  }

  private static String constructors(String stem, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "(" + stem + i + ")")
        .collect(Collectors.joining());
  }

  private static Covergroup group(String script) {
    Formula formula = EverySymbol.in(RandomFormulas.read(script));
    return new Covergroup(formula, choice(formula).choose(List.of()).points());
  }

  private static PointChoice choice(Formula formula) {
    return new PointChoice(
        formula,
        new Ranges(new FormulaAnalysis(formula)),
        Widths.uniform(formula.symbols().size(), 126));
  }

  private static Model row(long... values) {
    return Model.ofNumbers(LongStream.of(values).mapToObj(BigInteger::valueOf).toList());
  }
}
