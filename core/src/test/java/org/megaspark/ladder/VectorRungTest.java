package org.megaspark.ladder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.megaspark.algebra.Algebra;
import org.megaspark.algebra.Lowering;
import org.megaspark.algebra.Slicing;
import org.megaspark.bounds.Ranges;
import org.megaspark.chain.ChainBuilder;
import org.megaspark.circuit.Points;
import org.megaspark.diagram.Branching;
import org.megaspark.diagram.Counter;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.region.Widths;
import org.megaspark.rung.Rung;
import org.megaspark.simplify.Problem;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.value.Value;

/** Each rung on bit-vector formulas of two small symbols, against brute force. */
@Timeout(120)
class VectorRungTest {
  private static final int WIDTH = 6;

  /** The sums and parities are solved for, and the rest is left to the rung. */
  private static Stream<String> assertions() {
    return Stream.of(
        "(= (bvadd (bvmul #b000101 x) y) #b010011)",
        "(= (bvsub x (bvmul y y)) (bvudiv y #b000011))",
        "(and (bvult #b000100 x) (= (bvadd x (bvmul #b000010 y)) #b000001))",
        "(and (= (bvxor x (bvadd y #b000111)) #b101010) (bvslt x y))",
        "(= (bvadd (bvxor x y) y) (bvnot y))",
        "(= (bvand x y) (bvand (bvadd x #b000011) #b000110))",
        "(bvult (bvxor x y) (bvor (bvlshr x y) #b001000))",
        "(and (bvsle #b111000 (bvadd x y)) (bvsle (bvadd x y) #b000110) (bvule x #b101000))",
        "(distinct (bvsmod x y) (bvsrem x y))");
  }

  @ParameterizedTest
  @MethodSource("assertions")
  void aDiagramListsEachSolutionOnce(String assertion) {
    Drawn drawn =
        draw(
            assertion,
            (problem, algebra) ->
                new Counter(problem, variable -> true, algebra.allowance())
                    .count(
                        problem.constraints(),
                        Branching.suiting(problem, algebra.allowance()).get(0)));
    assertThat(drawn.rows()).containsExactlyInAnyOrderElementsOf(drawn.solutions());
  }

  @ParameterizedTest
  @MethodSource("assertions")
  void rejectionAndChainsDrawEverySolutionAndNoOtherRow(String assertion) {
    Drawn rejected =
        draw(
            assertion,
            (problem, algebra) ->
                new Relaxing(problem, Relaxing.TRIALS, new SplittableRandom(1), algebra.allowance())
                    .best(1_000_000)
                    .orElseThrow()
                    .rung());
    assertThat(Set.copyOf(rejected.rows())).isEqualTo(rejected.solutions());
    Drawn walked =
        draw(
            assertion,
            (problem, algebra) ->
                new ChainBuilder(
                        problem, 4000, ChainBuilder.Purpose.AIM, new SplittableRandom(1), algebra)
                    .build(
                        new Points(problem.indices(), new long[problem.variables().size()][0], 0)));
    assertThat(Set.copyOf(walked.rows()))
        .isSubsetOf(walked.solutions())
        .hasSizeGreaterThan(walked.solutions().size() * 9 / 10);
  }

  private record Drawn(List<Model> rows, Set<Model> solutions) {}

  private static Drawn draw(String assertion, BiFunction<Problem, Algebra, Rung> build) {
    Formula formula =
        RandomFormulas.read(
            "(declare-const x (_ BitVec 6))(declare-const y (_ BitVec 6))(assert "
                + assertion
                + ")");
    Algebra algebra = Posed.newAlgebra();
    FormulaAnalysis analysis = new FormulaAnalysis(formula);
    Lowering lowering =
        Lowering.suiting(
            formula.conjuncts(), algebra, analysis, new Ranges(analysis), Widths.uniform(2, 64));
    List<List<Slicing.Piece>> pieces = List.of(lowering.pieces(0), lowering.pieces(1));
    Problem problem =
        new Problem(
            pieces.stream().flatMap(List::stream).map(Slicing.Piece::variable).toList(),
            List.of(lowering.holds(formula.root())));
    Rung rung =
        algebra
            .allowance()
            .attempt(
                10_000_000,
                () -> {
                  Solved solved = new Solved(problem, variable -> true, algebra);
                  return solved.whole(build.apply(solved.problem(), algebra));
                })
            .orElseThrow();
    Set<Model> solutions =
        IntStream.range(0, 1 << (2 * WIDTH))
            .mapToObj(
                code -> Model.of(List.of(Value.of(code >> WIDTH), Value.of(code % (1 << WIDTH)))))
            .filter(new Evaluator(formula)::holds)
            .collect(Collectors.toSet());
    List<Model> rows =
        Posed.rows(rung, rung.ranks() > 0 ? (int) rung.ranks() : 40_000, rung.ranks() > 0).stream()
            .map(row -> Model.of(pieces.stream().map(own -> joined(own, row)).toList()))
            .toList();
    return new Drawn(rows, solutions);
  }

  private static Value joined(List<Slicing.Piece> pieces, List<Long> row) {
    return Value.of(
        pieces.stream()
            .mapToLong(
                piece ->
                    (row.get(piece.variable().index()) & ((1L << piece.width()) - 1))
                        << piece.low())
            .sum());
  }
}
