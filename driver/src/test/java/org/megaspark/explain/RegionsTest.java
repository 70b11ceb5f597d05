package org.megaspark.explain;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.inspect.Inspected.output;
import static org.megaspark.inspect.Inspected.z3;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.megaspark.inspect.Inspected;
import org.megaspark.inspect.SplitScript;

/** Z3 judges what {@code megaspark regions} and {@code export} print of real searches. */
class RegionsTest {
  private static final Pattern DEFINITION =
      Pattern.compile("\\(define-fun (region\\S+) \\(\\) Bool");
  private static final List<String> RUNS =
      List.of("--strategy=boxes", "--strategy=mega", "--strategy=boxes --distinct-on=x,z");
  private static final Map<String, Path> CORPORA = new HashMap<>();

  @BeforeAll
  static void sample(@TempDir Path folder) throws IOException {
    for (String run : RUNS) {
      CORPORA.put(
          run,
          Inspected.sample(
              folder, SplitScript.scripts(), (run + " --samples=40 --time-limit=10s").split(" ")));
    }
  }

  static Stream<Arguments> searches() {
    return RUNS.stream()
        .flatMap(
            run ->
                SplitScript.VARIED.keySet().stream()
                    .filter(id -> !(id.equals("names") && run.contains("distinct-on")))
                    .map(id -> Arguments.of(run, id)));
  }

  @ParameterizedTest
  @MethodSource("searches")
  void eachPrintedRegionImpliesItsFormula(String run, String id) {
    String script = smtLib("regions", run, id);
    List<String> regions = names(script);
    StringBuilder queries = new StringBuilder("(assert (not " + formula(id) + "))");
    regions.forEach(region -> queries.append("(push)(assert " + region + ")(check-sat)(pop)"));

    assertThat(z3(script + queries)).as(script).hasSameSizeAs(regions).containsOnly("unsat");
  }

  /** Without this, a region printed as {@code false} would pass. */
  @ParameterizedTest
  @MethodSource("searches")
  void eachPrintedRowIsAModelAndLiesInAPrintedRegion(String run, String id) {
    String script = smtLib("regions", run, id);
    String definitions = script.substring(script.indexOf("(define-fun"));
    String query =
        "(assert %s)(assert (or %s))(check-sat)"
            .formatted(formula(id), String.join(" ", names(script)));
    String rows = smtLib("export", run, id);

    assertThat(z3(rows.replace("(pop 1)", definitions + query + "(pop 1)")))
        .as(script)
        .hasSize(rows.split("\\(pop 1\\)\n").length)
        .containsOnly("sat");
  }

  @Test
  void theRegionsOfAnExhaustedFormulaHoldAllItsSolutions() {
    String script = smtLib("regions", RUNS.get(0), "finite");
    String query =
        "(assert %s)(assert (not (or %s)))(check-sat)"
            .formatted(formula("finite"), String.join(" ", names(script)));

    assertThat(z3(script + query)).containsExactly("unsat");
  }

  @Test
  void textIsTheDefaultAndTheLimitCountsRegions() {
    String text = output("regions", corpus(RUNS.get(0)).resolve("linear"), "--limit", 2);

    assertThat(
            text.lines()
                .filter(line -> line.startsWith("region "))
                .map(line -> line.split(":", -1)[0]))
        .containsExactly("region 0", "region 1");
  }

  @Test
  void aMixIsDescribedLastAndNoNameBreaksOutOfItsComments(@TempDir Path folder) throws IOException {
    String script =
        "(declare-const |x\n(assert false)| Int)(declare-const y Int)(assert (and (<= 1 y 1000) (<= 1 |x\n(assert false)| 1000) (=> (= |x\n(assert false)| 7) (> y 500))))";
    Path corpus = Inspected.sample(folder, Map.of("f", script), "--samples=1000");

    assertThat(output("regions", corpus))
        .contains(
            "\nmix: 999,500 rows in all\n  even rows: a counted diagram of ",
            "2.00% have (= |x (assert false)| 7): ");
    assertThat(output("regions", corpus, "--limit", 1)).doesNotContain("mix");
    assertThat(z3(output("regions", corpus, "--format", "smtlib") + "(check-sat)"))
        .containsExactly("sat");
  }

  private static String smtLib(String command, String run, String id) {
    return output(command, corpus(run), "--formula", id, "--format", "smtlib");
  }

  private static Path corpus(String run) {
    return requireNonNull(CORPORA.get(run));
  }

  private static String formula(String id) {
    return requireNonNull(SplitScript.VARIED.get(id)).formula();
  }

  private static List<String> names(String script) {
    return DEFINITION.matcher(script).results().map(match -> match.group(1)).toList();
  }
}
