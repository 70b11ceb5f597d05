package org.megaspark.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.draw.RandomRegions.box;
import static org.megaspark.draw.RandomRegions.ints;
import static org.megaspark.draw.RandomRegions.slot;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.closure.Provers;
import org.megaspark.corpus.Corpus;
import org.megaspark.coverage.Coverage;
import org.megaspark.draw.RandomRegions;
import org.megaspark.history.Settings;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.region.Cells;
import org.megaspark.region.Operand;
import org.megaspark.region.Program;
import org.megaspark.region.Region;
import org.megaspark.round.LocalSpark;
import org.megaspark.script.ScriptReader;
import org.megaspark.search.Strategy;
import org.megaspark.term.Formula;

class CheckTest {
  private static final String PLANE = "(declare-const x Int) (declare-const y Int) ";
  private static final String SCRIPT = PLANE + "(assert (< (+ x y) 1000))";
  private static final Region SQUARE = box(List.of(slot(0, 49), slot(0, 49)), 2);

  private static JavaSparkContext spark;

  @TempDir Path folder;

  @BeforeAll
  static void startSpark() {
    spark = LocalSpark.start(2);
  }

  @AfterAll
  static void stopSpark() {
    spark.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aSoundCorpusHasNoFault(int files) throws Exception {
    new Forgery(SCRIPT, List.of(SQUARE, point(999, 0)), files).write(spark, folder);
    Files.writeString(folder.resolve("f/samples/.attempt.tmp"), "");
    assertThat(faults()).isEmpty();
  }

  @Test
  void oneWrongRowIsFoundAndShown() throws Exception {
    new Forgery(SCRIPT, List.of(SQUARE, point(999, 1)), 3).write(spark, folder);
    assertThat(faults())
        .containsExactly(name(0) + ": row 1 does not satisfy the formula: [999, 1]");
  }

  @Test
  void aRowThatHoldsOnlyByOverflowOrDivisionByZeroIsWrong() throws Exception {
    String script = PLANE + "(assert (< (+ x x (div 1 y)) 1000))";
    new Forgery(script, List.of(point(1, 1), point(1L << 62, 2), point(1, 0)), 1)
        .write(spark, folder);
    assertThat(faults())
        .singleElement()
        .asString()
        .contains("row 1 does not")
        .endsWith("; so too 1 more");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void oneRepeatIsFoundInAnyFile(int files) throws Exception {
    List<Region> regions = List.of(SQUARE, point(17, 33));
    new Forgery(SCRIPT, regions, files).write(spark, folder);
    List<Model> rows = RandomRegions.rows(regions, ints(2, 64), 2501);
    int position = rows.lastIndexOf(point(17, 33).seed());
    int perFile = (2501 + files - 1) / files;
    assertThat(faults())
        .containsExactly(
            name(position / perFile) + ": row " + position % perFile + " repeats an earlier row");
  }

  @Test
  void rowsMustDifferOnTheNamedSymbolsAndFitTheirBits() throws Exception {
    Settings settings = new Settings(Strategy.AUTO, 1, 8, List.of("x"));
    new Forgery(SCRIPT, settings, List.of(point(127, -128), point(127, 2), point(128, 0)), 1)
        .write(spark, folder);
    assertThat(faults())
        .containsExactly(
            name(0) + ": row 1 repeats an earlier row",
            name(0) + ": row 2 has a value outside its symbol's bits: [128, 0]");
  }

  @Test
  void aTableOutOfOrderIsAFault() throws Exception {
    Cells descending =
        new Cells(
            constant(0),
            List.of(
                new Cells.Entry(List.of(constant(2)), constant(1)),
                new Cells.Entry(List.of(constant(1)), constant(1))));
    Region region = new Region(List.of(), 0, Program.EMPTY, List.of(descending), Program.EMPTY);
    new Forgery("(declare-fun f (Int) Int) (assert (= (f 1) (f 2)))", List.of(region), 1)
        .write(spark, folder);
    assertThat(faults())
        .singleElement()
        .asString()
        .contains("row 0 has a table that is not canonical");
  }

  @Test
  void missingCutChangedAndStrayFilesAreEachNamed() throws Exception {
    new Forgery(SCRIPT, List.of(SQUARE), 4).write(spark, folder);
    List<Path> files = files();
    List<String> names = List.of(name(0), name(1), name(2));
    Files.move(files.get(0), files.get(0).resolveSibling("stray.parquet"));
    Files.write(files.get(1), Arrays.copyOf(Files.readAllBytes(files.get(1)), 100));
    Files.write(files.get(2), new byte[(int) Files.size(files.get(2))]);
    assertThat(faults())
        .satisfiesExactly(
            fault ->
                assertThat(fault).startsWith(names.get(0) + " is missing; ").contains("--resume"),
            fault -> assertThat(fault).startsWith(names.get(1) + " is cut: it has 100 bytes"),
            fault ->
                assertThat(fault)
                    .startsWith("samples/stray.parquet is not in the manifest")
                    .contains("move it"),
            fault -> assertThat(fault).startsWith(names.get(2) + " has changed"));
  }

  @Test
  void booksThatDisagreeAreFaults() throws Exception {
    new Forgery(SCRIPT, List.of(SQUARE), 2).write(spark, folder);
    Path manifest = folder.resolve("f/manifest.json");
    Files.writeString(
        manifest, Files.readString(manifest).replaceFirst("(\"rows\" *: *)1250", "$11249"));
    Files.writeString(folder.resolve("manifest.json"), "{");
    assertThat(String.join("\n", faults()))
        .contains(
            "no run has ended",
            "claims 2500 rows, and its files add up to 2499",
            "the records in rounds/ list different files",
            "has 1250 rows, and the manifest says 1249");
    Files.writeString(folder.resolve("f/formula.smt2"), SCRIPT + " ; edited");
    assertThat(faults()).last().asString().contains("formula.smt2 has changed", "--resume");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7})
  void coverageGrowsAsTheExactEvaluatorSays(int files) throws Exception {
    String script = PLANE + "(assert (or (> x 5) (< (* x y y) 99999) (= y 7)))";
    List<Region> regions = List.of(box(List.of(slot(0, 19), slot(0, 59)), 2), point(-1, 300));
    new Forgery(script, regions, files).write(spark, folder);
    Formula formula = ScriptReader.read(script.getBytes(UTF_8)).formula();
    Evaluator evaluator = new Evaluator(formula);
    Coverage coverage = new Coverage(formula);
    List<CoverageScan.Point> curve = new ArrayList<>();
    long rows = 0;
    for (Model row : RandomRegions.rows(regions, ints(2, 64), 1201)) {
      coverage.add(evaluator.evaluate(row));
      if (List.of(10L, 100L, 1000L, 1201L).contains(++rows)) {
        curve.add(new CoverageScan.Point(rows, coverage.percent()));
      }
    }
    assertThat(scan(Long.MAX_VALUE).curve()).isEqualTo(curve);
    assertThat(scan(100).curve()).isEqualTo(curve.subList(0, 2));
  }

  @Test
  void coverageNamesWhatNeverChanged() throws Exception {
    String script =
        PLANE + "(assert (>= x 0)) (assert (or (> x 5) (< x 0) (< x 9) (= x 6) (= y (div 7 0))))";
    List<Region> regions = List.of(point(1, 4), point(6, 4));
    new Forgery(script, regions, 2).write(spark, folder);
    assertThat(scan(2).stuck())
        .isEqualTo(
            new Stuck(
                List.of("y"),
                List.of(
                    new Stuck.Atom("(< x 0)", "always false"),
                    new Stuck.Atom("(< x 9)", "always true"),
                    new Stuck.Atom("(= y (div 7 0))", "never defined"))));
  }

  private CoverageScan scan(long rows) throws Exception {
    try (Provers provers = Provers.of(Duration.ofSeconds(30), 1L << 30)) {
      return CoverageScan.of(spark, corpus().formulas().get(0), rows, provers);
    }
  }

  private List<String> faults() throws Exception {
    Verifier verifier = new Verifier(spark, corpus());
    List<String> faults = new ArrayList<>(verifier.corpusFaults());
    EachFormula.run(
        spark, corpus().formulas(), verifier::verify, verdict -> faults.addAll(verdict.faults()));
    return faults;
  }

  private Corpus corpus() throws IOException {
    return Corpus.open(folder.toString(), spark.hadoopConfiguration());
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("f/samples"))) {
      return files.sorted().toList();
    }
  }

  private String name(int file) throws IOException {
    return "samples/" + files().get(file).getFileName();
  }

  private static Region point(long x, long y) {
    return Region.point(Model.ofNumbers(List.of(BigInteger.valueOf(x), BigInteger.valueOf(y))));
  }

  private static Operand constant(long value) {
    return new Operand.Constant(BigInteger.valueOf(value));
  }
}
