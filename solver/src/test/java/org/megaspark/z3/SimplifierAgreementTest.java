package org.megaspark.z3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.ScriptReader;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.TermText;
import org.megaspark.testing.OperatorCase;
import org.megaspark.value.Value;

/**
 * A bit-vector operator means what Z3's simplifier makes of it, as Z3's own parser reads it. The
 * other forms of an operator are tested against that meaning.
 */
@Timeout(120)
class SimplifierAgreementTest {
  static Stream<Op> operators() {
    return OperatorCase.operators()
        .filter(op -> op.compareTo(Op.BV_NOT) >= 0 && op.compareTo(Op.INT_TO_BV) <= 0);
  }

  @ParameterizedTest
  @MethodSource("operators")
  void eachOperatorHasZ3sMeaning(Op op) {
    try (Context z3 = new Context()) {
      for (OperatorCase each : OperatorCase.of(op)) {
        if (each.term().indices().stream().allMatch(index -> index.bitLength() < Integer.SIZE)) {
          compare(z3, each.formula(), each.term(), each.term().toString(), each.rows());
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "(bvumul_noovfl s0 s1)",
    "(bvsmul_noovfl s0 s1)",
    "(bvsmul_noudfl s0 s1)",
    "(bvxnor s0 s1 s0)"
  })
  void soHasEachOtherSpelling(String text) throws ScriptException {
    try (Context z3 = new Context()) {
      for (OperatorCase each : OperatorCase.of(Op.BV_UMULO)) {
        String script =
            each.formula().symbols().stream()
                .map(symbol -> "(declare-const %s %s)".formatted(symbol.name(), symbol.sort()))
                .collect(Collectors.joining("", "", "(assert (= %s %1$s))".formatted(text)));
        Formula formula = ScriptReader.read(script.getBytes(UTF_8)).formula();
        compare(z3, formula, formula.root().arg(0).arg(0), text, each.rows());
      }
    }
  }

  private static void compare(
      Context z3, Formula formula, Term term, String text, List<Model> rows) {
    Evaluator evaluator = new Evaluator(formula);
    List<String> claims =
        rows.stream()
            .map(row -> claim(formula, row, text, term, evaluator.evaluate(row).value(term)))
            .toList();
    BoolExpr[] parsed = z3.parseSMTLIB2String(String.join("\n", claims), null, null, null, null);
    for (int i = 0; i < claims.size(); i++) {
      assertThat(parsed[i].simplify()).as(claims.get(i)).hasToString("true");
    }
  }

  private static String claim(Formula formula, Model row, String text, Term term, Value value) {
    List<Symbol> symbols = formula.symbols();
    String bindings =
        IntStream.range(0, symbols.size())
            .mapToObj(
                i -> "(s" + i + " " + TermText.value(symbols.get(i).sort(), row.value(i)) + ")")
            .collect(Collectors.joining());
    return "(assert (let (%s) (= %s %s)))"
        .formatted(bindings, text, TermText.value(term.sort(), value));
  }
}
