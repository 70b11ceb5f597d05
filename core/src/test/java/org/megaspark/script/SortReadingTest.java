package org.megaspark.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.script.Scripts.formula;
import static org.megaspark.script.Scripts.names;
import static org.megaspark.script.Scripts.read;
import static org.megaspark.script.Scripts.refusal;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.scan.ScriptException;
import org.megaspark.term.Op;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;

/** Enumerations, declared sorts, Reals and nested arrays. */
class SortReadingTest {
  private static final String DECLARED =
      """
      (declare-datatype Op ((add) (and) (none)))(declare-datatype L ((red) (none)))\
      (declare-const o Op)(declare-const p Bool)(declare-const x Int)(declare-const r Real)\
      (declare-sort U 0)(declare-const u U)(declare-fun f (Real) Real)(declare-fun g (Int) Int)\
      (define-sort Map (K V) (Array K V))(declare-const m (Map U (Map Real Real)))\
      (declare-fun row (Op) (Map Int U))(define-fun part ((a Real) (n Int)) Real (/ a n))\
      (define-const one Real 1)
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(declare-datatype E ((a) (b)))",
        "(declare-datatypes ((E 0)) (((a) (b))))",
        "(declare-datatypes ((P 0) (E 0)) (((pair (left E))) ((a) (b))))",
        "(declare-datatypes () ((E a b)))",
        "(declare-datatypes () ((P (pair (left Int))) (E (a) b)))",
        "(push)(declare-datatype E ((b) (c)))(pop)(declare-datatype E ((a) (b)))",
        "(declare-datatype F ((b)))(reset)(declare-datatype E ((a) (b)))",
        "(declare-datatype E ((b)))(reset-assertions)(declare-datatype E ((a) (b)))"
      })
  void readsEachSpellingOfAnEnumeration(String declaration) throws ScriptException {
    Term equality =
        read(declaration + "(declare-const e E)(assert (= e b))").formula().root().arg(0);
    assertThat(equality.arg(0).sort().constructors()).containsExactly("a", "b");
    assertThat(equality.arg(1).numeral()).isOne();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          (distinct o and (as none Op)) ==> (distinct o and none)
          (or ((_ is none) o) (is-add o) ((_ is (and () Op)) o)) ==> (or (= o none) (= o add) (= o and))
          (match o ((none p) (add false) (and true))) ==> (ite (= o none) p (ite (= o add) false true))
          (match o ((add p) (add false) (other (is-and other)) (none p))) ==> (ite (= o add) p (= o and))
          (< r (match o ((add 1) (_ r)))) ==> (< r (ite (= o add) 1.0 r))
          (let ((add x)) (= add 1)) ==> (= x 1)
          (= u (select (row add) 1)) ==> (= u (select (row add) 1))
          (= 2 (select (select m u) 1)) ==> (= 2.0 (select (select m u) 1.0))
          (= m ((as const (Map U (Map Real Real))) ((as const (Map Real Real)) 0))) ==> (= m ((as const (Array U (Array Real Real))) ((as const (Array Real Real)) 0.0)))
          (<= 0 r x) ==> (and (<= 0.0 r) (<= r (to_real x)))
          (distinct x r one) ==> (distinct (to_real x) r 1.0)
          (= (f (+ x 1)) (- (abs r) (ite p 1 (- 2)) p)) ==> (= (f (to_real (+ x 1))) (- (- (abs r) (ite p 1.0 (- 2.0))) (ite p 1.0 0.0)))
          (is_int (/ x 2 r)) ==> (is_int (/ (/ (to_real x) 2.0) r))
          (= (g (to_int r)) (+ 1 2)) ==> (= (g (to_int r)) (+ 1 2))
          (< r (/ 1 0) 1/0) ==> (and (< r (/ 1.0 0.0)) (< (/ 1.0 0.0) (/ 1.0 0.0)))
          """)
  void readsTerms(String term, String expected) throws ScriptException {
    assertThat(formula(read(DECLARED + "(assert " + term + ")")))
        .isEqualTo("(and " + expected + ")");
  }

  @ParameterizedTest
  @CsvSource({
    "0.250, 1/4",
    "2., 2",
    "-1.5, -3/2",
    "6/4, 3/2",
    "7, 7",
    "(- 7), -7",
    "(- 0.5), -1/2",
    "(/ 1 3), 1/3",
    "(/ (- 2) 6), -1/3",
    "(to_real 2), 2",
    "(* 2 (+ 1 2)), 6",
    "(part 1 8), 1/8"
  })
  void aRealConstantIsOneFraction(String constant, String value) throws ScriptException {
    Term term = read(DECLARED + "(assert (= r " + constant + "))").formula().root().arg(0).arg(1);
    assertThat(term.op()).isEqualTo(Op.FRACTION);
    assertThat(term.ratio()).hasToString(value);
  }

  @Test
  void squaringAConstantManyTimesIsLeftAsWritten() throws ScriptException {
    String squares = "(let ((r 1.5)) " + "(let ((r (* r r))) ".repeat(100) + "r" + ")".repeat(101);
    assertThat(read(DECLARED + "(assert (= r " + squares + "))").formula().terms())
        .hasSizeBetween(80, 100);
  }

  @Test
  void theLogicChangesNothing() throws ScriptException {
    String script = "(declare-const x Int)(assert (< (div x 2) 1))";
    assertThat(formula(read("(set-logic QF_LRA)" + script))).isEqualTo("(and (< (div x 2) 1))");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '`',
      textBlock =
          """
          (= o none) ==> 14 ==> 'none' is a constructor of 2 sorts; say which, as in '(as none Op)'
          (= o red) ==> 14 ==> expected a term of sort Op for '=', found 'red' of sort L
          (= o adds) ==> 14 ==> 'adds' is not declared; did you mean 'add'?
          (= o (add 1)) ==> 14 ==> 'add' takes 0 arguments, found 1
          ((_ is red) o) ==> 9 ==> 'red' is no constructor of the sort 'Op'
          (match o ((add p) (add p) (none p))) ==> 9 ==> this 'match' has no case for 'and'
          (match o ()) ==> 9 ==> this 'match' has no case for 'add'
          (match x ((_ p))) ==> 16 ==> expected an enumeration for 'match', found 'x'
          (match o ((add p) (_ u))) ==> 30 ==> expected a term of sort Bool for 'match'
          (match o ((v p) (add (is-add v)))) ==> 38 ==> 'v' is not declared
          (< o add) ==> 12 ==> expected a term of sort Int for '<'
          (= u 0) ==> 14 ==> expected a term of sort U for '='
          (= x (g r)) ==> 17 ==> expected a term of sort Int for 'g', found 'r' of sort Real
          (= x (mod r 2)) ==> 19 ==> expected a term of sort Int for 'mod'
          """)
  void namesThePlaceAndCauseOfAnError(String term, int column, String cause) {
    assertThat(refusal(DECLARED + "(assert " + term + ")"))
        .startsWith("INVALID line 2, column " + column + ": " + cause);
  }

  @Test
  void aPoppedDatatypeIsGone() {
    assertThat(refusal("(push)(declare-datatype E ((a)))(pop)(assert (= a a))"))
        .endsWith("'a' is not declared");
  }

  @Test
  void depthAndConstructorsHaveLimits() throws ScriptException {
    String deepest = "(Array Int ".repeat(8) + "Int" + ")".repeat(8);
    String constructors =
        IntStream.rangeClosed(0, 65_536).mapToObj(i -> " c" + i).collect(Collectors.joining());
    String script =
        "(declare-const a %1$s)(declare-const b (Array Int %1$s))(declare-fun f (Int) %1$s)"
                .formatted(deepest)
            + "(declare-datatypes () ((E"
            + constructors
            + ")))";
    assertThat(names(read(script))).containsExactly("a");
    assertThat(refusal(script + "(assert (= b b))")).contains("arrays of over 8 levels");
    assertThat(refusal(script + "(assert (= a (f 1)))")).contains("arrays of over 8 levels");
    assertThat(refusal(script + "(assert (= c0 c1))"))
        .contains("enumerations of over 65,536 constructors");
  }

  @Test
  void aCorpusOfTheFirstReleaseKeepsItsColumns() throws ScriptException {
    byte[] script =
        (DECLARED
                + """
                (declare-const heap (Map Int (Map Int Int)))(declare-fun rows (Int) (Map Int Int))
                (declare-const red Int)
                (define-fun rounded () Int (g 0.5))
                (define-fun misspelt ((a Real)) Bool typo)
                (define-fun each () Bool (forall ((i Int)) typo))
                (assert (< x (g red)))
                """)
            .getBytes(UTF_8);
    assertThat(StoredScript.formula(StoredScript.bytes(script, 4)).symbols())
        .map(Symbol::name)
        .containsExactly("p", "x", "g", "red");
    assertThat(StoredScript.formula(script).symbols()).hasSize(12);
  }

  @Test
  void aFaultyDefinitionIsReportedWhenItIsUsed() {
    assertThat(refusal(DECLARED + "(define-fun h () Int (g 0.5))(assert (= x h))"))
        .startsWith("INVALID line 2, column 25: expected a term of sort Int for 'g'");
  }
}
