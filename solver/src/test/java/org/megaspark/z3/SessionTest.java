package org.megaspark.z3;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.megaspark.bounds.Ranges;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Model;
import org.megaspark.region.Widths;
import org.megaspark.seed.Answer;
import org.megaspark.seed.Wish;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.widen.Domain;
import org.megaspark.work.Effort;

class SessionTest {
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NLSAT") // It takes no Ints.
  void everyEngineGrantsOrRefutesAWishAboutASum(Engine engine) {
    Formula formula =
        RandomFormulas.read(
            "(declare-const a Int)(declare-const b Int)(declare-const c Int)(assert (and (<= 0 a 1) (<= 0 b 1) (<= 0 c 1) (<= a b) (<= (+ a b c) 2) (<= c a)))");
    Term sum =
        formula.terms().stream().filter(term -> term.op() == Op.ADD).findFirst().orElseThrow();
    FormulaAnalysis analysis = new FormulaAnalysis(formula);
    Domain domain = new Domain(analysis, Widths.uniform(3, 64), List.of(0, 1, 2));
    Wish three = Wish.is(sum, BigInteger.valueOf(3));
    try (Session session =
        new Session(
            domain,
            new Ranges(analysis),
            engine,
            new Effort(Duration.ofMinutes(2)),
            new SplittableRandom(1))) {
      assertThat(session.solve(List.of(three), 1_000_000))
          .isEqualTo(new Answer.Refuted(List.of(three)));
      assertThat(session.solve(List.of(Wish.is(sum, TWO)), 1_000_000))
          .isInstanceOfSatisfying(
              Answer.Found.class,
              found ->
                  assertThat(found.seed().model())
                      .isEqualTo(Model.ofNumbers(List.of(ONE, ONE, ZERO))));
    }
  }
}
