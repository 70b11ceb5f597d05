package org.megaspark.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.release.Ran.FIXTURES;
import static org.megaspark.release.Ran.RELEASE;
import static org.megaspark.release.Ran.megaspark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every later version must open, verify, resume and extend what version 0.1.0 wrote. The finite
 * formulas are extended to their end: only a version that draws the old rows just as they are
 * stored finds exactly those that are left.
 */
class FixtureTest {
  @TempDir Path corpus;

  @ParameterizedTest
  @ValueSource(
      strings = {"", "-kinds", "-distinct", "-overlapping", "-statuses", "-narrow", "-unused"})
  void aStoredCorpusOpensWhole(String kind) throws IOException {
    String name = copy(kind);
    for (Path released : releasedRows(name)) {
      assertThat(rows(released)).isEqualTo(Files.readAllLines(released));
    }
    megaspark("verify", corpus).expect(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "jsonl", "jsonl-strings", "smtlib", "megasampler"})
  void rowsAreExportedAsTheyWere(String format) {
    Path functions = FIXTURES.resolve("corpus-0.1.0-kinds/functions");
    Ran export = megaspark("export", functions, "--format", format, "--limit", 3).expect(0);
    assertThat(RELEASE.resolve("export/" + format + ".txt")).content().isEqualTo(export.out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''           | 3 | invalid invalid 0, small exhausted 55, tables complete 145, unsat unsat 0, wide complete 145
          -kinds       | 0 | arrays complete 200, box complete 200, decimals complete 200, functions complete 200, strings complete 200
          -distinct    | 0 | keyed complete 170, pairs exhausted 91
          -overlapping | 0 | cells exhausted 231, triangle exhausted 231
          -unused      | 0 | few exhausted 5, spare complete 130
          """)
  void aStoredCorpusIsResumedAndExtended(String kind, int code, String outcomes)
      throws IOException {
    String name = copy(kind);

    JsonNode resumed =
        megaspark("sample", "--out", corpus, "--resume", "--json").expect(code).json();
    assertThat(resumed.get("new_rows").asLong(-1)).isZero();
    JsonNode extended =
        megaspark("sample", "--out", corpus, "--more", 100, "--json").expect(code).json();

    assertThat(outcomes(extended)).isEqualTo(outcomes);
    megaspark("verify", corpus).expect(0);
    assertRowsAndRecordsUntouched(name);
    for (Path released : releasedRows(name)) {
      List<String> rows = rows(released);
      assertThat(rows).startsWith(Files.readAllLines(released).toArray(String[]::new));
      assertThat(compared(rows, extended.at("/options/distinct_on"))).doesNotHaveDuplicates();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -narrow   | dead-constant-array exhausted 113, index-past-range exhausted 16
          -statuses | across-the-sign-bit exhausted 3, heavy-knapsack exhausted 9, solver-dump exhausted 5, unsigned-address complete 200, zero-divisor-left-out exhausted 2
          """)
  void whatTheReleaseGotWrongIsTriedAgainOnce(String kind, String outcomes) throws IOException {
    String name = copy(kind);

    JsonNode resumed = megaspark("sample", "--out", corpus, "--resume", "--json").expect(0).json();

    assertThat(outcomes(resumed)).isEqualTo(outcomes);
    megaspark("verify", corpus).expect(0);
    assertRowsAndRecordsUntouched(name);
    List<Path> records = records();
    megaspark("sample", "--out", corpus, "--resume").expect(0);
    assertThat(records()).isEqualTo(records);
  }

  @Test
  void theFirstExtensionOfAnAutoCorpusDrawsFromAMix() throws IOException {
    copy("");

    megaspark("sample", "--out", corpus, "--more", 5).expect(3);

    assertThat(megaspark("regions", corpus, "--formula", "small").expect(0).out())
        .contains("mix: 55 rows in all");
    megaspark("verify", corpus).expect(0);
  }

  @Test
  void storedColumnsStayAndTheirCutIsNamed() throws IOException {
    copy("-statuses");

    JsonNode resumed = megaspark("sample", "--out", corpus, "--resume", "--json").expect(0).json();

    assertThat(resumed.at("/formulas/0/message").asText())
        .contains("the stored columns cut the range that the formula gives a,");
  }

  @Test
  @Timeout(180)
  void symbolsThatTheReleaseLeftOutStayOut() throws IOException {
    copy("-unused");
    Path spare = corpus.resolve("spare");
    PathUtils.cleanDirectory(spare.resolve("samples"));

    JsonNode extended =
        megaspark("sample", "--out", corpus, "--more", 100, "--solve-on", "executors", "--json")
            .expect(0)
            .json();

    assertThat(extended.at("/formulas/1/message").asText())
        .contains("the stored columns leave out 'spare' and 1 more,", "drew again");
    assertThat(megaspark("export", spare).expect(0).out().lines()).startsWith("x,y").hasSize(131);
    assertThat(megaspark("regions", spare).expect(0).out()).doesNotContain("memory");
    // Only Z3 can list the values of y, in a process that reads the script again.
    assertThat(megaspark("coverage", spare, "--rows", 1).expect(0).out())
        .contains("reachable: y = ")
        .doesNotContain("ended early");
    megaspark("report", corpus).expect(0);
    megaspark("verify", corpus).expect(0);
    assertThat(megaspark("sample", spare.resolve("formula.smt2")).expect(0).out())
        .startsWith("spare,x,memory,y");
  }

  private List<Path> records() throws IOException {
    try (Stream<Path> files = Files.walk(corpus)) {
      return files.filter(file -> file.getParent().endsWith("rounds")).sorted().toList();
    }
  }

  private String copy(String kind) throws IOException {
    String name = "corpus-0.1.0" + kind;
    PathUtils.copyDirectory(FIXTURES.resolve(name), corpus);
    return name;
  }

  private static List<Path> releasedRows(String name) throws IOException {
    try (Stream<Path> files = Files.list(RELEASE.resolve("rows").resolve(name))) {
      return files.sorted().toList();
    }
  }

  /** The rows that the formula of this released export has now. */
  private List<String> rows(Path released) {
    String id = PathUtils.getBaseName(released);
    return megaspark("export", corpus, "--formula", id, "--format", "jsonl")
        .expect(0)
        .out()
        .lines()
        .toList();
  }

  private void assertRowsAndRecordsUntouched(String name) throws IOException {
    Path fixture = FIXTURES.resolve(name);
    try (Stream<Path> files = Files.walk(fixture)) {
      assertThat(files.filter(file -> file.toString().matches(".*/(samples|regions|rounds)/[^/]+")))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(corpus.resolve(fixture.relativize(file)))
                      .hasSameBinaryContentAs(file));
    }
  }

  private static String outcomes(JsonNode manifest) {
    List<String> outcomes = new ArrayList<>();
    for (JsonNode formula : manifest.get("formulas")) {
      outcomes.add(
          formula.get("id").asText()
              + " "
              + formula.get("status").asText()
              + " "
              + formula.get("rows"));
    }
    return String.join(", ", outcomes);
  }

  /** What must differ from row to row: the named symbols, or with none the whole row. */
  private static List<JsonNode> compared(List<String> rows, JsonNode distinctOn)
      throws IOException {
    List<String> names = distinctOn.valueStream().map(JsonNode::asText).toList();
    ObjectMapper mapper = new ObjectMapper();
    List<JsonNode> compared = new ArrayList<>();
    for (String row : rows) {
      ObjectNode values = mapper.readValue(row, ObjectNode.class);
      compared.add(names.isEmpty() ? values : values.retain(names));
    }
    return compared;
  }
}
