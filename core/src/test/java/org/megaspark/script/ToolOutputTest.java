package org.megaspark.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.script.Scripts.formula;
import static org.megaspark.script.Scripts.names;
import static org.megaspark.script.Scripts.read;
import static org.megaspark.script.Scripts.refusal;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.scan.ScriptException;

/** What solvers and verifiers print around a formula is read, and costs no constraint. */
class ToolOutputTest {
  private static final String DECLARED =
      "(declare-const p Bool)(declare-const q Bool)(declare-const x Int)\n";
  private static final String GLOBAL = "(set-option :global-declarations true)" + DECLARED;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(model-add x () Int (- y 2))",
        "(model-add k!0 ((x!1 Int)) Real (ite (= x!1 1) 0.5 (/ 1.0 3.0)))",
        "(model-add y[0] () Int 3)",
        "(model-del k!1)",
        "(model-set x b!0)",
        "(pb2bv-model-converter)",
        "(pb2bv-model-converter\n  (y[0] b!0)\n  (x 0))",
        "(fm-model-converter\n(x\n(<= x 3)))",
        "(fpa2bv-model-converter (f (fp #b0 #x7f k!2)))",
        "(rmodel->model-converter-wrapper\nk!8 -> true\nk!4 -> false\n)",
        "(ackr-model-converter)"
      })
  void aModelConverterAddsNoConstraintAndNoColumn(String converter) throws ScriptException {
    Script script = read(DECLARED + "(assert p)" + converter + "(assert q)(check-sat)");
    assertThat(formula(script)).isEqualTo("(and p q)");
    assertThat(names(script)).containsExactly("p", "q", "x");
  }

  @ParameterizedTest
  @ValueSource(strings = {"model-add y () Int 1", "model-del y", "pb2bv-model-converter"})
  void aModelConverterSwallowsNoAssertion(String start) {
    assertThat(refusal(DECLARED + "(" + start + " (assert p))"))
        .startsWith("INVALID line 2, column 1: ")
        .endsWith("lacks a ')' before the next 'assert'");
  }

  @Test
  void anEliminatedSymbolIsNeverTakenForAFreeOne() throws ScriptException {
    String dump = DECLARED + "(model-add y () Int (+ x 1))(model-add z () Int 0)";
    assertThat(read(dump).warnings())
        .containsExactly(
            "line 2, column 1: 'model-add' is ignored: it adds no constraint and no column (and 1 more like it)");
    assertThat(refusal(dump + "\n(assert (> y 0))"))
        .startsWith("UNSUPPORTED line 3, column 12: 'y' comes only from a 'model-add'");
    assertThat(names(read(dump + "(declare-const y Bool)(assert y)"))).endsWith("y");
  }

  @Test
  void aGoalIsNotSkipped() {
    assertThat(refusal(DECLARED + "(goal (> x 0))")).contains("INVALID", "unknown command 'goal'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          RNE ==> floating-point numbers are not supported, found 'RNE'
          roundTowardZero ==> floating-point numbers
          (_ +zero 8 24) ==> floating-point numbers are not supported, found '+zero'
          (_ -oo 11 53) ==> floating-point numbers
          (_ NaN 8 24) ==> floating-point numbers
          (fp.add RTZ (_ -zero 8 24) (_ +oo 8 24)) ==> floating-point numbers
          ((_ to_fp 8 24) RNE 1.0) ==> floating-point numbers
          (as (_ +zero 8 24) Float32) ==> floating-point numbers are not supported, found '+zero'
          ((_ iand 8) x x) ==> bitwise operators on integers
          (_ char #x41) ==> strings
          re.allchar ==> strings
          (as seq.empty (Seq Int)) ==> sequences
          pi ==> irrational constants
          (/0 1.0 0.0) ==> divisions with a value at zero
          (root-obj (+ (^ t 2) (- 2)) 1) ==> irrational constants and functions are not supported, found 'root-obj'
          (div0 x 0) ==> divisions with a value at zero
          (- #f3m5) ==> finite fields
          (set.comprehension ((k Int)) (> k 0) k) ==> sets and bags
          (witness ((k Int)) (> k 0)) ==> choice terms
          ((_ partial-order 0) x x) ==> orders and closures
          (as sep.nil Int) ==> heaps
          (_ of-tomorrow 1 a) ==> the indexed name 'of-tomorrow' is not supported
          (twice step 1) ==> an argument of 'twice' has the sort '->'; functions as values are not supported
          (@ step 1) ==> functions as values are not supported, found '@'
          (_ (lambda ((k Int)) k) 1) ==> functions as values
          """)
  void anotherTheorysTermCountsOnlyIfItIsUsed(String term, String cause) throws ScriptException {
    String defined =
        DECLARED
            + "(declare-fun step (Int) Int)(declare-fun twice ((-> Int Int) Int) Int)"
            + "(define-fun odd () Bool (let ((v %s)) (= v v)))".formatted(term);
    assertThat(formula(read(defined + "(assert p)"))).isEqualTo("(and p)");
    assertThat(refusal(defined + "(assert odd)")).startsWith("UNSUPPORTED line 2").contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          (-> Int Int) ==> '->'; functions as values
          (-> Int (-> Int Bool)) ==> '->'; functions as values
          (Array Int (-> Int Int)) ==> '->'; functions as values
          (_ FloatingPoint 8 24) ==> 'FloatingPoint'; floating-point numbers
          (FiniteSet Int) ==> 'FiniteSet'; sets and bags
          (_ Posit 16 1) ==> 'Posit'; indexed sorts
          """)
  void anotherTheorysSortCountsOnlyIfItIsUsed(String sort, String cause) throws ScriptException {
    String declared =
        DECLARED
            + "(define-sort S () %1$s)(declare-const s S)(define-fun same ((a %1$s)) Bool (= a a))"
                .formatted(sort);
    assertThat(names(read(declared + "(assert p)"))).containsExactly("p", "q", "x");
    assertThat(refusal(declared + "(assert (= s s))"))
        .startsWith("UNSUPPORTED line 2")
        .contains("'s' has the sort " + cause);
  }

  @Test
  void aScriptMayTakeAnotherTheorysNames() throws ScriptException {
    String declared = "(declare-const pi Int)(declare-fun union (Int) Bool)";
    assertThat(formula(read(declared + "(assert (union pi))"))).isEqualTo("(and (union pi))");
    assertThat(refusal(declared + "(assert (union py))")).contains("INVALID", "'py' is not");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          (push)(assert (! p :named n))(pop)(assert (not n)) ==> (and (not p))
          (push)(assert (let ((y (+ x 1))) (or q (> (! y :named n) 0))))(pop)(assert (< n 0)) ==> (and (< (+ x 1) 0))
          (push)(assert (! p :named m))(assert (! (or m q) :named |n|))(pop)(check-sat-assuming (n)) ==> (and (and true (or p q)))
          (push)(assert (! p :named n))(pop)(define-fun f () Bool (not n))(assert f) ==> (and (not p))
          (assert (! p :named n))(reset-assertions)(assert (not n)) ==> (and (not p))
          (push)(assert (let ((q p)) (and (! q :named n) (< x "a"))))(pop)(assert (or n q)) ==> (and (or p q))
          (push)(assert (! (< x "a") :named m))(assert (! typo :named k))(assert (! p :named n))(pop)(assert n) ==> (and p)
          (push)(assert (! p :named n))(pop)(assert (! q :named n))(assert (not n)) ==> (and q (not q))
          (push)(assert (! p :named n))(pop)(push)(assert (! q :named n))(pop)(assert n) ==> (and q)
          """)
  void aGlobalNameOutlivesItsAssertion(String commands, String expected) throws ScriptException {
    assertThat(formula(read(GLOBAL + commands))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          (push)(assert (! (< x "a") :named n))(pop)(assert n) ==> UNSUPPORTED line 2, column 23: strings
          (define-fun f () Bool (! (< x "a") :named n))(assert n) ==> UNSUPPORTED line 2, column 31: strings
          (push)(assert (! typo :named n))(pop)(assert n) ==> INVALID line 2, column 18: 'typo' is not declared
          (assert n)(push)(assert (! p :named n))(pop) ==> INVALID line 2, column 9: 'n' is not declared
          (assert (! p :named n))(reset)(assert n) ==> INVALID line 2, column 39: 'n' is not declared
          (set-option :global-declarations false)(push)(assert (! p :named n))(pop)(assert n) ==> INVALID line 2, column 82: 'n' is not declared
          (assert (! p :named n))(reset-assertions)(declare-const p Int)(assert n) ==> INVALID line 2, column 57: 'p' gets a new meaning here
          (define-fun f () Bool p)(reset-assertions)(define-const p Int 1)(assert f) ==> INVALID line 2, column 57: 'p' gets a new meaning here
          """)
  void aNameThatCannotBeUsedSaysWhy(String commands, String expected) {
    assertThat(refusal(GLOBAL + commands)).startsWith(expected);
  }
}
