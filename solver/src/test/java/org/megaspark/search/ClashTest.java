package org.megaspark.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The assertions that an {@code unsat} message names. */
@Timeout(60)
class ClashTest {
  private static final String XY =
      "(declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const p Bool)";

  @Test
  void theyClashAndNoneIsIdleByBruteForce() {
    SplittableRandom random = new SplittableRandom(1);
    int unsatisfiable = 0;
    for (int run = 0; run < 30; run++) {
      List<List<Integer>> clauses =
          Stream.generate(() -> random.ints(2, 0, 10).boxed().toList()).limit(16).toList();
      if (isSatisfiable(clauses)) {
        continue;
      }
      unsatisfiable++;
      String script =
          IntStream.range(0, 5)
                  .mapToObj("(declare-const b%d Bool)"::formatted)
                  .collect(Collectors.joining())
              + clauses.stream()
                  .map(
                      clause ->
                          "\n(assert (or " + literal(clause.get(0)) + literal(clause.get(1)) + "))")
                  .collect(Collectors.joining());

      List<List<Integer>> named =
          Stream.of(message(script).replaceFirst(".*: line ", "").split(", line ", -1))
              .map(line -> clauses.get(Integer.parseInt(line) - 2))
              .toList();

      assertThat(isSatisfiable(named)).isFalse();
      assertThat(named)
          .allMatch(
              one -> isSatisfiable(named.stream().filter(other -> !other.equals(one)).toList()));
    }
    assertThat(unsatisfiable).isGreaterThan(10);
  }

  @Test
  void eachHasItsOwnNameOrItsFirstLine() {
    assertThat(
            message(
                XY
                    + "\n(assert (! (< x y) :named |x low|))\r\n(push)(assert false)(pop)(assert\n (and (! (< y z) :named inner) p))\n(assert p) (assert (< z x))"))
        .isEqualTo(
            "these assertions clash, and each is needed for that: |x low|, line 3, line 5 (assertion 2 there)");
    assertThat(message(XY + "\n(assert p)\n(assert (< x x))"))
        .isEqualTo("this assertion has no solution by itself: line 3");
    assertThat(
            message(XY + "\n(assert (< x y))\n(assert (< y z))\n(check-sat-assuming (p (not p)))"))
        .endsWith("by itself: line 4");
  }

  private static String message(String script) {
    SearchResult result = SearchHarness.run(script, Strategy.AUTO, 1).result();
    assertThat(result.outcome()).isEqualTo(SearchResult.Outcome.UNSAT);
    return result.message();
  }

  private static String literal(int code) {
    return code % 2 == 0 ? " b" + code / 2 : " (not b" + code / 2 + ")";
  }

  private static boolean isSatisfiable(List<List<Integer>> clauses) {
    return IntStream.range(0, 32)
        .anyMatch(
            row ->
                clauses.stream()
                    .allMatch(
                        clause ->
                            clause.stream().anyMatch(code -> (row >> (code / 2) & 1) != code % 2)));
  }
}
