package org.megaspark.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.mix.Blocks;
import org.megaspark.mix.Fields;
import org.megaspark.mix.Mix;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.Reference;

/** What {@code auto} builds for formulas whose solutions are known, and the rows that it gives. */
class MixTest {
  private static final String XYZ =
      "(declare-const x Int)(declare-const y Int)(declare-const z Int)";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          500000000500000000 | (and (<= 1 x y 1000000000) (= z 0))
          170141183460469231722463931679029329920 | (and (< x y) (= z (- 7)))
          270 | (and (> x 0) (> y 0) (> z 0) (= (* x y z) 720))
          1048576 | (and (<= 0 x 4294967295) (= (mod x 4096) 0) (= y (* x x x 0)) (= z (div x 3)))
          96 | (and (<= 9223372036854775805 x 9223372036854775900) (= y 1) (= z 2))
          """)
  void solutionsAreCountedExactly(BigInteger solutions, String assertion) {
    assertThat(mix(XYZ + "(assert " + assertion + ")", 2000).solutions()).isEqualTo(solutions);
  }

  @Test
  void aFunctionThatIsItsOwnInverseIsCountedThroughItsCells() {
    String mates = each(7, "(assert (and (<= 0 (mate #) 6) (= (mate (mate #)) #)))");
    assertThat(mix("(declare-fun mate (Int) Int)" + mates, 2000).solutions()).isEqualTo(232);
  }

  @ParameterizedTest
  @EnumSource
  void everyRowOfAnUnboundedFormulaIsAModel(RandomFormulas.Kind kind) {
    int mixes = 0;
    for (int number = 0; number < Integer.getInteger("formulas", 8); number++) {
      Reference formula = RandomFormulas.any(kind, new SplittableRandom(number));
      SearchHarness found =
          SearchHarness.run(
              SearchHarness.request(RandomFormulas.read(formula), Strategy.AUTO, 200, List.of()));
      for (Mix mix : found.mixes()) {
        Blocks blocks = new Blocks(mix, number);
        blocks.draw(1);
        for (int row = 0; row < blocks.rows(); row++) {
          Map<String, Object> named =
              RandomFormulas.named(
                  found.formula(), blocks.model(row, found.regions().get(0).seed()));
          assertThat(formula.holds(named)).as("%s at %s", formula.text(), named).isTrue();
        }
        mixes++;
      }
    }
    assertThat(mixes).isPositive();
  }

  @Test
  void aRareBranchLastsToTheEndAndNeverRepeats() {
    // The branch has 3,000 solutions, which a million rows would use up early at its full share.
    Mix mix =
        mix(
            XYZ
                + "(assert (and (<= 1 x 3000) (<= 1 y 100000) (<= x z 100000) (=> (= y 77) (= z x))))",
            1_000_000);
    List<List<Long>> rare = rows(mix, 0, 1000).filter(row -> row.get(1) == 77).toList();
    assertThat(rare).hasSizeBetween(2500, 3000).doesNotHaveDuplicates();
    assertThat(rows(mix, 900, 1000).filter(row -> row.get(1) == 77)).hasSizeBetween(250, 320);
  }

  @Test
  void rangeEndsAndUnmetPairsGetASteadyShare() {
    Mix mix =
        mix(
            XYZ
                + "(assert (and (<= 5 x y 900000) (<= y z 1000000) (or (< x 20000) (> x 30000)) (or (< z 990000) (> z 995000)) (or (< y 40000) (> y 50000) (= x z))))",
            1_000_000);
    List<List<Long>> late = rows(mix, 500, 520).toList();
    assertThat(late).filteredOn(row -> row.get(0) == 5).hasSizeGreaterThan(20);
    assertThat(late).filteredOn(row -> row.get(2) == 1_000_000).hasSizeGreaterThan(20);
    assertThat(late)
        .filteredOn(row -> row.get(1) < 40_000 && row.get(2) >= 990_000)
        .hasSizeGreaterThan(20);
  }

  @Test
  void aBlockOfChainsDoesNotDependOnWhereItsTaskStarts() {
    String sum = each(8, "(* x# x#)");
    Mix mix =
        mix(
            each(8, "(declare-const x# Int)(assert (<= 0 x# 100000))")
                + "(assert (<= 990000000 (+ "
                + sum
                + ") 1000000000))",
            5000);
    assertThat(mix.even().methods()).singleElement().asString().startsWith("chains");
    List<List<Long>> all = rows(mix, 0, 70).toList();
    assertThat(rows(mix, 61, 70).toList()).isEqualTo(all.subList(61_000, 70_000));
    assertThat(Set.copyOf(all).size()).isGreaterThan(69_000);
    // The formula is symmetric, so each variable is the greatest in an eighth of the rows.
    assertThat(
            all.stream()
                .collect(
                    Collectors.groupingBy(
                        row -> row.indexOf(Collections.max(row)), Collectors.counting()))
                .values())
        .hasSize(8)
        .allSatisfy(count -> assertThat(count).isBetween(7000L, 10_500L));
  }

  /** Jumps go ahead within the aims' stretch, past its end, and back. */
  @Test
  void aimsOnChainsDoNotDependOnWhichBlocksWereDrawnBefore() {
    Mix mix =
        mix(
            each(4, "(declare-const x# Int)(assert (<= 0 x# 100000))")
                + "(assert (<= 990000000 (+ "
                + each(4, "(* x# x#)")
                + ") 1000000000))",
            1_000_000);
    assertThat(mix.aims().get(0))
        .anyMatch(aim -> aim.rung().methods().toString().contains("chains"));
    Blocks inOrder = new Blocks(mix, 1);
    List<Integer> digests =
        IntStream.range(0, 600).mapToObj(block -> digest(inOrder, block)).toList();

    Blocks jumping = new Blocks(mix, 1);
    for (int block : List.of(130, 131, 191, 192, 450, 511, 512, 70, 599, 576, 64, 0)) {
      assertThat(digest(jumping, block)).as("block %d", block).isEqualTo(digests.get(block));
    }
  }

  private static int digest(Blocks blocks, int block) {
    blocks.draw(block);
    return Arrays.deepHashCode(blocks.points().columns());
  }

  @Test
  void aVariableFollowsTheConditionThatDecidesIt() {
    StringBuilder tree =
        new StringBuilder(
            each(
                12,
                "(declare-const up# Int)(declare-const depth# Int)(assert (and (<= 0 up# 12) (<= 1 depth# 12) (=> (= up# 12) (= depth# 1))))"));
    for (int child = 0; child < 12; child++) {
      tree.append(
          each(12, "(assert (=> (= up%d #) (= depth%d (+ depth# 1))))".formatted(child, child)));
    }
    // By Cayley's formula there are 13^11 such trees, and the root has 24/13 children on average.
    List<List<Long>> rows = rows(mix(tree.toString(), 1_000_000), 0, 20).toList();
    assertThat(Set.copyOf(rows).size()).isGreaterThan(17_000);
    assertThat(
            rows.stream()
                .mapToLong(
                    row -> IntStream.range(0, 12).filter(node -> row.get(2 * node) == 12).count())
                .average()
                .orElseThrow())
        .isBetween(1.7, 2.05);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(and (<= 0 z 9) (= (mod (+ (* 3 z) (* 7 (mod x 10))) 10) 0) (< (* x y) (+ 100000000000 z)))",
        "(and (= z 0) (= (mod (+ x (* x y)) 7) 3))",
        "(and (<= 1 z 1000) (< (div (* (+ (* 4000 x) 1) (+ (* 4000 y) 1)) z) 1000000000000000))",
        "(and (> (select (ite (> x 5) a ((as const (Array Int Int)) 0)) 1) y) (> (select (store ((as const (Array Int Int)) 0) 3 4) z) 0))"
      })
  void congruencesAndSharedConstantArraysGetAWholeMix(String assertion) {
    String script =
        XYZ
            + "(declare-const a (Array Int Int))(assert (and (<= 0 x 1000000) (<= 0 y 1000000) "
            + assertion
            + "))";
    assertThat(mix(script, 1000).sufficesFor(1000)).isTrue();
  }

  @Test
  void aBlockShrinksWithTheCellsOfATable() {
    Mix mix = mix("(declare-fun f (Int) Bool)" + each(400, "(assert (or (f #1) (f #2)))"), 10);
    assertThat(mix.solutions()).isEqualTo(BigInteger.valueOf(3).pow(400));
    assertThat(mix.blockRows()).isLessThan(400);
  }

  @Test
  void boxesBuildsNoMix() {
    assertThat(SearchHarness.run(XYZ + "(assert (< 0 x y 1000000))", Strategy.BOXES, 100).mixes())
        .isEmpty();
  }

  private static Mix mix(String script, long rows) {
    return SearchHarness.run(script, Strategy.AUTO, rows).mixes().get(0);
  }

  /** The scalars of some blocks, in the order of their symbols. */
  private static Stream<List<Long>> rows(Mix mix, int from, int to) {
    Blocks blocks = new Blocks(mix, 1);
    List<Fields.Scalar> scalars =
        mix.fields().scalars().stream()
            .sorted(Comparator.comparing(Fields.Scalar::symbol))
            .toList();
    return IntStream.range(from, to)
        .boxed()
        .flatMap(
            block -> {
              blocks.draw(block);
              return IntStream.range(0, blocks.rows())
                  .mapToObj(
                      row ->
                          scalars.stream()
                              .map(scalar -> blocks.output(scalar.output())[row])
                              .toList());
            });
  }

  private static String each(int count, String text) {
    return IntStream.range(0, count)
        .mapToObj(i -> text.replace("#", String.valueOf(i)))
        .collect(Collectors.joining(" "));
  }
}
