package org.megaspark.search;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.testing.Reference.call;
import static org.megaspark.testing.Reference.number;
import static org.megaspark.testing.Reference.symbol;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.Reference;

/** On small bounded formulas, each strategy's sources hold just the solutions that there are. */
class BruteForceTest {
  private static final int FORMULAS = Integer.getInteger("formulas", 12);
  private static final List<String> SCALARS = List.of("x", "y", "z", "p");

  @ParameterizedTest
  @EnumSource
  void linear(Strategy strategy) {
    compare(strategy, RandomFormulas.Kind.LINEAR, 2, List.of());
  }

  @ParameterizedTest
  @EnumSource
  void nonlinear(Strategy strategy) {
    compare(strategy, RandomFormulas.Kind.NONLINEAR, 2, List.of());
  }

  @ParameterizedTest
  @EnumSource
  void twoValued(Strategy strategy) {
    compare(strategy, RandomFormulas.Kind.LINEAR, -1, List.of());
  }

  @ParameterizedTest
  @EnumSource
  void projected(Strategy strategy) {
    compare(strategy, RandomFormulas.Kind.NONLINEAR, 2, List.of("x", "p"));
  }

  @ParameterizedTest
  @EnumSource
  void tables(Strategy strategy) {
    compare(strategy, RandomFormulas.Kind.TABLES, -1, List.of());
  }

  @ParameterizedTest
  @EnumSource
  void projectedOnATable(Strategy strategy) {
    compare(strategy, RandomFormulas.Kind.TABLES, -1, List.of("a", "x"));
  }

  /** A witness can lie anywhere, so only the scalars have finitely many values. */
  @ParameterizedTest
  @EnumSource
  void comparedArrays(Strategy strategy) {
    compare(strategy, RandomFormulas.Kind.COMPARED_ARRAYS, -1, SCALARS);
  }

  /** Each Int runs from -2 to {@code high}. */
  private static void compare(
      Strategy strategy, RandomFormulas.Kind kind, int high, List<String> distinctOn) {
    int solutions = 0;
    for (int number = 0; number < FORMULAS; number++) {
      Reference reference =
          bounded(
              RandomFormulas.small(
                  kind, new SplittableRandom(31L * number + strategy.toString().length())),
              kind,
              high);
      Set<Map<String, Object>> expected =
          candidates(kind, high).stream()
              .filter(reference::holds)
              .map(row -> projected(row, distinctOn))
              .collect(Collectors.toSet());
      SearchHarness found =
          SearchHarness.run(
              SearchHarness.request(
                  RandomFormulas.read(reference), strategy, 1_000_000, distinctOn));
      assertThat(found.rows()).as(reference.text()).allMatch(reference::holds);
      assertThat(
              found.rows().stream()
                  .map(row -> projected(row, distinctOn))
                  .collect(Collectors.toSet()))
          .as(reference.text())
          .isEqualTo(expected);
      assertThat(found.result().outcome())
          .as(reference.text())
          .isIn(
              expected.isEmpty()
                  ? List.of(SearchResult.Outcome.UNSAT, SearchResult.Outcome.UNSUPPORTED)
                  : List.of(SearchResult.Outcome.EXHAUSTED));
      solutions += expected.size();
    }
    assertThat(solutions).isGreaterThan(FORMULAS);
  }

  private static Reference bounded(Reference formula, RandomFormulas.Kind kind, int high) {
    List<Reference> parts = new ArrayList<>(List.of(formula));
    for (String name : List.of("x", "y", "z")) {
      parts.addAll(
          List.of(call(">=", symbol(name), number(-2)), call("<=", symbol(name), number(high))));
    }
    for (String name : hasTables(kind) ? List.of("a", "b") : List.<String>of()) {
      for (int key = 0; key < 2; key++) {
        Reference cell = call("select", symbol(name), number(key));
        parts.addAll(List.of(call(">=", cell, number(0)), call("<=", cell, number(1))));
      }
    }
    return call("and", parts.toArray(Reference[]::new));
  }

  private static List<Map<String, Object>> candidates(RandomFormulas.Kind kind, int high) {
    List<Map<String, Object>> rows = extended(List.of(Map.of()), "p", List.of(false, true));
    for (String name : List.of("x", "y", "z")) {
      rows =
          extended(
              rows, name, IntStream.rangeClosed(-2, high).mapToObj(BigInteger::valueOf).toList());
    }
    List<Reference.Cells> tables =
        IntStream.range(0, kind == RandomFormulas.Kind.COMPARED_ARRAYS ? 16 : 4)
            .mapToObj(BruteForceTest::table)
            .toList();
    return hasTables(kind) ? extended(extended(rows, "a", tables), "b", tables) : rows;
  }

  /** The bits of the code are the cells at 0 and 1, a cell that is never read, and the default. */
  private static Reference.Cells table(int code) {
    IntFunction<Object> bit = position -> BigInteger.valueOf(code >> position & 1);
    return new Reference.Cells(
        bit.apply(3),
        Map.of(
            List.of(ZERO), bit.apply(0), List.of(ONE), bit.apply(1), List.of(TWO), bit.apply(2)));
  }

  private static List<Map<String, Object>> extended(
      List<Map<String, Object>> rows, String name, List<?> values) {
    return rows.stream()
        .flatMap(
            row ->
                values.stream()
                    .<Map<String, Object>>map(
                        value -> {
                          Map<String, Object> longer = new HashMap<>(row);
                          longer.put(name, value);
                          return longer;
                        }))
        .toList();
  }

  private static Map<String, Object> projected(Map<String, Object> row, List<String> names) {
    return names.isEmpty() ? row : names.stream().collect(Collectors.toMap(name -> name, row::get));
  }

  private static boolean hasTables(RandomFormulas.Kind kind) {
    return kind.compareTo(RandomFormulas.Kind.TABLES) >= 0;
  }
}
