package org.megaspark.prove;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.bounds.Ranges;
import org.megaspark.coverage.Coverage;
import org.megaspark.cross.Covergroup;
import org.megaspark.cross.Coverpoint;
import org.megaspark.cross.Evaluated;
import org.megaspark.cross.EverySymbol;
import org.megaspark.cross.PointChoice;
import org.megaspark.cross.Reachability;
import org.megaspark.cross.Sightings;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.model.Valuation;
import org.megaspark.region.Interval;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.Reference;
import org.megaspark.value.Table;
import org.megaspark.value.Value;
import org.megaspark.work.Effort;

/** From a corpus of one row, the prover must arrive at just what all the solutions show. */
@Timeout(120)
class ProverTest {
  private static final int FORMULAS = Integer.getInteger("formulas", 25);
  private static final Duration AMPLE = Duration.ofMinutes(1);
  private static final String TWO = "(declare-const x Int)(declare-const y Int)";

  private int impossible;
  private int reachable;
  private int undecided;

  @ParameterizedTest
  @CsvSource({
    "LINEAR, (and (<= (- 2) x 2) (<= 0 y 3) (<= (- 4) z (- 2)))",
    "LINEAR, (and (<= 1 x 2) (<= (- 1) y 0) (<= 0 z 1))",
    "LINEAR, true",
    "NONLINEAR, (and (<= (- 2) x 2) (<= 0 y 3) (or (= z (- 3)) (= z 0) (= z 2)))"
  })
  void randomFormulas(RandomFormulas.Kind kind, String bounds) {
    for (int number = 0; number < FORMULAS; number++) {
      String text = RandomFormulas.small(kind, new SplittableRandom(number)).text();
      compare(
          RandomFormulas.read(new Reference("(and " + bounds + " " + text + ")", row -> true)), 3);
    }
    assertThat(List.of(impossible, reachable)).allMatch(count -> count > FORMULAS);
    // Only a division by zero under a connective can leave something open.
    assertThat(undecided).isLessThanOrEqualTo(reachable / 100);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // Only Z3 can list these values.
        "(assert (= (* 3 x) (- y 1)))(assert (= 0 (mod x 4)))",
        // Constant bits in the middle, and a negative range.
        "(assert (< x (- 40)))(assert (= (mod y 8) 5))",
        // The quotient has no value where the divisor is zero.
        "(assert (<= 0 y 2))(assert (or (= y 0) (= (div x y) 3) (> x 60)))",
        // The width alone keeps x below 64, and y is never mentioned.
        "(assert (or (> x 61) (> x 64)))",
        // A read that may meet a write.
        "(declare-const a (Array Int Int))(assert (and (<= 0 x 1) (= y (select (store a x 5) 0))))"
            + "(assert (and (<= 0 (select a 0) 1) (or (= y 5) (< (select a 0) x))))",
        // Two values each, so the SAT core takes it; the sum is 0, 5, 6 or 11.
        "(assert (and (<= 0 x 1) (<= 0 y 1) (< (+ (* 5 x) (* 6 y)) 99)))"
      })
  void chosenFormulas(String assertions) {
    compare(RandomFormulas.read(TWO + assertions), 7);
    assertThat(reachable).isPositive();
    assertThat(undecided).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // Only Z3 can list the values of u, and its low bits are constant.
        "(assert (= (bvmul u #b000100) ((_ zero_extend 3) v)))(assert (= #b00 ((_ extract 1 0) u)))",
        // Bits that vary, and constant ones, in the second and third words.
        "(assert (bvult (concat u (_ bv5 70) v (_ bv0 60)) (concat #b001010 (_ bv0 133))))",
        // A sign that one value of u alone spreads over a wide term.
        "(assert (bvule u #b100000))(assert (distinct ((_ sign_extend 194) u) ((_ zero_extend 197) v)))",
        // The top bit of a word, and an enumeration.
        "(assert (or (= v #b001) (= v #b100)))(assert (bvugt (concat v (_ bv0 55) u) (_ bv7 64)))",
        // A quotient with no value, and a wide term as an Int.
        "(assert (or (= v #b000) (= ((_ int_to_bv 80) (div (- 9) (ubv_to_int v)))"
            + " ((_ sign_extend 74) u))))"
      })
  void bitVectors(String assertions) {
    compare(
        RandomFormulas.read(
            "(declare-const u (_ BitVec 6))(declare-const v (_ BitVec 3))" + assertions),
        64);

    assertThat(reachable).isPositive();
    assertThat(undecided).isZero();
  }

  @Test
  void withNoTimeNothingIsProved() {
    Formula formula = RandomFormulas.read(TWO + "(assert (= (* 2 x) y 6))");
    Widths widths = Widths.uniform(2, 64);
    PointChoice choice = new PointChoice(formula, new Ranges(new FormulaAnalysis(formula)), widths);
    choice.see(Model.ofNumbers(List.of(BigInteger.valueOf(3), BigInteger.valueOf(6))));
    List<Coverpoint> listed =
        ValueLister.list(formula, widths, choice.unsure(), new Effort(Duration.ZERO));
    Reachability known = new Reachability(new Covergroup(formula, listed));
    Prover.settle(known, widths, new Effort(Duration.ZERO), () -> {});

    assertThat(listed).isNotEmpty().allMatch(Coverpoint::open);
    assertThat(IntStream.range(0, known.shown().group().cells())).allMatch(known::isUndecided);
  }

  private void compare(Formula given, int bits) {
    Formula formula = EverySymbol.in(given);
    Widths widths = Widths.uniform(formula.symbols().size(), bits);
    List<Valuation> solutions = solutions(formula, widths);
    if (solutions.isEmpty()) {
      return;
    }
    Valuation row = solutions.get(solutions.size() / 2);
    Ranges ranges = new Ranges(new FormulaAnalysis(formula));
    PointChoice choice = new PointChoice(formula, ranges, widths);
    choice.see(row.model());
    List<Coverpoint> listed = ValueLister.list(formula, widths, choice.unsure(), new Effort(AMPLE));
    Covergroup group = new Covergroup(formula, choice.choose(listed).points());
    Sightings rows = new Sightings(group);
    rows.add(Evaluated.of(row));
    Reachability known = Reachability.of(rows, ranges);
    Prover.settle(known, widths, new Effort(AMPLE), () -> {});

    for (Coverpoint unsure : choice.unsure()) {
      List<Long> values =
          solutions.stream().map(each -> each.lowBits(unsure.term())).distinct().sorted().toList();
      assertThat(listed.stream().filter(point -> point.term().equals(unsure.term())))
          .isEqualTo(
              values.size() > Coverpoint.MOST_VALUES
                  ? List.of()
                  : List.of(new Coverpoint(unsure.term(), values, false)));
    }
    IntStream.range(0, group.cells()).forEach(cell -> compareCell(known, cell, solutions));
    formula.terms().forEach(term -> compareBits(known, term, solutions));
  }

  private void compareCell(Reachability known, int cell, List<Valuation> solutions) {
    Covergroup group = known.shown().group();
    List<Covergroup.Bin> bins = group.binsOf(cell).stream().map(group.bins()::get).toList();
    boolean possible =
        solutions.stream().anyMatch(each -> bins.stream().allMatch(bin -> isIn(each, bin)));
    assertThat(possible ? known.isImpossible(cell) : known.shown().isHit(cell))
        .as("%s in %s", bins, group.formula().root())
        .isFalse();
    impossible += known.isImpossible(cell) ? 1 : 0;
    reachable += known.shown().isHit(cell) ? 1 : 0;
    undecided += known.isUndecided(cell) ? 1 : 0;
  }

  private void compareBits(Reachability known, Term term, List<Valuation> solutions) {
    BigInteger ones = BigInteger.ZERO;
    BigInteger zeros = BigInteger.ZERO;
    for (Valuation each : solutions) {
      if (each.isDefined(term) && !term.sort().isTable()) {
        ones = ones.or(each.number(term));
        zeros = zeros.or(each.number(term).not());
      }
    }
    BigInteger varies = ones.and(zeros).and(Coverage.countedBits(term.sort()));
    assertThat(known.constant(term).and(varies).or(known.shown().varied(term).andNot(varies)))
        .as("%s in %s", term, known.shown().group().formula().root())
        .isZero();
    reachable += known.shown().varied(term).bitCount();
    undecided += known.undecided(term).signum();
  }

  private static boolean isIn(Valuation solution, Covergroup.Bin bin) {
    Term term = bin.point().term();
    return solution.isDefined(term)
        && solution.lowBits(term) == bin.point().values().get(bin.position());
  }

  /** Of an array, only those that are 0 except at 0, where they may be 1. */
  private static List<Value> values(Symbol symbol, Widths widths) {
    if (symbol.sort().isTable()) {
      return List.of(
          Table.of(Value.of(0), Map.of()),
          Table.of(Value.of(0), Map.of(List.of(BigInteger.ZERO), Value.of(1))));
    }
    Interval range = widths.range(0, symbol.sort());
    return LongStream.rangeClosed(range.low().longValue(), range.high().longValue())
        .<Value>mapToObj(Value::of)
        .toList();
  }

  private static List<Valuation> solutions(Formula formula, Widths widths) {
    List<List<Value>> rows = List.of(List.of());
    for (Symbol symbol : formula.symbols()) {
      List<Value> values = values(symbol, widths);
      rows =
          rows.stream()
              .flatMap(
                  row ->
                      values.stream()
                          .map(value -> Stream.concat(row.stream(), Stream.of(value)).toList()))
              .toList();
    }
    Evaluator evaluator = new Evaluator(formula);
    return rows.stream().map(Model::of).map(evaluator::evaluate).filter(Valuation::holds).toList();
  }
}
