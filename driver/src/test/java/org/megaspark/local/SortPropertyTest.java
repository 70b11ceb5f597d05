package org.megaspark.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.local.SortedTerms.BOOL;
import static org.megaspark.local.SortedTerms.COLOUR;
import static org.megaspark.local.SortedTerms.INT;
import static org.megaspark.local.SortedTerms.NODE;
import static org.megaspark.local.SortedTerms.REAL;
import static org.megaspark.local.SortedTerms.Shape.array;
import static org.megaspark.local.SortedTerms.Shape.function;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.megaspark.count.Tally;
import org.megaspark.history.Settings;
import org.megaspark.history.Status;
import org.megaspark.local.SortedTerms.Expression;
import org.megaspark.local.SortedTerms.Shape;
import org.megaspark.search.Strategy;

/**
 * Random formulas of each sort, against an evaluator of the test's own. Two Bools show the values
 * of two conditions, and rows that differ on them and on the finite symbols must be all that trying
 * values finds.
 */
class SortPropertyTest {
  private static final int TRIES = Integer.getInteger("megaspark.tries", 6);

  /** So many rows are tried: for scalars, many times all that there are. */
  private static final int TRIED_ROWS = 1_500;

  private static final Map<String, Map<String, Shape>> SYMBOLS =
      Map.of(
          "enumerations",
              Map.of(
                  "c",
                  COLOUR,
                  "d",
                  COLOUR,
                  "a",
                  array(COLOUR, BOOL),
                  "f",
                  function(COLOUR, COLOUR)),
          "declared sorts",
              Map.of("p", NODE, "q", NODE, "a", array(NODE, NODE), "f", function(NODE, NODE)),
          "reals", Map.of("x", REAL, "y", REAL, "z", REAL),
          "tables of reals",
              Map.of("x", REAL, "y", REAL, "f", function(REAL, REAL), "a", array(REAL, BOOL)),
          "nested arrays",
              Map.of(
                  "i",
                  INT,
                  "j",
                  INT,
                  "h",
                  array(INT, array(INT, INT)),
                  "g",
                  array(INT, array(INT, INT)),
                  "a",
                  array(INT, INT)),
          "nests of all sorts",
              Map.of(
                  "p",
                  NODE,
                  "x",
                  REAL,
                  "h",
                  array(NODE, array(BOOL, array(REAL, COLOUR))),
                  "f",
                  function(BOOL, array(REAL, COLOUR))));

  static Stream<Arguments> cases() {
    return SYMBOLS.keySet().stream()
        .sorted()
        .flatMap(kind -> IntStream.range(0, TRIES).mapToObj(seed -> Arguments.of(kind, seed)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void rowsAreModelsAndExhaustedMeansAll(String kind, int seed) throws InterruptedException {
    SortedTerms terms =
        new SortedTerms(SYMBOLS.get(kind), new SplittableRandom(31L * seed + kind.hashCode()));
    List<Expression> parts = List.of(terms.of(BOOL, 3), terms.of(BOOL, 2), terms.of(BOOL, 3));
    String script =
        terms.declarations()
            + "(declare-const one Bool)(declare-const two Bool)\n(assert %s)\n(assert (= one %s))\n(assert (= two %s))"
                .formatted(parts.stream().map(Expression::text).toArray());
    Predicate<Map<String, Object>> holds =
        row -> values(parts, row).equals(Arrays.asList(true, row.get("one"), row.get("two")));
    List<String> finite = new ArrayList<>(List.of("one", "two"));
    new TreeMap<>(SYMBOLS.get(kind))
        .forEach(
            (name, type) -> {
              if (type.key() == null && !type.equals(NODE)) {
                finite.add(name);
              }
            });
    Function<Map<String, Object>, Object> shown = row -> finite.stream().map(row::get).toList();
    Set<Object> found =
        Stream.generate(terms::anyRow)
            .limit(TRIED_ROWS)
            .flatMap(row -> completed(parts, row).stream())
            .map(shown)
            .collect(Collectors.toSet());
    Strategy strategy = List.of(Strategy.values()).get(seed % Strategy.values().length);
    boolean isAll = finite.size() == 2 + SYMBOLS.get(kind).size();

    Sampled few =
        Sampled.of(
            script, new Settings(strategy, seed, 64, isAll ? List.of() : finite), 1000, Plain::row);

    assertThat(few.rows()).as(script).allMatch(holds);
    assertThat(few.rows().stream().map(shown))
        .as(script + few.message())
        .doesNotHaveDuplicates()
        .containsAll(found);
    assertThat(few.status())
        .as(script + few.message())
        .isEqualTo(
            !few.rows().isEmpty()
                ? Status.EXHAUSTED
                : few.message().contains("division by zero") ? Status.UNSUPPORTED : Status.UNSAT);
    if (isAll && !found.isEmpty()) {
      assertThat(Tallies.of(script, OptionalInt.empty(), List.of(), Duration.ofMinutes(1)))
          .as(script)
          .last()
          .isEqualTo(Tally.exactly(BigInteger.valueOf(found.size())));
    } else if (!few.rows().isEmpty()) {
      Sampled many =
          Sampled.of(script, new Settings(strategy, seed, 64, List.of()), 40, Plain::row);
      assertThat(many.status()).as(script + many.message()).isIn(Status.COMPLETE, Status.EXHAUSTED);
      assertThat(many.rows()).as(script).allMatch(holds);
    }
  }

  private static Optional<Map<String, Object>> completed(
      List<Expression> parts, Map<String, Object> row) {
    List<Object> values = values(parts, row);
    row.put("one", values.get(1));
    row.put("two", values.get(2));
    return Optional.of(row).filter(unused -> !values.contains(null) && values.get(0).equals(true));
  }

  private static List<Object> values(List<Expression> parts, Map<String, Object> row) {
    return parts.stream().map(part -> part.meaning().apply(row)).toList();
  }
}
