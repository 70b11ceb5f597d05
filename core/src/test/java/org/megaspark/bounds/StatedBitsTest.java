package org.megaspark.bounds;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;

class StatedBitsTest {
  private static final String DECLARATIONS =
      "(declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const p Bool)"
          + "(declare-const m (Array Int Int))(declare-fun f (Int) Bool)";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (and (<= 0 x) (< x 2^64))                                  | x 65
          (<= 0 x 2^64)                                              | x 66
          (<= (- 2^100) x 0)                                         | x 101
          (>= x 2^63)                                                | x 65
          (= p (> x 2^70))                                           | x 72
          (or (= x 5) (= x 2^80))                                    | x 82
          (and (<= 0 x) (<= x y) (< y 2^64))                         | x 65, y 65
          (and (<= 0 x) (< x 2^64) (<= 0 y 4096) (= z (+ x y)))      | x 65, z 66
          (and (<= 0 x) (< x 2^64) (<= 0 (select m x) 255))          | x 65, m 65
          (and (<= 0 x) (< x 2^64) (f x))                            | x 65, f 65
          (and (<= 0 (select m 1)) (< (select m 1) 2^64))            | m 65
          (and (<= 0 x) (< x 2^64) (> y z))                          | x 65
          (and (<= (- 2^63) x) (< x 2^63))                           | ''
          (and (<= 0 x 255) (< x 2^64))                              | ''
          (and (<= 0 x) (<= x y) (<= y 255) (< x 2^64))              | ''
          (and (<= 0 x 1) (<= 0 y 1) (< (+ (* 2^70 x) y) 2^71))      | ''
          (and (<= 0 x 9) (distinct x 2^64))                         | ''
          (< (* 3 x) (* x y z))                                      | ''
          (= x (ubv_to_int v))                                       | x 65
          (= (select (store n v (bvnot v)) #xffffffffffffffff) v)    | ''
          """)
  void onlySymbolsThatTheFormulaTakesPast64BitsNeedMore(String assertion, String expected) {
    String spelt =
        Pattern.compile("2\\^(\\d+)")
            .matcher(assertion)
            .replaceAll(power -> BigInteger.TWO.pow(Integer.parseInt(power.group(1))).toString());
    Formula formula =
        RandomFormulas.read(
            DECLARATIONS
                + "(declare-const v (_ BitVec 64))(declare-const n (Array (_ BitVec 64) (_ BitVec 64)))"
                + "(assert "
                + spelt
                + ")");
    FormulaAnalysis analysis = new FormulaAnalysis(formula);

    assertThat(
            StatedBits.past(Long.SIZE, analysis, new Ranges(analysis)).entrySet().stream()
                .map(need -> formula.symbols().get(need.getKey()).name() + " " + need.getValue())
                .collect(joining(", ")))
        .isEqualTo(expected);
  }
}
