package org.megaspark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleCommandTest {
  private record Printed(int code, String out, String err) {}

  @TempDir Path folder;

  @BeforeEach
  void writeFormulas() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    Files.writeString(
        folder.resolve("in/good.smt2"), "(declare-const |a,b| Int) (assert (> |a,b| 0))");
    Files.writeString(folder.resolve("in/bad.smt2"), "(assert |\033[2J|)");
    Files.writeString(folder.resolve("in/never.smt2"), "(declare-const |a,b| Int) (assert false)");
  }

  @Test
  void printsATableAndTellsTheSchedulerAboutProblems() throws IOException {
    Printed first = run("sample IN --out OUT --samples 1.5k --distinct-on |a,b| --verbose");
    assertThat(first.code()).isEqualTo(ExitCode.PARTIAL);
    assertThat(first.out())
        .containsPattern(
            "formula +status +rows +regions +time\nbad +invalid +0 +0 .*\ngood +complete +1,500 ")
        .contains("bad: line 1, column 9", "1 complete, 1 unsat, 1 invalid; 1,500 rows in")
        .doesNotContain("\033");
    assertThat(first.err()).contains("good: searching", "good: complete, 1500 rows");

    Printed quiet = run("sample IN --out OUT --resume --quiet");
    assertThat(quiet.out()).isEmpty();
    assertThat(quiet.err()).startsWith("megaspark: bad: invalid: line 1").hasLineCount(2);

    Printed unsat = run("sample IN/never.smt2 --out OUT --resume --quiet");
    assertThat(unsat.code()).isEqualTo(ExitCode.OK);
    assertThat(unsat.out()).isEmpty();
    assertThat(unsat.err()).startsWith("megaspark: never: unsat").hasLineCount(1);

    Printed json = run("sample IN/good.smt2 --out OUT --more 5 --json");
    assertThat(json.code()).isEqualTo(ExitCode.OK);
    assertThat(json.out())
        .isEqualTo(Files.readString(folder.resolve("out/manifest.json")))
        .contains("\"new_rows\" : 5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --out OUT", " --out OUT --solve-on executors"})
  void verboseShowsTheCountersOfASearch(String place) {

    assertThat(run("sample IN/good.smt2 --samples 20 --verbose" + place).err())
        .containsPattern("(?m)^megaspark: \\[.+] .*good[.a-z2]*: plan: regions [1-9]");
  }

  @Test
  void withoutVerboseNoCountersShow() {
    assertThat(run("sample IN/good.smt2 --samples 20").err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sample --out OUT | Missing INPUT",
        "sample --out OUT --resume | no such folder",
        "sample IN/absent.smt2 --out OUT | no such file or folder",
        "sample IN --out IN | choose another --out, or pass --resume",
        "sample IN --out IN/good.smt2 --resume | not a corpus",
        "sample IN --out nowhere:///x | no Hadoop connector for 'nowhere'",
        "sample IN --out OUT --sampels 5 | did you mean --samples?",
        "sample IN --out OUT --seed 5 | did you mean --random-seed?",
        "sample IN --out OUT --seed=5 | did you mean --random-seed?",
        "sample IN --out OUT --random_seed 5 | did you mean --random-seed?",
        "sample IN --out OUT --timeout 5 | did you mean --time-limit?",
        "sample IN --out OUT --max-time 5 | did you mean --time-limit?",
        "sample IN --out OUT --bits 8 | did you mean --int-bits?",
        "sample IN --out OUT --mem 2g | did you mean --solver-memory?",
        "sample IN --out OUT --num-samples 5 | did you mean --samples?",
        "sample IN --out OUT --rows 5 | did you mean --samples?",
        "sample IN --output OUT | did you mean --out?",
        "sample IN --out OUT --stop | see 'megaspark sample --help'",
        "export IN -n 5 | did you mean --limit?",
        "coverage IN --limit 5 | did you mean --rows?",
        "check IN | did you mean verify?",
        "sample IN --out OUT --more 1,00 | groups of three digits",
        "export IN --limit 1,00 | groups of three digits",
        "regions IN --limit 1e30 | too large",
        "coverage IN --rows 1e30 | too large",
        "sample IN --out OUT --samples 0 | not a positive whole number",
        "sample IN --out OUT --samples 1.5 | not a positive whole number",
        "sample IN --out OUT --samples 99999999t | too large",
        "sample IN --out OUT --time-limit soon | such as 500ms",
        "sample IN --out OUT --solver-memory 512 | such as 512m",
        "sample IN --out OUT --int-bits 300 | allowed: 2 to 126",
        "sample IN --out OUT --strategy best | auto, boxes, mega, megab, smtint",
        "sample IN --out OUT --distinct-on a,,b | names between commas",
        "sample IN --out OUT --share p | a term and then a percentage",
        "sample IN --out OUT --share p=0.6 | a term and then a percentage",
        "sample IN --out OUT --share (p=5% | column 3: expected ')'",
        "sample IN --out OUT --share p)=5% | column 2: expected the end of one",
        "sample IN --out OUT --share p=101% | allowed: 0% to 100%",
        "sample IN --out OUT --share p=60% --share q=50.5% | add up to 110.5%",
        "sample IN --out OUT --share p=5% | column 1: 'p' is not declared",
        "sample IN --out OUT --share 7=5% | column 1: expected a term of sort Bool",
        "sample IN --out OUT --balance c | --balance names 'c', which the formula does not declare",
        "sample IN --out OUT --balance a,,b | names between commas",
        "count IN/absent.smt2 | no such file or folder",
        "sample IN --out OUT --solvers 0 | allowed: 1 to",
        "sample IN --out OUT --master locale | Invalid --master",
        "sample IN --out OUT --format csv | 'megaspark export'",
        "sample IN --out OUT -q -v | drop one",
        "sample IN/good.smt2 --more 5 | add --out",
        "smaple | did you mean sample?"
      })
  void wrongUsageGetsOneLineAndWritesNothing(String command, String advice) {
    Printed printed = run(command);
    assertThat(printed.err()).hasLineCount(1).contains(advice);
    assertThat(printed.code()).isEqualTo(ExitCode.USAGE);
    assertThat(printed.out()).isEmpty();
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"sample OUT", "sample IN --out OUT", "sample OUT --out IN/new", "verify OUT"})
  void aLinkThatLeadsNowhereIsNamed(String command) throws IOException {
    Files.createSymbolicLink(folder.resolve("out"), Path.of("gone"));
    Printed printed = run(command);
    assertThat(printed.err()).hasLineCount(1).contains("is a link to gone, which does not exist");
    assertThat(printed.code()).isEqualTo(ExitCode.USAGE);
  }

  @Test
  void aJobFileSteers() throws IOException {
    Files.writeString(
        folder.resolve("in/job"), "--share '(< |a,b| 100)=25%' # a comment\n--samples 200\n");

    Printed printed = run("sample IN/good.smt2 @" + folder.resolve("in/job"));

    assertThat(printed.out().lines().skip(1).map(Long::valueOf))
        .hasSize(200)
        .filteredOn(value -> value < 100)
        .hasSize(50);
  }

  @Test
  void countPrintsALineForEachFormula() {
    Printed printed = run("count IN");

    assertThat(printed.out())
        .isEqualTo("bad.smt2\tinvalid\ngood.smt2\t9223372036854775807\nnever.smt2\t0\n");
    assertThat(printed.code()).isEqualTo(ExitCode.PARTIAL);
    assertThat(run("count IN/good.smt2 --int-bits 8 --json").out())
        .contains("\"status\" : \"exact\"", "\"solutions\" : \"127\"");
  }

  static Set<String> commands() {
    return Main.commandLine().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasAnExampleAndCompletion(String command) {
    assertThat(run(command + " --help").out())
        .containsPattern("Examples?:\n.*megaspark " + command);
    assertThat(run("completion").out()).contains("_picocli_megaspark_" + command);
  }

  @Test
  void sigtermStopsARunAndSaysHowToResume() throws Exception {
    Files.writeString(
        folder.resolve("in/hard.smt2"),
        "(declare-const a Int) (declare-const b Int) (declare-const c Int)"
            + "(assert (and (> a 0) (> b 0) (= (+ (* a a a a a) (* b b b b b)) (* c c c c c))))");
    List<String> java =
        List.of(
            Path.of(System.getProperty("java.home"), "bin/java").toString(),
            "@../conf/jvm.options",
            "-XX:TieredStopAtLevel=1",
            "-Dlog4j2.configurationFile=../conf/log4j2.properties",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    String[] words = words("sample IN/hard.smt2 --out OUT --time-limit 10m --verbose");
    Process process =
        new ProcessBuilder(Stream.concat(java.stream(), Stream.of(words)).toList()).start();
    try (BufferedReader err = process.errorReader()) {
      assertThat(err.readLine()).contains("hard: searching");
      process.toHandle().destroy();
      assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
      assertThat(process.exitValue()).isEqualTo(143);
      assertThat(err.lines().toList())
          .anyMatch(line -> line.endsWith("run the same command with --resume"))
          .allMatch(line -> line.startsWith("megaspark: "));
      assertThat(folder.resolve("out/_lease/000001.json")).content().contains("\"holder\" : null");
    } finally {
      process.destroyForcibly();
    }
  }

  private Printed run(String command) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.run(new PrintWriter(out), new PrintWriter(err), words(command));
    return new Printed(code, out.toString(), err.toString());
  }

  private String[] words(String command) {
    return Stream.of(command.split(" "))
        .map(
            word ->
                word.startsWith("IN")
                    ? folder + "/in" + word.substring(2)
                    : word.equals("OUT") ? folder + "/out" : word)
        .toArray(String[]::new);
  }
}
