package org.megaspark.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.script.Scripts.formula;
import static org.megaspark.script.Scripts.read;
import static org.megaspark.script.Scripts.refusal;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.scan.ScriptException;

class QuantifierReadingTest {
  private static final String DECLARED =
      """
      (declare-fun p (Int) Bool)(declare-fun q (Int Int) Bool)(declare-const x Int)\
      (declare-const a (Array Int Int))(declare-fun w ((_ BitVec 32)) Bool)(declare-sort U 0)\
      (declare-datatype L ((red) (green)))(declare-fun lit (L Bool) Bool)(define-const N Int 3)\
      (define-fun below ((i Int) (n Int)) Bool (and (<= 0 i) (< i n)))\
      (define-fun all ((n Int)) Bool (forall ((i Int)) (=> (below i n) (p i))))
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(forall ((i Int)) (=> (and (<= 0 i) (< i 3)) (p i)))",
        "(forall ((i Int)) (=> (<= 0 i 2) (p i)))",
        "(forall ((i Int)) (or (< i 0) (> i 2) (p i)))",
        "(forall ((i Int)) (or (p i) (not (and (> i (- 1)) (>= 2 i)))))",
        "(forall ((i Int)) (=> (>= i 0) (=> (< i N) (p i))))",
        "(forall ((i Int)) (=> (>= i 0) (< i (div (* 2 N) 2)) (p i)))",
        "(forall ((i Int)) (ite (below i N) (p i) true))",
        "(forall ((i Int)) (=> (or (= i 0) (= i 2) (= 1 i)) (p i)))",
        "(forall ((i Int)) (=> (<= (abs i) 1) (p (+ i 1))))",
        "(forall ((i Int)) (let ((k (* 2 i))) (=> (<= 0 k 5) (p i))))",
        "(forall ((i Int)) (! (=> (below i 3) (p i)) :pattern ((p i)) :qid each))",
        "(forall ((x Int) (unused Real)) (=> (below x 3) (p x)))",
        "(forall ((i Int)) (=> (= i 3) (forall ((i Int)) (=> (below i 3) (p i)))))",
        "(forall ((i Int)) (=> (= i 3) (all i)))",
        "(forall ((v (_ BitVec 64))) (=> (< (bv2nat v) 3) (p (bv2nat v))))",
        "(all (- 4 1))"
      })
  void theGuardsThatPeopleWriteVanish(String term) throws ScriptException {
    assertThat(formula(read(DECLARED + "(assert " + term + ")")))
        .isEqualTo("(and (and (p 0) (p 1) (p 2)))");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          (exists ((i Int)) (and (below i 2) (= x (select a (+ i 1))))) ==> (or (= x (select a 1)) (= x (select a 2)))
          (forall ((i Int) (j Int)) (=> (< -1 i j 3) (q i j))) ==> (and (and (q 0 1) (q 0 2)) (q 1 2))
          (forall ((i Int)) (forall ((j Int)) (=> (and (< j 3) (< i j) (<= 0 i)) (q i j)))) ==> (and (and (q 0 1) (q 0 2)) (q 1 2))
          (forall ((i Int)) (=> (<= 1 i 2) (exists ((j Int)) (and (below j i) (q i j))))) ==> (and (q 1 0) (or (q 2 0) (q 2 1)))
          (forall ((i Int)) (=> (and (below i x) (< i 2)) (p i))) ==> (and (=> (< 0 x) (p 0)) (=> (< 1 x) (p 1)))
          (forall ((i Int)) (=> (or (= i 1) (= i 1000000000)) (p i))) ==> (and (p 1) (p 1000000000))
          (forall ((l L)) (exists ((b Bool)) (lit l b))) ==> (and (or (lit red false) (lit red true)) (or (lit green false) (lit green true)))
          (forall ((l L)) (lit l (match l ((red true) (_ false))))) ==> (and (lit red true) (lit green false))
          (forall ((v (_ BitVec 32))) (=> (bvult v #x00000002) (w (bvadd v v)))) ==> (and (w #x00000000) (w #x00000002))
          (exists ((v (_ BitVec 32))) (and (bvsle #xffffffff v) (bvslt v #x00000001) (w v))) ==> (or (w #x00000000) (w #xffffffff))
          (forall ((i Int)) (=> (below i 2) (< (/ i 2) x))) ==> (and (< 0.0 (to_real x)) (< (/ 1.0 2.0) (to_real x)))
          (forall ((i Int)) (=> (below i 2) (p (div 6 i)))) ==> (and (p (div 6 0)) (p 6))
          (forall ((i Int)) (ite (and (below i 2) (p (div 1 x))) (p i) true)) ==> (and (ite (p (div 1 x)) (p 0) true) (ite (p (div 1 x)) (p 1) true))
          (= (all 1) (p (ite (all 2) 1 0))) ==> (= (p 0) (p (ite (and (p 0) (p 1)) 1 0)))
          (all 0) ==> true
          (exists ((i Int)) (< 0 i 1)) ==> false
          """)
  void expandsAndFolds(String term, String expected) throws ScriptException {
    assertThat(formula(read(DECLARED + "(assert " + term + ")")))
        .isEqualTo("(and " + expected + ")");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '`',
      textBlock =
          """
          (forall ((i Int)) (=> (below i x) (p i))) ==> UNSUPPORTED line 2, column 9: the quantifier 'forall' is not supported here: 'i' has no constant upper bound; guard it with constants, as in (=> (<= 0 i 9) ...)
          (exists ((i Int)) (and (< i 3) (p i))) ==> UNSUPPORTED line 2, column 9: the quantifier 'exists' is not supported here: 'i' has no constant lower bound; guard it with constants, as in (and (<= 0 i 9) ...)
          (exists ((i Int)) (=> (below i 3) (p i))) ==> 'i' has no constant bounds
          (forall ((i Int)) (ite (p (div 1 i)) (=> (below i 2) (p i)) true)) ==> 'i' has no constant bounds
          (forall ((r Real)) (=> (<= 0 r 1) (< r x))) ==> 'r' has the sort 'Real'; only Bools, enumerations
          (forall ((u U) (v U)) (= u v)) ==> 'u' has the sort 'U'
          (forall ((s String)) true) ==> UNSUPPORTED line 2, column 19: 's' has the sort 'String'
          (forall ((v (_ BitVec 32))) (w v)) ==> UNSUPPORTED line 2, column 9: the quantifier 'forall' passes the limit of 100,000 instances, as 'v' has 4,294,967,296 values; guard it with constants, as in (=> (bvult i (_ bv10 32)) ...)
          (all 100001) ==> as 'i' has 100,001 values
          (forall ((k Int)) (=> (below k 2) (all (+ (* k 99999) 1)))) ==> limit of 100,000 instances, with the quantifiers and variables around 'i'
          (forall ((i Int)) (+ i 1)) ==> INVALID line 2, column 27: expected a term of sort Bool, found '(+ i 1)' of sort Int
          (forall () true) ==> INVALID line 2, column 18: expected a variable such as (i Int), found ')'
          (and (exists ((b Bool)) b) b) ==> INVALID line 2, column 36: 'b' is not declared
          (exists ((b Bool)) (! b :named n)) ==> INVALID line 2, column 40: a term that uses a quantified variable cannot be named
          """)
  void aRefusalSaysWhatWouldDo(String term, String expected) {
    assertThat(refusal(DECLARED + "(assert " + term + ")")).contains(expected);
  }

  @Test
  void nestingHasALimit() {
    assertThat(refusal("(assert " + "(forall ((b Bool)) ".repeat(101) + "b" + ")".repeat(102)))
        .contains("limit of 100 quantified variables");
  }

  @Test
  void aQuantifierCountsOnlyIfItIsUsed() throws ScriptException {
    String unused = "(define-fun open () Bool (all x))(define-fun vast () Bool (all 1000000))";
    assertThat(formula(read(DECLARED + unused + "(assert (p 0))"))).isEqualTo("(and (p 0))");
  }

  @Test
  void namesAssumptionsAndLoneTermsAreExpandedToo() throws ScriptException {
    byte[] script =
        (DECLARED + "(assert (! (all 1) :named n))(check-sat-assuming ((not n)))").getBytes(UTF_8);
    assertThat(ScriptReader.read(script).formula().label(0)).isEqualTo("n");
    assertThat(ScriptReader.readWith(script, List.of("(all 2)")).root())
        .hasToString("(and (and (p 0) (and true (not (p 0)))) (and (p 0) (p 1)))");
  }
}
