package org.megaspark.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.script.Scripts.refusal;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
  private static final String DECLARED =
      "(declare-const ready Bool)(declare-const x Int)(declare-const a (Array Int Int))\n";

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '`',
      textBlock =
          """
          (assert redy) ==> 9 ==> 'redy' is not declared; did you mean 'ready'?
          (asert ready) ==> 2 ==> unknown command 'asert'; did you mean 'assert'?
          (declare-const y int) ==> 18 ==> unknown sort 'int'; did you mean 'Int'?
          (assert (and ready x)) ==> 20 ==> expected a term of sort Bool for 'and', found 'x' of sort Int
          (assert (+ x 1)) ==> 9 ==> expected a term of sort Bool, found '(+ x 1)' of sort Int
          (assert (= x a)) ==> 14 ==> expected a term of sort Int for '='
          (assert (select x 1)) ==> 17 ==> expected an array for 'select'
          (assert (= a (store a 1 ready))) ==> 25 ==> expected a term of sort Int for 'store'
          (assert (not ready ready)) ==> 9 ==> 'not' takes 1 argument, found 2
          (assert (< x)) ==> 9 ==> '<' takes at least 2
          (assert (ready x)) ==> 9 ==> 'ready' takes 0 arguments, found 1
          (assert ready ready) ==> 15 ==> expected ')' to end the command, found 'ready'
          (assert ready)) ==> 15 ==> expected '(' to start a command, found ')'
          (assert (< x 1) (assert ready) ==> 1 ==> this 'assert' lacks a ')' before the next 'assert'
          (set-info :status sat (assert ready)) ==> 1 ==> this 'set-info' lacks a ')'
          (assert |ready) ==> 9 ==> the quoted name that starts here has no closing |
          (assert (< x 1x)) ==> 14 ==> '1x' is neither a numeral nor a name
          (assert (< x −1)) ==> 14 ==> unexpected character '−' (U+2212)
          (assert ((_ divisible 0) x)) ==> 9 ==> 'divisible' takes a positive numeral
          (assert ((_ divisble 2) x)) ==> 9 ==> unknown indexed name 'divisble'; did you mean 'divisible'?
          (define-fun unused () Bool redy) ==> 28 ==> 'redy' is not declared
          (declare-const x Int) ==> 16 ==> 'x' is already declared or defined
          (push 1)(pop 2) ==> 9 ==> cannot pop 2 of 1 pushed levels
          (push)(declare-const y Bool)(pop)(assert y) ==> 42 ==> 'y' is not declared
          (assert (and (let ((y ready)) y) y)) ==> 34 ==> 'y' is not declared
          (define-fun f ((y Bool)) Bool (! y :named n)) ==> 43 ==> a term that uses a parameter cannot be named
          """)
  void namesThePlaceAndCauseOfAnError(String commands, int column, String cause) {
    assertThat(refusal(DECLARED + commands))
        .startsWith("INVALID line 2, column " + column + ": " + cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '`',
      textBlock =
          """
          (assert (exists ((k Int)) (> k x))) ==> 9 ==> the quantifier 'exists' is not supported here: 'k' has no constant bounds
          (assert (< (sin x) 1.5)) ==> 12 ==> irrational constants and functions are not supported, found 'sin'
          (assert (= (^ 2 x) 1)) ==> 12 ==> powers are not supported, except of a number to a whole constant from 1 to 64
          (assert (= (^ x 0) 1)) ==> 12 ==> powers are not supported, except of a number to a whole constant from 1 to 64
          (assert (= (^ x (- 1)) 1)) ==> 12 ==> powers are not supported, except of a number to a whole constant from 1 to 64
          (assert (= (^ x 0.5) 1)) ==> 12 ==> powers are not supported, except of a number to a whole constant from 1 to 64
          (assert (= (^ x 65) 1)) ==> 12 ==> powers are not supported, except of a number to a whole constant from 1 to 64
          (assert (= (^ true 2) 1)) ==> 12 ==> powers are not supported, except of a number to a whole constant from 1 to 64
          (declare-const v String)(assert (= v v)) ==> 36 ==> 'v' has the sort 'String'; strings
          (assert (= x (str.len "ab"))) ==> 23 ==> strings are not supported
          (declare-sort U 1)(declare-const u (U Int))(assert (= u u)) ==> 55 ==> 'u' has the sort 'U'; declared sorts with parameters
          (declare-sort-parameter U)(declare-const u U)(assert (= u u)) ==> 57 ==> 'u' has the sort 'U'; sort parameters
          (declare-datatype L ((nil) (cons (tail L))))(assert (= nil nil)) ==> 56 ==> 'nil' belongs to the sort 'L'; datatypes with fields
          (declare-datatypes () ((L (box (item Int)))))(assert ((_ is box) x)) ==> 54 ==> 'box' belongs to the sort 'L'
          (declare-datatypes (T) ((L red)))(assert (is-red x)) ==> 42 ==> 'is-red' belongs to the sort 'L'; datatypes with parameters
          (declare-datatype L (par (T) ((red))))(assert (= red red)) ==> 50 ==> 'red' belongs to the sort 'L'; datatypes with parameters
          (declare-datatype L ((red) (red)))(assert (= red red)) ==> 46 ==> 'red' belongs to the sort 'L'; datatypes with two constructors of one name
          (declare-datatype L ())(declare-const l L)(assert (= l l)) ==> 54 ==> 'l' has the sort 'L'; datatypes with no constructor
          (declare-const m (Array (Array Int Int) Int))(assert (= m m)) ==> 57 ==> 'm' has an Array as an index; arrays indexed by arrays
          (declare-fun f ((Array Int Int)) Bool)(assert (f a)) ==> 47 ==> 'f' takes an Array
          (define-fun f () Bool (< x "a"))(assert f) ==> 28 ==> strings are not supported
          (define-fun-rec f ((n Int)) Bool (f n))(assert (f 1)) ==> 17 ==> recursive definitions
          (define-funs-rec ((f ((n Int)) Bool)) ((f n)))(assert (f 1)) ==> 20 ==> recursive definitions
          (declare-const x Bool) ==> 16 ==> 'x' has two sorts
          (include "other.smt2") ==> 1 ==> 'include' is not supported
          """)
  void namesThePlaceOfAnUnsupportedConstruct(String commands, int column, String cause) {
    assertThat(refusal(DECLARED + commands))
        .startsWith("UNSUPPORTED line 2, column " + column + ": " + cause);
  }

  @Test
  void keepsAMessageShortAndOnOneLine() {
    assertThat(refusal("(assert |a\n\033[2J" + "b".repeat(10_000) + "|)"))
        .startsWith("INVALID line 1, column 9: 'a  [2Jbbb")
        .endsWith("b...' is not declared")
        .hasSizeLessThan(150);
  }
}
