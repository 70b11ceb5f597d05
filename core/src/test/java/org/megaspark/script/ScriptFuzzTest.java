package org.megaspark.script;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.model.Valuation;
import org.megaspark.scan.ScriptException;
import org.megaspark.term.Formula;

/** Mutated and cut scripts only ever yield a well-sorted formula or a located error. */
class ScriptFuzzTest {
  private static final String SCRIPT =
      """
      (set-info :source |two
      lines|) ; a comment
      (set-option :global-declarations false)
      (define-sort Map (K) (Array K Int))
      (declare-sort U 0)
      (declare-datatypes ((Pair 0)) (((pair (left Int) (right U)))))
      (declare-datatypes (T) ((Box (box (item T)))))
      (declare-datatype Light ((red) (green)))
      (declare-const v (_ BitVec 8))
      (declare-const x Int)
      (declare-const |p q| Bool)
      (declare-const a (Map Int))
      (declare-fun f (Int Bool) Int)
      (define-funs-rec ((g ((n Int)) Int)) ((g n)))
      (define-fun half ((r Real)) Real (/ r 2.0))
      (define-fun step ((m (Map Int)) (i Int)) (Map Int) (store m i (f i true)))
      (push 2)
      (assert (= "a""b" #x0F))
      (pop 1)
      (assert (! (let ((y (- x 1 2)) (z (abs x))) (<= -3 y z (* z z))) :named low :weight 2))
      (assert (=> low (xor |p q| ((_ divisible 3) (as x Int))) ((_ pble 1 2) false)))
      (assert (distinct (step a x) ((as const (Array Int Int)) (div x 2)) a))
      (assert (= (select a (mod x 5)) (ite (not low) (rem x 2) (+ x |p q|))))
      (define-fun zero ((h (-> Int Int))) Bool (! (= (as (_ +zero 8 24) Float32) RNE) :named o))
      (set-option :global-declarations true)
      (push)
      (assert (! (< x 7) :named gone))
      (pop)
      (model-add y () Int (+ x 1))
      (pb2bv-model-converter (x b))
      (assert (or gone low))
      (declare-const l Light)
      (declare-fun h (U) (Array Light (Map Real)))
      (assert (< (half x) (match l ((red 0.5) (other (ite ((_ is green) other) 1 (/ x 3)))))))
      (assert (forall ((i Int) (c Light)) (=> (<= 0 i 2) (exists ((b Bool)) (= (f i b) x)) (is-red c))))
      (maximize x)
      (check-sat-assuming (low (or |p q| low)))
      (reset)
      (exit)
      """;

  private static final List<MatchResult> TOKENS =
      Pattern.compile("[()]|\\|p q\\||[^\\s()]+").matcher(SCRIPT).results().toList();

  @Test
  void everyPrefixIsReadOrRefused() {
    assertThat(outcome(SCRIPT)).isEqualTo("read");
    for (int length = 0; length < SCRIPT.length(); length++) {
      String prefix = SCRIPT.substring(0, length);
      boolean stringInForce = prefix.contains("#x0F))") && !prefix.contains("(pop 1)");
      assertThat(outcome(prefix))
          .as(prefix)
          .isIn("INVALID", stringInForce ? "UNSUPPORTED" : "read");
    }
  }

  @Test
  void mutantsAreReadOrRefused() {
    Random random = new Random(1);
    Map<String, Integer> outcomes = new TreeMap<>();
    for (int i = 0; i < Integer.getInteger("fuzz.scripts", 16_000); i++) {
      outcomes.merge(outcome(mutant(random)), 1, Integer::sum);
    }
    assertThat(outcomes).containsOnlyKeys("read", "INVALID", "UNSUPPORTED");
    assertThat(outcomes.values()).allMatch(count -> count > 50);
  }

  private static String mutant(Random random) {
    StringBuilder text = new StringBuilder(SCRIPT);
    // Edits go from back to front, so the tokens' offsets stay true.
    for (int at = random.nextInt(TOKENS.size());
        at >= 0;
        at -= 1 + random.nextInt(2 * TOKENS.size())) {
      MatchResult token = TOKENS.get(at);
      String other = TOKENS.get(random.nextInt(TOKENS.size())).group();
      String replacement =
          switch (random.nextInt(8)) {
            case 0 -> "";
            case 1 -> String.valueOf((char) random.nextInt(256));
            case 2 -> token.group() + " " + other;
            case 3 -> "(" + token.group() + ")";
            case 4 -> "(" + other + " " + token.group() + ")";
            case 5 -> ") (" + token.group();
            default -> " " + other + " ";
          };
      text.replace(token.start(), token.end(), replacement);
    }
    return text.toString();
  }

  private static String outcome(String script) {
    try {
      Formula formula = ScriptReader.read(script.getBytes(ISO_8859_1)).formula();
      // The evaluator would throw on a term of the wrong sort or arity.
      Valuation valuation = new Evaluator(formula).evaluate(zeros(formula));
      assertThat(valuation.holds() || valuation.is(formula.root(), false))
          .isEqualTo(valuation.isDefined(formula.root()));
      return "read";
    } catch (ScriptException e) {
      assertThat(e.line()).as(script).isBetween(1, (int) script.lines().count() + 1);
      assertThat(e.column()).as(script).isPositive();
      assertThat(e.reason()).as(script).isNotBlank().doesNotContain("\n");
      return e.kind().name();
    } catch (RuntimeException e) {
      throw new AssertionError(script, e);
    }
  }

  private static Model zeros(Formula formula) {
    return Model.of(formula.symbols().stream().map(symbol -> symbol.sort().zero()).toList());
  }
}
