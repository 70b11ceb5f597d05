package org.megaspark.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.script.Scripts.formula;
import static org.megaspark.script.Scripts.names;
import static org.megaspark.script.Scripts.read;
import static org.megaspark.script.Scripts.refusal;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.scan.ScriptException;
import org.megaspark.term.Formula;
import org.megaspark.term.Term;
import org.megaspark.term.TermText;

/** The names in the operator table are read in {@code OpTest}. */
@Timeout(60)
class BitVectorReadingTest {
  private static final String DECLARED =
      "(declare-const v (_ BitVec 8))(declare-const w (_ BitVec 4))(declare-const x Int)\n";

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          #xAb ==> #xab
          #b00101 ==> #b00101
          #b00001111 ==> #x0f
          (_ bv5 3) ==> #b101
          (_ bv258 8) ==> #x02
          (_ bv18446744073709551615 64) ==> #xffffffffffffffff
          (as (_ bv0 8) (_ BitVec 8)) ==> #x00
          (concat bit1 bit0 #b1) ==> #b101
          (bvinc #xff) ==> #x00
          (bvdec #x00) ==> #xff
          (bvultbv #x1 #xf) ==> #b1
          (bvsltbv #x1 #xf) ==> #b0
          (bvumul_noovfl #x4 #x4) ==> false
          (bvsmul_noovfl #x4 #x2) ==> false
          (bvsmul_noudfl #x4 #x2) ==> true
          (bvsmul_noudfl #x4 #xd) ==> false
          (bvredxor #b10110) ==> #b1
          (bvredxor #b10010) ==> #b0
          (bvite #b0 #x1 #x2) ==> #x2
          (mkbv true false false) ==> #b001
          (@bbterm false true) ==> #b10
          (@from_bools true true false) ==> #b011
          ((_ bit2bool 1) #b010) ==> true
          ((_ bitOf 0) #b010) ==> false
          ((_ @bit 2) #b100) ==> true
          ((_ rotate_left 9) #x81) ==> #x03
          ((_ zero_extend 0) #x81) ==> #x81
          (bvsub #x9 #x1 #x2) ==> #x6
          (bvudiv #x9 #x0) ==> #xf
          ((_ int2bv 4) (- 3)) ==> #xd
          (sbv_to_int #xd) ==> (- 3)
          """)
  void aSpellingHasItsValue(String text, String value) throws ScriptException {
    Formula formula = read("(assert (= %s %1$s))".formatted(text)).formula();
    Term term = formula.root().arg(0).arg(0);

    assertThat(
            TermText.value(
                term.sort(), new Evaluator(formula).evaluate(Model.of(List.of())).value(term)))
        .isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '`',
      textBlock =
          """
          (assert (= v #x1g)) ==> '#x1g' is no bit-vector: #x takes 0 to 9 and a to f
          (assert (= w #b0120)) ==> '#b0120' is no bit-vector: #b takes 0 and 1
          (assert (= w #x)) ==> '#x'
          (assert (= v (_ bv1 0))) ==> a bit-vector has at least 1 bit, found 0
          (assert (= v (_ bv1))) ==> 'bv1'
          (assert (= v (_ bv1 8 8))) ==> 'bv1'
          (assert (= v (as (_ bv1 4) (_ BitVec 8)))) ==> expected a term of sort (_ BitVec 8)
          (declare-const u (_ BitVec 0)) ==> a bit-vector has at least 1 bit, found 0
          (declare-const u (BitVec Int)) ==> BitVec takes its width as an index
          (assert (= v w)) ==> expected a term of sort (_ BitVec 8) for '=', found 'w' of sort (_ BitVec 4)
          (assert (bvult v 3)) ==> expected a term of sort (_ BitVec 8) for 'bvult'
          (assert (< v v)) ==> expected a term of sort Int for '<'
          (assert (= v (bvnot x))) ==> expected a bit-vector for 'bvnot'
          (assert (= w ((_ extract 8 5) v))) ==> a bit-vector that has a bit 8
          (assert (= w ((_ extract 0 3) v))) ==> the high bit first, found 0 and 3
          (assert (= w ((_ extract 3) v))) ==> 'extract'
          (assert (= w (extract v))) ==> 'extract'
          (assert (= w ((_ repeat 0) w))) ==> a positive index, found 0
          (assert (= w ((_ int_to_bv 0) x))) ==> a positive index, found 0
          (assert ((_ bit2bool 4) w)) ==> a bit-vector that has a bit 4
          (assert (= v (bvudiv v))) ==> 'bvudiv' takes 2 arguments, found 1
          """)
  void anErrorHasItsLineAndCause(String commands, String cause) {
    assertThat(refusal(DECLARED + commands)).startsWith("INVALID line 2, column ").contains(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "(_ bv0 16385)",
    "(_ bv0 99999999999999999999)",
    "((_ zero_extend 16377) v)",
    "((_ sign_extend 4294967296) v)",
    "((_ repeat 2049) v)",
    "((_ int_to_bv 16385) x)",
    "(concat (_ bv0 16384) w)"
  })
  void noTermIsWiderThanTheLimit(String term) {
    assertThat(refusal(DECLARED + "(assert (= %s %1$s))".formatted(term)))
        .startsWith("UNSUPPORTED line 2")
        .contains("16,384");
  }

  @Test
  void theLimitItselfIsAllowed() throws ScriptException {
    String widest = "(declare-const u (_ BitVec 16384))(assert (= u #x%s))";

    assertThat(names(read(widest.formatted("f".repeat(4096))))).containsExactly("u");
    assertThat(refusal(widest.formatted("f".repeat(4097)))).contains("16,384");
  }

  @Test
  void aWiderSymbolCountsOnlyIfItIsUsed() throws ScriptException {
    String declared = DECLARED + "(declare-const u (_ BitVec 16385))";

    assertThat(names(read(declared))).containsExactly("v", "w", "x");
    assertThat(refusal(declared + "(assert (= u u))")).startsWith("UNSUPPORTED").contains("16,384");
  }

  @Test
  void aScriptMayTakeASpellingForItsOwnName() throws ScriptException {
    assertThat(
            formula(
                read(
                    "(declare-const bit0 Bool)(declare-fun bvinc (Int) Bool)(assert (and bit0 (bvinc 1)))")))
        .isEqualTo("(and (and bit0 (bvinc 1)))");
  }
}
