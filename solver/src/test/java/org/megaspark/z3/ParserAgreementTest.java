package org.megaspark.z3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.ScriptReader;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.term.TermText;

/**
 * Our reader builds the DAG that Z3's parser builds. Published coverage counts the nodes of that
 * DAG, so any simplification or other nesting would change the figures.
 */
class ParserAgreementTest {
  private static final String DECLARATIONS =
      """
      (declare-const x Int)(declare-const y Int)(declare-const p Bool)(declare-const |q r| Bool)
      (declare-const a (Array Int Int))(declare-const grid (Array Int Bool Int))
      (declare-fun f (Int Bool) Int)(declare-const v (_ BitVec 8))
      (define-fun minus ((x Int)) Int (- x))
      (define-fun between ((u Int) (v Int)) Bool (< u y (minus v)))
      (define-fun put ((m (Array Int Int)) (i Int)) (Array Int Int) (store m i (f i p)))
      (assert (! (between y x) :named first))
      """;

  /**
   * Productions, in which I, B, A and V stand for an Int, a Bool, an array and a byte; atoms come
   * first.
   */
  private static final List<String> INTS =
      productions(
          """
          x, y, -5, 05, 0, 5, 123456789012345678901234567890, (- I), (- I I), (- I I I I), (+ I),
          (+ I I I), (+ I B), (* I), (* I I I), (div I I), (div I I I), (mod I I), (abs I), (~ I),
          (ite B I I), (if B B I), (select A I), (select grid I B), (f I B), (minus I), (as x Int),
          (let ((x I) (y I)) I)""");

  private static final List<String> BOOLS =
      productions(
          """
          p, |p|, |q r|, true, false, first, (not B), (and B), (and B B B), (or B), (or B B),
          (xor B), (xor B B), (xor B B B B), (=> B B), (=> B B B), (implies B B), (iff B B),
          (= B B), (= B B B), (= I I), (= I I I), (= B I), (= A A), (distinct I), (distinct I I),
          (distinct I I I), (distinct B B), (distinct A A A), (< I I), (<= I I I), (> I I I I),
          (>= I B), (ite B B B), (between I I), (let ((p B) (y I)) B), (! B),
          (= V V), (distinct V V V), (bvule V V), (bvugt V V), (bvslt V V), (bvsge V V)""");

  private static final List<String> ARRAYS =
      productions("a, (store A I I), (ite B A A), ((as const (Array Int Int)) I), (put A I)");

  private static final List<String> BYTES =
      productions(
          """
          v, #x0F, #b00001111, (_ bv300 8), (bvnot V), (bvneg V), (bvand V V), (bvor V V V),
          (bvxor V V V), (bvadd V V V), (bvmul V V V), (bvsub V V), (bvnand V V),
          (bvxnor V V), (bvudiv V V), (bvsmod V V), (bvashr V V), (ite B V V), ((_ rotate_left 3) V),
          ((_ extract 11 4) (concat V V V)), ((_ sign_extend 7) (bvcomp V V)),
          ((_ repeat 8) (bvredor V)), ((_ zero_extend 0) V)""");

  private static List<String> productions(String text) {
    return List.of(text.split(",\\s*", -1));
  }

  @Test
  void randomScriptsGiveTheSameTerms() throws ScriptException {
    Random random = new Random(1);
    try (Context z3 = new Context()) {
      for (int i = 0; i < 1_000; i++) {
        String script = DECLARATIONS + expand("(assert B)(assert B)", 3, random);
        Term ours = ScriptReader.read(script.getBytes(UTF_8)).formula().root();
        Expr<?> theirs = z3.mkAnd(z3.parseSMTLIB2String(script, null, null, null, null));
        assertThat(text(ours)).as(script).isEqualTo(text(theirs));
      }
    }
  }

  private static String expand(String production, int depth, Random random) {
    return Pattern.compile("\\b[IBAV]\\b")
        .matcher(production)
        .replaceAll(
            hole -> {
              List<String> choices =
                  List.of(INTS, BOOLS, ARRAYS, BYTES).get("IBAV".indexOf(hole.group()));
              long count =
                  choices.stream().filter(choice -> depth > 0 || !choice.startsWith("(")).count();
              return expand(choices.get(random.nextInt((int) count)), depth - 1, random);
            });
  }

  private static String text(Term term) {
    String head =
        term.op() == Op.NUMERAL
            ? term.numeral().toString()
            : TermText.head(term)
                .replace("|", "")
                .replaceAll("^._ (\\w+) .*", "$1")
                .replaceAll("^ite$", "if")
                .replaceAll("^.as const .*", "const");
    return node(head, term.args().stream().map(ParserAgreementTest::text));
  }

  private static String text(Expr<?> expr) {
    String head = expr.isNumeral() ? expr.toString() : expr.getFuncDecl().getName().toString();
    return node(head, Arrays.stream(expr.getArgs()).map(ParserAgreementTest::text));
  }

  private static String node(String head, Stream<String> args) {
    return args.collect(Collectors.joining(",", head + "[", "]"));
  }
}
