package org.megaspark.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.script.Scripts.read;
import static org.megaspark.script.Scripts.refusal;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megaspark.scan.ScriptException;

/** Below a limit the DAG has the size of the text; past one there is a refusal. */
class LimitsTest {
  private static final String X = "(declare-const x0 Int)";

  private static String each(int count, IntFunction<String> text) {
    return IntStream.rangeClosed(1, count).mapToObj(text).collect(Collectors.joining());
  }

  private static int terms(String script) throws ScriptException {
    return read(script).formula().terms().size();
  }

  @Test
  void nestedLetsNeedNoStack() throws ScriptException {
    String lets = each(100_000, i -> "(let ((x" + i + " (+ x" + (i - 1) + " 1)))");
    assertThat(terms(X + "(assert " + lets + "(> x100000 1)" + ")".repeat(100_001)))
        .isEqualTo(100_004);
  }

  @Test
  void aCallerCanBoundTheTermsThatDefinitionsMake() throws ScriptException {
    String twice =
        each(10, i -> "(define-fun f%s ((y Int)) Int (f%s (f%2$s y)))".formatted(i, i - 1));
    byte[] script =
        (X + "(define-fun f0 ((y Int)) Int (+ y 1))" + twice + "(assert (> (f10 x0) 1))")
            .getBytes(UTF_8);

    assertThat(ScriptReader.readWithin(script, 1_000)).isEmpty();
    assertThat(ScriptReader.readWithin(script, 10_000).orElseThrow().formula().terms())
        .hasSize(1_028);
  }

  @Test
  void sharingSurvivesLetsAndDefinitions() throws ScriptException {
    String lets = each(1_000, i -> "(let ((y (+ y y)))") + "y" + ")".repeat(1_000);
    assertThat(terms(X + "(define-fun f ((y Int)) Int " + lets + ")(assert (> (f x0) x0))"))
        .isEqualTo(1_003);
    String doubling =
        each(
            1_000, i -> "(define-fun f%s ((y Int)) Int (+ (f%s y) (f%2$s y)))".formatted(i, i - 1));
    assertThat(
            terms(X + "(define-fun f0 ((y Int)) Int y)" + doubling + "(assert (> (f1000 x0) x0))"))
        .isEqualTo(1_003);
  }

  @Test
  void aDeepDefinitionIsExpandedWithoutStack() throws ScriptException {
    String body = "(abs ".repeat(100_000) + "y" + ")".repeat(100_000);
    assertThat(terms(X + "(define-fun f ((y Int)) Int " + body + ")(assert (> (f x0) x0))"))
        .isEqualTo(100_003);
  }

  @Test
  void distinctStaysOneTerm() throws ScriptException {
    String declared = each(2_000, i -> "(declare-const x" + i + " Int)");
    assertThat(terms(declared + "(assert (distinct" + each(2_000, i -> " x" + i) + "))"))
        .isEqualTo(2_002);
  }

  @Test
  void refusesLongNumeralsAndDeepNesting() throws ScriptException {
    assertThat(terms(X + "(assert (< x0 " + "9".repeat(10_000) + "))")).isEqualTo(4);
    assertThat(refusal(X + "(assert (< x0 " + "9".repeat(10_001) + "))"))
        .isEqualTo(
            "UNSUPPORTED line 1, column 37: the script passes the limit of 10,000 digits in a numeral");
    assertThat(refusal("(assert " + "(not ".repeat(1_000_001) + "true" + ")".repeat(1_000_002)))
        .contains("limit of 1,000,000 levels of nesting");
    assertThat(refusal("(declare-const a " + "(Array Int ".repeat(200) + "Int" + ")".repeat(201)))
        .contains("limit of 100 levels of nesting in a sort");
  }

  @Test
  void refusesTooManySymbols() {
    assertThat(refusal(each(1_000_001, i -> "(declare-const x" + i + " Int)")))
        .contains("limit of 1,000,000 declared and defined symbols");
  }

  @Test
  void refusesDefinitionsThatExplode() {
    String wide = "(define-fun f0 ((y Int)) Int (+" + " y".repeat(1_000) + "))";
    String composed =
        each(60, i -> "(define-fun f%s ((y Int)) Int (f%s (f%2$s y)))".formatted(i, i - 1));
    assertThat(refusal(wide + composed))
        .startsWith("UNSUPPORTED")
        .contains("limit of 20,000,000 arguments");
  }
}
