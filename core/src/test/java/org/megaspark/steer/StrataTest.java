package org.megaspark.steer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.scan.ScriptException;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

class StrataTest {
  private static final String SCRIPT =
      "(declare-const x Int)(declare-const y Int)(declare-const p Bool)(declare-const a (Array Int Int))"
          + "(define-fun big ((v Int)) Bool (> v 1))(assert (! (distinct x 2) :named odd))(check-sat)(assert false)";

  @Test
  void eachSolutionIsInJustTheStratumOfItsFirstTerm() throws ScriptException {
    Strata strata =
        strata(
            List.of("p"),
            "(or (big x) (= (mod x y) 0))",
            "(and odd (= 1 (ite (= y 0) 1 (div x (- y 1)))))");
    List<Stratum> all =
        IntStream.range(0, 6)
            .mapToObj(i -> new Stratum(i / 2, List.of(BigInteger.valueOf(i % 2))))
            .toList();
    Map<Stratum, Evaluator> judges = new HashMap<>();
    for (Stratum stratum : all) {
      judges.put(stratum, new Evaluator(Strata.formulaOf(strata.script(stratum))));
    }

    for (int code = 0; code < 7 * 4 * 2; code++) {
      int x = code % 7 - 3;
      int y = code / 7 % 4;
      Model row =
          Model.of(
              List.of(
                  Value.of(x), Value.of(y), Value.of(code / 28), Table.of(Value.of(0), Map.of())));
      int share =
          x > 1 || (y != 0 && x % y == 0)
              ? 0
              : y == 0 || (y != 1 && Math.floorDiv(x, y - 1) == 1) ? 1 : 2;

      assertThat(all.stream().filter(stratum -> judges.get(stratum).holds(row)))
          .containsExactlyElementsOf(x == 2 ? List.of() : List.of(strata.of(share, row)));
    }
  }

  @Test
  void aBadTermOrNameIsLocated() {
    assertThatThrownBy(() -> strata(List.of(), "p", "(and p\n (bigg x))"))
        .hasMessage(
            "--share '(and p  (bigg x))', line 2, column 2: 'bigg' is not declared; did you mean 'big'?");
    assertThatThrownBy(() -> strata(List.of(), "(+ x 1)"))
        .hasMessageContaining("column 1: expected a term of sort Bool");
    assertThatThrownBy(() -> strata(List.of("a")))
        .hasMessageContaining("'a', which is an array or a function");
    assertThatThrownBy(() -> TermShare.parse("p) (assert false=5%"))
        .hasMessageContaining("column 2: expected the end of one");
  }

  @Test
  void percentagesAddUpInDecimal() {
    List<TermShare> tenths =
        Stream.of("p=33.3%", "p = 33.3 %", "p=33.4%").map(TermShare::parse).toList();

    assertThat(new Steering(List.of(), tenths).percents()).containsExactly(33.3, 33.3, 33.4, 0);
  }

  private static Strata strata(List<String> balance, String... terms) {
    return new Strata(
        SCRIPT.getBytes(UTF_8),
        RandomFormulas.read(SCRIPT),
        new Steering(balance, Stream.of(terms).map(term -> new TermShare(term, 10)).toList()));
  }
}
