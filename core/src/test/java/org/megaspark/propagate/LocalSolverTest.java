package org.megaspark.propagate;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megaspark.bounds.Ranges;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.region.Interval;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.Reference;

class LocalSolverTest {
  private static final long STEPS = 50_000_000;

  /** Products are cut down to a few cases, so only linear formulas must get every model. */
  @ParameterizedTest
  @CsvSource({"LINEAR, true", "NONLINEAR, false"})
  void findsModelsJustWhereBruteForceDoes(RandomFormulas.Kind kind, boolean complete) {
    int found = 0;
    for (int number = 0; number < 300; number++) {
      SplittableRandom random = new SplittableRandom(number);
      Reference reference =
          Reference.call(
              "and",
              RandomFormulas.small(kind, random),
              RandomFormulas.small(kind, random),
              small("x"),
              small("y"),
              small("z"));
      Formula formula = RandomFormulas.read(reference);
      List<Model> models =
          rows().stream()
              .filter(row -> reference.holds(RandomFormulas.named(formula, row)))
              .toList();
      Optional<LocalSolver> solver = solver(formula, 3, random);
      Optional<Model> first = solver.flatMap(local -> local.solve(STEPS));
      if (complete && Network.suits(new FormulaAnalysis(formula))) {
        assertThat(first.isPresent()).as(reference.text()).isEqualTo(!models.isEmpty());
      }
      for (int i = 0; i < 10 && first.isPresent(); i++) {
        Model wanted = models.get(random.nextInt(models.size()));
        Model mended = mend(solver.orElseThrow(), formula, first.get(), wanted);
        assertThat(models).as(reference.text()).contains(first.get(), mended);
        for (Term symbol : complete ? symbols(formula) : List.<Term>of()) {
          assertThat(mended.scalar(formula.symbolOf(symbol)))
              .as(reference.text())
              .isEqualTo(wanted.scalar(formula.symbolOf(symbol)));
        }
        found++;
      }
    }
    assertThat(found).isGreaterThan(500);
  }

  @Test
  void keepsWhatAChangeDoesNotTouch() {
    Formula formula =
        RandomFormulas.read(
            "(declare-const a Int)(declare-const b Int)(declare-const c Int)(assert (and (<= 0 a 90) (<= 0 c 90) (= (+ a b) 100)))");
    LocalSolver solver = solver(formula, 64, new SplittableRandom(1)).orElseThrow();
    start(solver, formula, row(10, 90, 77));
    solver.change(
        symbols(formula).stream()
            .filter(term -> formula.symbolOf(term) == 0)
            .findFirst()
            .orElseThrow(),
        Interval.point(BigInteger.valueOf(35)));

    assertThat(solver.solve(STEPS)).contains(row(35, 65, 77));
  }

  @Test
  void learnsEnoughToPlaceQueensAndToMoveThem() {
    List<String> names = IntStream.range(0, 12).mapToObj(i -> "q" + i).toList();
    StringBuilder script = new StringBuilder();
    names.forEach(
        name -> script.append("(declare-const %s Int)(assert (<= 0 %s 11))".formatted(name, name)));
    for (int slope = -1; slope <= 1; slope++) {
      script.append("(assert (distinct");
      for (int i = 0; i < names.size(); i++) {
        script.append(" (+ q%d %d)".formatted(i, 11 + slope * i));
      }
      script.append("))");
    }
    Formula formula = RandomFormulas.read(script.toString());
    LocalSolver solver = solver(formula, 64, new SplittableRandom(1)).orElseThrow();
    List<Model> boards = new ArrayList<>(List.of(solver.solve(STEPS).orElseThrow()));
    for (int i = 0; i < 200; i++) {
      start(solver, formula, boards.get(i));
      solver.changeAny();
      boards.add(solver.solve(STEPS).orElseThrow());
    }

    assertThat(boards).allMatch(new Evaluator(formula)::holds);
    assertThat(boards.stream().distinct()).hasSizeGreaterThan(20);
  }

  @Test
  void aCycleOfBoundsEndsWithItsSteps() {
    Formula formula =
        RandomFormulas.read(
            "(declare-const x Int)(declare-const y Int)(declare-const p Bool)(assert (and (<= 0 x 999999999999) (< x y) (xor p (< y x)) (=> p (< (+ y 1) x))))");
    LocalSolver solver = solver(formula, 64, new SplittableRandom(1)).orElseThrow();
    solver.takeSteps();

    assertThat(solver.solve(100_000)).isEmpty();
    assertThat(solver.takeSteps()).isLessThan(400_000);
  }

  private static Reference small(String name) {
    return Reference.call(
        "and",
        Reference.call("<=", Reference.number(-4), Reference.symbol(name)),
        Reference.call("<=", Reference.symbol(name), Reference.number(3)));
  }

  private static Model mend(LocalSolver solver, Formula formula, Model base, Model wanted) {
    start(solver, formula, base);
    symbols(formula)
        .forEach(
            term -> solver.change(term, Interval.point(wanted.scalar(formula.symbolOf(term)))));
    return solver.solve(STEPS).orElseThrow();
  }

  private static void start(LocalSolver solver, Formula formula, Model base) {
    solver.startAt(new Evaluator(formula).evaluate(base));
  }

  private static List<Term> symbols(Formula formula) {
    return formula.terms().stream().filter(term -> term.op() == Op.SYMBOL).toList();
  }

  private static Optional<LocalSolver> solver(Formula formula, int bits, SplittableRandom random) {
    FormulaAnalysis analysis = new FormulaAnalysis(formula);
    return LocalSolver.of(analysis, new Ranges(analysis), Interval.signed(bits), random);
  }

  /** Every x, y and z of three bits, with each p. */
  private static List<Model> rows() {
    return IntStream.range(0, 1024)
        .mapToObj(code -> row(code % 8 - 4, code / 8 % 8 - 4, code / 64 % 8 - 4, code / 512))
        .toList();
  }

  private static Model row(int... values) {
    return Model.ofNumbers(IntStream.of(values).mapToObj(BigInteger::valueOf).toList());
  }
}
