package org.megaspark.search;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.mix.Blocks;
import org.megaspark.mix.Mix;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.region.Interval;
import org.megaspark.region.Region;
import org.megaspark.term.Formula;
import org.megaspark.term.Sort;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.RandomVectors;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * Searches of bit-vector formulas: against brute force where they are narrow, and row by row where
 * they are wide.
 */
@Timeout(300)
class VectorSearchTest {
  private static final int FORMULAS = Integer.getInteger("formulas", 4);

  @ParameterizedTest
  @EnumSource
  void narrow(Strategy strategy) {
    compare(strategy, strategy.hasMix() ? 3 : 2, RandomVectors.Extra.NONE, List.of());
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "BOXES"})
  void withAnInt(Strategy strategy) {
    compare(strategy, 2, RandomVectors.Extra.INT, List.of());
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "BOXES", "UNIFORM"})
  void projected(Strategy strategy) {
    compare(strategy, 3, RandomVectors.Extra.NONE, List.of("u", "p"));
  }

  /** Cells that no term reads are no part of a row, so only the scalars are compared. */
  @ParameterizedTest
  @EnumSource(names = {"ARRAY", "COMPARED_ARRAYS"})
  void arrays(RandomVectors.Extra extra) {
    compare(Strategy.AUTO, 2, extra, List.of("p", "u", "v", "w"));
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 64, 65})
  void everyRowOfAWideMixIsAModel(int width) {
    int mixes = 0;
    for (int number = 0; number < FORMULAS; number++) {
      String script =
          RandomVectors.script(
              width,
              number % 2 == 0 ? RandomVectors.Extra.NONE : RandomVectors.Extra.ARRAY,
              new SplittableRandom(7L * width + number));
      Formula formula = RandomFormulas.read(script);
      SearchHarness found =
          SearchHarness.run(
              new SearchRequest(
                  formula,
                  Strategy.AUTO,
                  1,
                  OptionalInt.empty(),
                  List.of(),
                  Duration.ofSeconds(1),
                  10,
                  Optional.empty(),
                  List.of()));
      assertThat(found.result().outcome()).as(script).isNotEqualTo(SearchResult.Outcome.FAILED);
      Evaluator judge = new Evaluator(formula);
      for (Mix mix : found.mixes()) {
        assertThat(rows(mix, found.regions().get(0).seed(), mix.blockRows()))
            .as(script)
            .allMatch(judge::holds);
        mixes++;
      }
    }
    assertThat(mixes).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          64  | 4503599627370496     | (and (= (bvand x #x0000000000000fff) (_ bv0 64)) (= y z x))
          16  | 4294967296           | (= (bvadd x (bvmul #x0003 y) z) #xffff)
          32  | 18446744073709551616 | (= (bvxor x y z) #x12345678)
          48  | 48                   | (and (distinct x (_ bv0 48)) (= y z (bvand x (bvsub x (_ bv1 48))) (_ bv0 48)))
          20  | 3486784401           | (and (= (bvand x y) #x00000) (= z (bvor x y)))
          32  | 66                   | (and (bvsle #xfffffffb x) (bvsle x y) (bvsle y #x00000005) (= z (bvneg x)))
          128 | 1000                 | (and (bvult (bvnot x) (_ bv1000 128)) (= y (bvadd x (_ bv500 128))) (= z (bvlshr y (_ bv3 128))))
          """)
  void solutionsAreCountedExactly(int width, BigInteger solutions, String assertion) {
    String script =
        Stream.of("x", "y", "z")
            .map(name -> "(declare-const " + name + " (_ BitVec " + width + "))")
            .collect(Collectors.joining());
    assertThat(
            SearchHarness.run(script + "(assert " + assertion + ")", Strategy.AUTO, 2000).mixes())
        .singleElement()
        .extracting(Mix::solutions)
        .isEqualTo(solutions);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | 1 | (= a (all #b01)) (= (select a #b00) (select a #b01) (select a #b10))
          1 | 1 | (= a (all #b1)) (= (select a #b0) (select a #b1))
          8 | 0 | (= a (all #x01)) (= (store a i v) (all v)) (distinct v #x01)
          2 | 1 | (= (store (store (all #b01) i #b10) v #b10) (store (store (all #b10) #b00 #b01) #b01 #b01)) (= a (all #b00))
          1 | 2 | (= (store a i v) (all #b1)) (= (select a i) #b0)
          """)
  void constantArraysOverFewKeysAreDecided(int width, int tables, String assertions) {
    Sort sort = Sort.bitVector(width);
    String array = Sort.array(List.of(sort), sort).toString();
    String script =
        "(declare-const a %1$s)(declare-const i %2$s)(declare-const v %2$s)(define-fun all ((x %2$s)) %1$s ((as const %1$s) x))(assert (and %3$s))"
            .formatted(array, sort, assertions);
    SearchHarness found = SearchHarness.run(script, Strategy.AUTO, 1000, "a");
    assertThat(found.result().outcome())
        .isEqualTo(tables == 0 ? SearchResult.Outcome.UNSAT : SearchResult.Outcome.EXHAUSTED);
    assertThat(rows(found).stream().map(row -> row.value(0)).distinct()).hasSize(tables);
  }

  /** Blocking must find each value of each cell, also of one that only a store names. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          120 | (bvult (f (bvredor i)) (f (bvnot (bvredor i)))) (= a b) (bvule j i) (= (select a #b00) (select a #b00))
          28  | (= b (store a i #b1)) (= (select a j) #b0)
          24  | (= (select (store a i #b1) j) #b0)
          """)
  void everyCellOfATableIsListed(int solutions, String assertions) {
    String script =
        """
        (declare-const a (Array (_ BitVec 2) (_ BitVec 1)))(declare-const b (Array (_ BitVec 2) (_ BitVec 1)))
        (declare-fun f ((_ BitVec 1)) (_ BitVec 2))(declare-const i (_ BitVec 2))(declare-const j (_ BitVec 2))
        """;
    SearchHarness found =
        SearchHarness.run(script + "(assert (and " + assertions + "))", Strategy.MEGAB, 1000);
    assertThat(found.result().outcome()).isEqualTo(SearchResult.Outcome.EXHAUSTED);
    assertThat(Set.copyOf(rows(found)))
        .hasSize(solutions)
        .allMatch(new Evaluator(found.formula())::holds);
  }

  private static void compare(
      Strategy strategy, int width, RandomVectors.Extra extra, List<String> distinctOn) {
    int solutions = 0;
    for (int number = 0; number < FORMULAS; number++) {
      String script =
          RandomVectors.script(
              width, extra, new SplittableRandom(31L * number + strategy.toString().length()));
      Formula formula = RandomFormulas.read(script);
      Evaluator judge = new Evaluator(formula);
      Function<Model, List<Value>> shown =
          row ->
              IntStream.range(0, row.size())
                  .filter(
                      symbol ->
                          distinctOn.isEmpty()
                              || distinctOn.contains(formula.symbols().get(symbol).name()))
                  .mapToObj(row::value)
                  .toList();
      List<List<Value>> values =
          formula.symbols().stream().map(symbol -> values(symbol.sort())).toList();
      Set<List<Value>> expected =
          product(values)
              .map(Model::of)
              .filter(judge::holds)
              .map(shown)
              .collect(Collectors.toSet());
      SearchHarness found =
          SearchHarness.run(SearchHarness.request(formula, strategy, 10_000, distinctOn));
      List<Model> rows = rows(found);
      assertThat(rows).as(script).allMatch(judge::holds);
      assertThat(rows.stream().map(shown).collect(Collectors.toSet()))
          .as(script)
          .isEqualTo(expected);
      assertThat(found.result().outcome())
          .as(script)
          .isIn(
              expected.isEmpty()
                  ? List.of(SearchResult.Outcome.UNSAT, SearchResult.Outcome.UNSUPPORTED)
                  : List.of(SearchResult.Outcome.EXHAUSTED));
      found.mixes().stream()
          .map(Mix::solutions)
          .filter(Objects::nonNull)
          .forEach(count -> assertThat(count).as(script).isEqualTo(expected.size()));
      solutions += expected.size();
    }
    assertThat(solutions).isGreaterThan(FORMULAS);
  }

  private static List<Model> rows(SearchHarness found) {
    List<Model> rows = new ArrayList<>();
    for (Region region : found.regions()) {
      product(region.slots().stream().map(slot -> between(slot.range())).toList())
          .forEach(
              point ->
                  rows.add(
                      region.row(point.stream().map(Value::number).toArray(BigInteger[]::new))));
    }
    Model blank =
        Model.of(found.formula().symbols().stream().map(symbol -> symbol.sort().zero()).toList());
    found.mixes().stream()
        .filter(Mix::listsAll)
        .forEach(mix -> rows.addAll(rows(mix, blank, mix.capacity())));
    return rows;
  }

  private static List<Model> rows(Mix mix, Model rest, long count) {
    Blocks blocks = new Blocks(mix, 1);
    List<Model> rows = new ArrayList<>();
    for (long index = 0; index < count; index++) {
      blocks.draw(index / blocks.rows());
      rows.add(blocks.model((int) (index % blocks.rows()), rest));
    }
    return rows;
  }

  private static List<Value> values(Sort sort) {
    return switch (sort.kind()) {
      case ENUMERATION, DECLARED, REAL -> throw new IllegalArgumentException("Not used: " + sort);
      case BOOL -> between(Interval.BIT);
      case INT -> between(new Interval(BigInteger.valueOf(-2), BigInteger.TWO));
      case BIT_VECTOR -> between(Interval.unsigned(sort.width()));
      case ARRAY, FUNCTION ->
          product(Collections.nCopies(2, values(sort.value())))
              .<Value>map(
                  cells ->
                      Table.of(
                          Value.of(0),
                          Map.of(List.of(ZERO), cells.get(0), List.of(ONE), cells.get(1))))
              .toList();
    };
  }

  private static List<Value> between(Interval range) {
    return Stream.iterate(range.low(), range::contains, ONE::add).map(Value::of).toList();
  }

  private static Stream<List<Value>> product(List<List<Value>> axes) {
    return axes.isEmpty()
        ? Stream.of(List.of())
        : product(axes.subList(1, axes.size()))
            .flatMap(
                rest ->
                    axes.get(0).stream()
                        .map(first -> Stream.concat(Stream.of(first), rest.stream()).toList()));
  }
}
