package org.megaspark.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.script.Scripts.formula;
import static org.megaspark.script.Scripts.names;
import static org.megaspark.script.Scripts.read;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megaspark.scan.ScriptException;

class ScriptReaderTest {
  private static final String DECLARED =
      "(declare-const p Bool)(declare-const q Bool)(declare-const x Int)\n";

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          (check-sat) ==> true
          (assert p) ==> (and p)
          (assert p)(exit)(assert q) ==> (and p)
          (push 1)(assert p)(check-sat)(pop 1) ==> (and p)
          (push 2)(assert p)(pop)(assert (> x 0))(pop 1)(assert q) ==> (and q)
          (assert p)(push 0)(assert q)(pop 0) ==> (and p q)
          (push)(assert (forall ((k Int)) (> k x)))(pop)(assert p) ==> (and p)
          (assert p)(push)(reset-assertions)(assert (> x 0))(pop)(assert q) ==> (and q)
          (assert p)(check-sat-assuming (q (not p))) ==> (and p (and true q (not p)))
          (check-sat q) ==> (and (and true q))
          (set-option :produce-unsat-cores true)(assert (! p :named n))(assert (not n)) ==> (and p (not p))
          (assert (let ((p q) (q p)) (=> p q)))(assert p) ==> (and (=> q p) p)
          (define-fun f ((q Bool)) Bool (or p q))(assert (let ((p q)) (f (not p)))) ==> (and (or p (not q)))
          (define-fun f ((a Int) (b Int)) Int (- a b))(define-fun g ((a Int) (b Int)) Int (f b a))(assert (= 0 (g x 1))) ==> (and (= 0 (- 1 x)))
          (define-const two Int 2)(assert ((_ divisible 3) two)) ==> (and (= (mod 2 3) 0))
          (define-fun half ((r Real)) Real (/ r 2.0))(assert p) ==> (and p)
          (assert ((_ pbge 3 2 5) p q)) ==> (and (>= (+ (ite p 2 0) (ite q 5 0)) 3))
          (assert ((_ at-most 1) p q)) ==> (and (<= (+ (ite p 1 0) (ite q 1 0)) 1))
          (assert (< (^ x 1) (^ (+ x 1) 3))) ==> (and (< x (* (+ x 1) (+ x 1) (+ x 1))))
          (assert (< (^ (to_real x) 2.0) (^ 0.5 2))) ==> (and (< (* (to_real x) (to_real x)) (/ 1.0 4.0)))
          (assert (= 1 (rem x 3))) ==> (and (= 1 (ite (>= 3 0) (mod x 3) (- (mod x 3)))))
          (set-info :source |a ) ; "|)(set-info :date 2020-01-02)(echo "a "" ) b")(assert p) ==> (and p)
          """)
  void readsWhatIsInForceAtTheFirstQuery(String commands, String expected) throws ScriptException {
    assertThat(formula(read(DECLARED + commands))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          (declare-fun |a b| (Int) Bool) ==> p,q,x,a b
          (push)(declare-const y Int)(pop)(declare-const y Bool) ==> p,q,x,y
          (set-option :global-declarations true)(push)(declare-const y Int)(pop) ==> p,q,x,y
          (reset)(declare-const x Bool) ==> x
          (reset-assertions)(declare-const p Int) ==> q,x,p
          (check-sat)(declare-const y Int) ==> p,q,x
          """)
  void listsTheDeclaredSymbolsUsedOrNot(String commands, String expected) throws ScriptException {
    assertThat(String.join(",", names(read(DECLARED + commands)))).isEqualTo(expected);
  }

  @Test
  void expandsSortDefinitions() throws ScriptException {
    Script script =
        read(
            """
            (define-sort Id () Int)
            (define-sort Map (K V) (Array K V))
            (define-sort Flags (K) (Map K Bool))
            (declare-const seen (Flags Id))
            """);
    assertThat(script.formula().symbols().get(0).sort()).hasToString("(Array Int Bool)");
  }

  @Test
  void warnsOnceOfEachThingIgnored() throws ScriptException {
    Script script =
        read(
            DECLARED
                + """
                (declare-const r String)
                (assert-soft p :weight 2)
                (assert-soft q)
                (maximize x)
                (check-sat)
                (assert q)
                (check-sat)
                (get-model
                """);
    assertThat(names(script)).containsExactly("p", "q", "x");
    assertThat(script.warnings())
        .containsExactly(
            "line 2, column 16: left out, as it is unused: 'r' has the sort 'String'; strings are not supported",
            "line 3, column 1: 'assert-soft' is ignored: any solution may be sampled (and 1 more like it)",
            "line 5, column 1: 'maximize' is ignored: any solution may be sampled",
            "line 7, column 1: this 'assert' is ignored: it comes after the first query",
            "line 8, column 1: 'check-sat' is ignored: only the first query is sampled",
            "line 9, column 1: ignored after the first query: this 'get-model' lacks 1 closing ')' when the file ends, at line 9");
  }
}
