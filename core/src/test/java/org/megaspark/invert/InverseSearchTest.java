package org.megaspark.invert;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.region.Interval;
import org.megaspark.region.Widths;
import org.megaspark.seed.SeedChecker;
import org.megaspark.term.Formula;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.term.TermText;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.RandomVectors;
import org.megaspark.value.Value;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Effort;

class InverseSearchTest {
  /** Random values would meet none of these in 32 bits. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(bvadd x #x0badf00d)",
        "(bvsub #x0badf00d x)",
        "(bvmul x #x00010001)",
        "(bvmul x #x00000018)",
        "(bvxor (bvnot x) #x0badf00d)",
        "(bvand (bvor x #x00000008) #x1ffffff8)",
        "(bvnand x #xfffffff0)",
        "((_ rotate_left 5) (bvneg x))",
        "(bvshl x #x00000003)",
        "(concat ((_ extract 15 0) x) ((_ extract 31 16) x))",
        "(bvudiv x #x00000007)",
        "(select (store m #x00000001 x) #x00000001)",
        "(select m (bvadd x #x00000004))",
        "((_ int_to_bv 32) (+ 5 (ubv_to_int x)))"
      })
  void aWantedValueGoesDownToTheSymbols(String term) {
    BigInteger wanted = BigInteger.valueOf(term.contains("nand") ? 0x1234567f : 0x12345678);
    Formula formula =
        RandomFormulas.read(
            "(declare-const x (_ BitVec 32))(declare-const m (Array (_ BitVec 32) (_ BitVec 32)))(assert (= "
                + term
                + " "
                + TermText.value(Sort.bitVector(32), Value.of(wanted))
                + "))");
    assertThat(
            IntStream.range(0, 20).filter(tries -> search(formula, List.of(), tries).isPresent()))
        .hasSizeGreaterThan(5);
  }

  @Test
  void aChangeRunsThroughAChainOfDefinitions() {
    StringBuilder script = new StringBuilder("(declare-const t0 (_ BitVec 32))");
    for (int i = 1; i <= 30; i++) {
      script.append(
          "(declare-const t%1$d (_ BitVec 32))(assert (= t%1$d (bvmul t%2$d (bvor t%2$d #x00000003))))"
              .formatted(i, i - 1));
    }
    Formula formula = RandomFormulas.read(script.toString());
    Term first =
        formula.terms().stream()
            .filter(term -> formula.symbolOf(term) == 0)
            .findFirst()
            .orElseThrow();
    List<InverseSearch.Demand> demands =
        List.of(new InverseSearch.Demand(first, now -> BigInteger.valueOf(77)));
    Model row =
        IntStream.range(0, 30)
            .mapToObj(tries -> search(formula, demands, tries))
            .flatMap(Optional::stream)
            .findFirst()
            .orElseThrow();
    assertThat(row.scalar(0)).isEqualTo(77);
    assertThat(new Evaluator(formula).holds(row)).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void everyRowFoundIsAModelWithinItsSorts(RandomVectors.Extra extra) {
    int found = 0;
    for (int number = 0; number < 200; number++) {
      String script = RandomVectors.script(1 + number % 70, extra, new SplittableRandom(number));
      Formula formula = RandomFormulas.read(script);
      for (Model row : search(formula, List.of(), number).stream().toList()) {
        assertThat(new Evaluator(formula).holds(row)).as(script).isTrue();
        assertThat(List.of(row.scalar(1), row.scalar(2), row.scalar(3)))
            .allMatch(Interval.unsigned(1 + number % 70)::contains);
        found++;
      }
    }
    assertThat(found).isGreaterThan(40);
  }

  private static Optional<Model> search(
      Formula formula, List<InverseSearch.Demand> demands, int randomSeed) {
    Effort effort = new Effort(Duration.ofMinutes(1));
    SeedChecker checker =
        new SeedChecker(
            new Seeds(
                Domain.unprojected(
                    new FormulaAnalysis(formula), Widths.uniform(formula.symbols().size(), 64))),
            effort);
    Model zeros = Model.of(formula.symbols().stream().map(symbol -> symbol.sort().zero()).toList());
    return new InverseSearch(checker, effort, new SplittableRandom(randomSeed))
        .from(
            checker.evaluate(Seed.of(zeros)),
            demands,
            randomSeed % 2 == 0 ? Habit.PASS_ON : Habit.ABSORB);
  }
}
