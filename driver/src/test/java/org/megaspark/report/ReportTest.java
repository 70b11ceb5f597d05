package org.megaspark.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.inspect.Inspected.output;
import static org.megaspark.inspect.Inspected.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megaspark.input.Input;
import org.megaspark.inspect.Inspected;
import org.megaspark.inspect.Inspected.Result;

/** What {@code megaspark report} finds, and what headless Chromium makes of its page. */
class ReportTest {
  private static final String HOSTILE_FILE = "<img src=x onerror=alert(1)>";
  private static final String HOSTILE_ID = "img_src_x_onerror_alert_1_";
  private static final List<String> HOSTILE_NAMES =
      List.of(
          "</script><script>alert(2)</script>", "<!--<script>", "\"'`${alert(3)}&amp;", "{style}");
  private static final Map<String, String> SCRIPTS =
      Map.of(
          HOSTILE_FILE,
          """
          (declare-const |%1$s| Int)(declare-const |%2$s| Int)(declare-const |%3$s| Bool)(declare-const |%4$s| Int)
          (assert (and (<= 0 |%1$s| |%2$s| 1000) (< 4 |%4$s| 6) (or (< |%1$s| 0) (> |%2$s| 3)) (or |%3$s| (> |%1$s| 9))))
          """
              .formatted(HOSTILE_NAMES.toArray()),
          "broken",
          "(assert |</script><b>|)",
          "none",
          "(assert false)",
          "empty",
          "(check-sat)",
          "small",
          "(declare-const x Int)(declare-const k Int)(assert (and (<= 0 x 3) (= k 9)))",
          "sorts",
          """
          (declare-datatypes ((Op 0)) (((add) (|%s|) (nop))))(declare-sort U 0)
          (declare-const op Op)(declare-const x Real)(declare-const u U)(declare-const k Op)
          (declare-const half Real)(declare-const m (Array Bool (Array Op Real)))
          (assert (and (< 2 x 3) (= half 0.5) (= k nop) (distinct op nop) (< x (select (select m true) add) 4)))
          """
              .formatted(HOSTILE_NAMES.get(0)),
          "wide",
          "(declare-const x Int)(declare-const y Int)(declare-const a (Array Int Int))(assert (and (> x 1%s) (< (select a y) y)))"
              .formatted("0".repeat(400)));
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String DRAWN =
      "document.querySelectorAll('canvas').length === document.querySelectorAll('[style*=min-height]').length";

  private static Path corpus;

  @BeforeAll
  static void sample(@TempDir Path folder) throws IOException {
    corpus = Inspected.sample(folder, SCRIPTS, "--samples=30k");
  }

  @Test
  void theProblemsComeFirst() throws IOException {
    JsonNode formulas =
        formulas(output("report", corpus, "--out", "-", "--quiet", "--time-limit=1s"));

    assertThat(formulas.findValuesAsText("id")).hasSize(7).startsWith("broken");
    assertThat(
            formulas.valueStream().map(each -> Remark.Level.valueOf(each.path("level").asText())))
        .isSorted();
    assertThat(formulas.get(0).path("headline").asText()).startsWith("Line 1, column 9");
  }

  @Test
  void aSmallCorpusIsReadWhole() throws IOException {
    JsonNode evidence = evidence("small");
    JsonNode x = evidence.at("/plots/variables/0");

    // Of 4 Bool and 5 Int terms and 2 conjunctions, only the low two bits of x vary.
    assertThat(evidence.path("coverage").asDouble()).isEqualTo(100.0 * 2 / (6 + 5 * 64));
    assertThat(evidence.path("bound").asDouble()).isEqualTo(100.0 * 2 * 64 / (6 + 5 * 64));
    assertThat(evidence.at("/crosses/bits").toString()).contains("\"percent\":100.0,\"hit\":2,");
    assertThat(x.path("bins").toString()).isEqualTo("[1,1,1,1]");
    assertThat(x.path("low").asText() + ".." + x.path("high").asText()).isEqualTo("0..3");
    assertThat(evidence.at("/variables/lines").toString())
        .isEqualTo("[{\"text\":\"k\",\"value\":\"9\",\"fixed\":true}]");
  }

  @Test
  void realsArePlottedByValueAndEnumerationsByName() throws IOException {
    JsonNode evidence = evidence("sorts");
    JsonNode x = evidence.at("/plots/variables/1");
    double unit = Math.pow(10, x.path("decimals").asInt());

    assertThat(evidence.at("/crosses/points/0/bins").valueStream().map(JsonNode::asText))
        .containsExactly("add", HOSTILE_NAMES.get(0), "nop");
    assertThat(evidence.at("/crosses/cells").toString()).contains("\"percent\":100.0,\"hit\":2,");
    for (String places : List.of("points", "boxes")) {
      assertThat(x.path(places).valueStream().map(place -> place.asDouble() / unit))
          .isNotEmpty()
          .allMatch(value -> 2 <= value && value < 3);
    }
    assertThat(evidence.at("/variables/lines").toString().replace('"', '\''))
        .isEqualTo(
            "[{'text':'half','value':'1/2','fixed':false},{'text':'k','value':'nop','fixed':true}]");
  }

  @Test
  void aLargeCorpusIsReadInPart() throws IOException {
    JsonNode evidence = evidence(HOSTILE_ID);

    assertThat(evidence.path("read").asInt()).isBetween(10_001, 20_000);
    assertThat(evidence.at("/variables/lines").findValuesAsText("text")).containsExactly("{style}");
    assertThat(evidence.at("/atoms/lines").findValuesAsText("value"))
        .containsExactly("false", "true");
    assertThat(evidence.at("/crosses/read").asInt()).isEqualTo(30_000);
  }

  @Test
  void aFormulaThatIsDamagedCostsOnlyItself(@TempDir Path copy) throws IOException {
    FileUtils.copyDirectory(corpus.toFile(), copy.toFile());
    try (Stream<Path> files = Files.list(copy.resolve("wide/samples"))) {
      Files.writeString(files.sorted().findFirst().orElseThrow(), "cut");
    }
    Path small = copy.resolve("small/formula.smt2");
    String before = Input.sha256(Files.readAllBytes(small));
    Files.writeString(small, Files.readString(small).replace("x 3", "x 2"));
    // With the manifest forged too, the script passes its check, and a row is unsound.
    Path manifest = copy.resolve("small/manifest.json");
    Files.writeString(
        manifest,
        Files.readString(manifest).replace(before, Input.sha256(Files.readAllBytes(small))));
    Result result = run("report", copy, "--out", "-", "--quiet");

    assertThat(result.code()).isEqualTo(3);
    assertThat(result.err()).startsWith("megaspark: wide: Cannot read").hasLineCount(1);
    assertThat(formulas(result.out()).findValuesAsText("headline"))
        .hasSize(7)
        .contains("The formula is false in 1 of the 4 rows read");
  }

  @Test
  void onlyAnEarlierReportIsReplaced(@TempDir Path folder) throws IOException {
    Path small = corpus.resolve("small");
    Path notes = Files.writeString(folder.resolve("notes.html"), "mine");

    assertThat(output("report", small))
        .isEqualTo(small + "/report.html\n")
        .isEqualTo(output("report", small));
    assertThat(run("report", small, "--out", notes).err())
        .contains("it holds something else; choose another --out");
    assertThat(notes).usingCharset(UTF_8).hasContent("mine");
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("notes.html/gone"));
    assertThat(run("report", small, "--out", link.resolve("report.html")).err())
        .contains("is a link to notes.html/gone, which");
  }

  @Test
  void aBrowserShowsEveryViewAndRunsNothingFromTheCorpus() throws IOException {
    Path program = Browser.find();
    Path folder = Path.of("target", "report-test").toAbsolutePath();
    output("report", corpus, "--out", folder.resolve("report.html"), "--quiet", "--time-limit=1s");
    try (Browser browser = new Browser(program, Files.createTempDirectory(folder, "profile"))) {
      browser.open(folder.resolve("report.html"));
      browser.screenshot(folder.resolve("suite.png"));
      List<String> ids = browser.texts("td.id");
      assertThat(ids).hasSize(7).startsWith("broken");
      sortsByRows(browser);

      for (String id : ids) {
        visit(browser, id);
        assertThat(browser.texts(".findings li")).as(id).isNotEmpty();
        browser.screenshot(folder.resolve("formula-" + ids.indexOf(id) + ".png"));
      }
      visit(browser, "sorts");
      assertThat(browser.texts(".histogram .ends span")).contains("add", HOSTILE_NAMES.get(0));
      visit(browser, HOSTILE_ID);
      assertThat(browser.texts(".histogram .code")).isEqualTo(HOSTILE_NAMES.subList(0, 3));
      assertThat(browser.texts("#stuck-atoms td")).contains("(< |" + HOSTILE_NAMES.get(0) + "| 0)");
      assertThat(browser.texts("h1 + div")).singleElement().asString().contains(HOSTILE_FILE);
      assertThat(browser.texts("#crosses button").toString()).contains(HOSTILE_NAMES.get(2));
      assertThat(browser.texts("script")).hasSize(2);
      assertThat(browser.texts("img")).isEmpty();
      plotsAnyTwoVariables(browser);
      assertThat(browser.complaints()).isEmpty();
    }
  }

  /** Seven rows cannot hit the 15 possible pairs, wherever they lie. */
  @Test
  void aPoorCorpusShowsItsMissesOnTheFirstScreen(@TempDir Path folder) throws IOException {
    Path program = Browser.find();
    String script =
        "(declare-const op Int)(declare-const size Int)(assert (and (<= 0 op 3) (<= 1 size 4) (< (+ op size) 7)))";
    Path poor = Inspected.sample(folder, Map.of("bus", script), "--samples=7");
    Path page = Path.of("target", "report-test", "poor.html").toAbsolutePath();
    output("report", poor, "--out", page, "--time-limit=1m");
    try (Browser browser =
        new Browser(program, Files.createTempDirectory(page.getParent(), "profile"))) {
      browser.open(page);
      browser.await("document.querySelector('#crosses') && " + DRAWN);
      assertThat(browser.texts("h1 .badge.MISSED")).containsExactly("complete, with misses");
      assertThat(browser.texts(".findings li").get(0))
          .contains("of 23 combinations are missed", "a solution for each");
      assertThat(
              browser
                  .evaluate(
                      "document.querySelector('td.missed').getBoundingClientRect().bottom < innerHeight")
                  .asBoolean())
          .isTrue();

      browser.evaluate("document.querySelector('button[title=\"op × size\"]').click()");
      assertThat(browser.texts("td.hit")).hasSize(7);
      assertThat(browser.texts("td.missed")).hasSize(8);
      assertThat(browser.evaluate("document.querySelector('td.impossible').title").asText())
          .isEqualTo("op = 3, size = 4: impossible");
      assertThat(browser.complaints()).isEmpty();
    }
  }

  private static void sortsByRows(Browser browser) {
    String click = "document.querySelectorAll('th button')[2].click()";
    browser.evaluate(click);
    assertThat(browser.texts("td:nth-child(3)"))
        .containsExactly("0", "0", "1", "4", "30,000", "30,000", "30,000");
    browser.evaluate(click);
    assertThat(browser.texts("td:nth-child(3)"))
        .containsExactly("30,000", "30,000", "30,000", "4", "1", "0", "0");
  }

  private static void plotsAnyTwoVariables(Browser browser) {
    String picture = "document.querySelector('#scatter canvas').toDataURL()";
    String before = browser.evaluate(picture).asText();
    browser.evaluate(
        "{ const up = document.querySelectorAll('select')[1]; up.selectedIndex = 2; up.onchange(); }");
    browser.await(DRAWN);
    String after = browser.evaluate(picture).asText();
    browser.evaluate("document.querySelector('[type=checkbox]').click()");
    browser.await(DRAWN);

    assertThat(List.of(before, after, browser.evaluate(picture).asText())).doesNotHaveDuplicates();
  }

  private static void visit(Browser browser, String id) {
    browser.evaluate("location.hash = ''");
    browser.await("document.querySelector('#suite')");
    browser.evaluate(
        "[...document.links].find(link => link.textContent === %s).click()"
            .formatted(PageData.json(id)));
    browser.await("document.querySelector('#findings') && " + DRAWN);
    assertThat(browser.texts("h1")).singleElement().asString().startsWith(id);
  }

  private static JsonNode evidence(String id) throws IOException {
    String packed =
        formulas(output("report", corpus, "--formula", id, "--out", "-")).at("/0/details").asText();
    return JSON.readTree(
            new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(packed))))
        .path("evidence");
  }

  private static JsonNode formulas(String page) throws IOException {
    return JSON.readTree(page.substring(page.indexOf('{', page.indexOf("id=\"data\""))))
        .path("formulas");
  }
}
