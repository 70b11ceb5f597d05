package org.megaspark.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.megaspark.corpus.Corpus;
import org.megaspark.coverage.Coverage;
import org.megaspark.history.FormulaManifest;
import org.megaspark.model.Evaluator;
import org.megaspark.parquet.RowReader;
import org.megaspark.script.ScriptReader;
import org.megaspark.search.Strategy;
import org.megaspark.solving.SolverOptions;
import org.megaspark.storage.RefusedException;
import org.megaspark.term.Formula;
import org.megaspark.unpack.SuiteBuilder;

class JobTest extends JobHarness {
  /** Each formula over x and y in -6..6 and a Bool p, in SMT-LIB and in SQL. */
  private static final Map<String, String> SMALL =
      Map.of(
          "(or (< (+ x y) 2) (and p (> x (* 2 y))))", "x + y < 2 or (p and x > 2 * y)",
          "(= p (<= (* x y) 5))", "p = (x * y <= 5)",
          "(and (distinct x y) (= (mod (+ x y) 3) (ite p 0 2)))",
              "x != y and (x + y + 30) % 3 = if(p, 0, 2)");

  @ParameterizedTest
  @EnumSource(Strategy.class)
  void theRowsOfASmallFormulaAreAllItsSolutions(Strategy strategy) throws Exception {
    List<String> terms = List.copyOf(SMALL.keySet());
    for (int i = 0; i < terms.size(); i++) {
      write(
          "f" + i,
          "(declare-const x Int) (declare-const y Int) (declare-const p Bool) (assert (and (<= (- 6) x 6) (<= (- 6) y 6) "
              + terms.get(i)
              + "))");
    }
    choices = new ChosenSettings(strategy, null, null, null);
    assertThat(sample(1000).manifest().statuses()).containsEntry("exhausted", 3L);
    for (int i = 0; i < terms.size(); i++) {
      String all =
          "from range(-6, 7) a(x), range(-6, 7) b(y), (values (true), (false)) c(p) where ";
      assertThat(rows("f" + i))
          .containsExactlyInAnyOrderElementsOf(query(all + SMALL.get(terms.get(i))));
    }
  }

  @Test
  void overlapIsToppedUpToExactlyTheRowsAskedFor() throws Exception {
    write(
        "f",
        "(declare-const x Int) (declare-const y Int) (assert (and (<= 0 x 60) (<= 0 y 60) (<= (+ x y) 60)))");
    choices = new ChosenSettings(Strategy.MEGA, null, null, null);
    assertThat(outcomes(sample(1800))).containsExactly("f complete 1800");
    assertHolds("f", 1800, "x >= 0 and y >= 0 and x + y <= 60");
  }

  @Test
  void eachFormulaHasItsOwnStatus() throws Exception {
    write("complete", WIDE + "(maximize x)");
    write("exhausted", "(declare-const p Bool)");
    write("invalid", "(declare-const x Int)\n(assert (< x y))");
    write("unsat", "(declare-const x Int) (assert (< x x))");
    write("unsupported", "(declare-const s String) (assert (= s s))");
    byte[] cutGzip = {0x1f, (byte) 0x8b, 8};
    Files.write(in.resolve("z.smt2.gz"), cutGzip);

    JobResult result = sample(50);

    assertThat(outcomes(result))
        .containsExactly(
            "complete complete 50",
            "exhausted exhausted 2",
            "invalid invalid 0",
            "unsat unsat 0",
            "unsupported unsupported 0",
            "z invalid 0");
    assertThat(result.manifest().ok()).isFalse();
    assertThat(Corpus.open(location, spark().hadoopConfiguration()).manifest())
        .contains(result.manifest());
    assertThat(manifest("complete").message()).contains("maximize");
    assertThat(manifest("invalid").message()).contains("line 2, column 14");
    assertThat(manifest("unsat").columns())
        .extracting(FormulaManifest.Column::symbol)
        .containsExactly("x");
    assertThat(out.resolve("invalid/formula.smt2"))
        .hasSameBinaryContentAs(in.resolve("invalid.smt2"));
    assertThat(out.resolve("z/formula.smt2")).hasBinaryContent(cutGzip);
  }

  @Test
  void anArchiveIsSampledAndExtendedButForItsBadMembers() throws Exception {
    byte[] headers =
        SuiteBuilder.joined(
            SuiteBuilder.header("link.smt2", TarConstants.LF_SYMLINK, 0),
            SuiteBuilder.header("special.smt2", TarConstants.LF_FIFO, 0));
    SuiteBuilder members =
        new SuiteBuilder()
            .add("../../lia/f.smt2.xz", SuiteBuilder.pack("xz", WIDE))
            .add("bomb.smt2.zst", SuiteBuilder.zstdZeros(300));
    String suite =
        Files.write(
                in.resolve("s.tgz"),
                SuiteBuilder.pack("gz", SuiteBuilder.joined(headers, members.as("tar"))))
            .toString();

    run(List.of(suite), false, 10L, null);
    JobResult result = run(List.of(suite), false, null, 5L);

    assertThat(outcomes(result))
        .containsExactly(
            "link unsupported 0",
            "special unsupported 0",
            "lia/f complete 15",
            "bomb unsupported 0");
    assertThat(result.formulas().get(3).message()).contains("limit of 268,435,456 bytes");
    assertThat(out.resolve("bomb")).doesNotExist();
    assertThat(out.resolve("lia/f/formula.smt2")).hasContent(WIDE);
    assertThat(manifest("lia/f").source()).isEqualTo(suite + "!/../../lia/f.smt2.xz");
    assertHolds("lia/f", 15, IS_WIDE);
    assertThat(faults()).isEmpty();
  }

  @Test
  void anUndecidedFormulaIsUnknownAndIsTriedAgain() throws Exception {
    write("f", HARD);
    solving = solving(Duration.ofMillis(300), SolverOptions.Place.EXECUTORS);
    assertThat(outcomes(sample(5))).containsExactly("f unknown 0");
    assertThat(outcomes(resume(null))).containsExactly("f unknown 0");
    assertThat(manifest("f").counts().searches()).isEqualTo(2);
  }

  @Test
  void theFilesDependOnTheRandomSeedButNotOnCoresOrWhereSolversRun() throws Exception {
    write(
        "f",
        WIDE
            + IntStream.range(0, 1000)
                .mapToObj("(declare-const p%d Bool)"::formatted)
                .collect(Collectors.joining()));
    choices = new ChosenSettings(Strategy.MEGAB, null, null, null);
    List<Map<String, String>> files = new ArrayList<>();
    for (int cores : List.of(1, 7, 2)) {
      restartSpark(cores);
      moveOutput("out" + cores);
      solving =
          solving(
              Duration.ofSeconds(60),
              cores == 1 ? SolverOptions.Place.DRIVER : SolverOptions.Place.EXECUTORS);
      sample(40_000);
      files.add(digests("f/samples"));
    }
    assertThat(files).containsOnly(files.get(0));
    assertThat(files.get(0)).hasSizeGreaterThan(2);
    moveOutput("other");
    choices = new ChosenSettings(Strategy.MEGAB, 2L, null, null);
    sample(40_000);
    assertThat(digests("f/samples").values()).doesNotContainAnyElementsOf(files.get(0).values());
  }

  @Test
  void sparkSqlReadsEveryKindOfColumn() throws Exception {
    write(
        "f",
        """
        (declare-const x Int) (declare-const X Int) (declare-const |a b| Bool) (declare-fun g (Int) Int)
        (assert (and (> x 0) (> X 100000000000000000000) (> (g x) 5)))
        """);
    sample(200);
    Dataset<Row> rows =
        SparkSession.builder()
            .sparkContext(spark().sc())
            .getOrCreate()
            .read()
            .parquet(out + "/f/samples");
    assertThat(rows.schema().catalogString())
        .isEqualTo(
            "struct<x:bigint,X_2:decimal(38,0),a b:boolean,g:struct<default:bigint,entries:array<struct<arg0:bigint,value:bigint>>>>");
    assertThat(manifest("f").columns())
        .extracting(FormulaManifest.Column::column)
        .containsExactly(rows.columns());
    assertThat(
            rows.where(
                    "X_2 > 100000000000000000000 and g.entries[0].arg0 = x and g.entries[0].value > 5")
                .collectAsList())
        .hasSize(200);
  }

  @Test
  void theManifestHasTheCoverageOfTheFirstStoredRows() throws Exception {
    write("f", WIDE);
    sample(3);
    assertCoverageOfFirst(3);
    resume(5000L);
    assertCoverageOfFirst(1000);
  }

  private void assertCoverageOfFirst(int rows) throws Exception {
    Formula formula = ScriptReader.read(stored("f").script()).formula();
    Evaluator evaluator = new Evaluator(formula);
    Coverage coverage = new Coverage(formula);
    int left = rows;
    for (var file : stored("f").files()) {
      try (RowReader reader =
          RowReader.open(spark().hadoopConfiguration(), file, formula.symbols())) {
        for (var row = reader.next(); row != null && left > 0; row = reader.next(), left--) {
          assertThat(evaluator.holds(row)).isTrue();
          coverage.add(evaluator.evaluate(row));
        }
      }
    }
    assertThat(manifest("f").coverage().rows()).isEqualTo(rows);
    assertThat(manifest("f").coverage().percent()).isCloseTo(coverage.percent(), within(0.0051));
  }

  @Test
  void sparkJobsAreNamedAfterTheirFormulas() throws Exception {
    write("queue", WIDE);
    Set<String> names = ConcurrentHashMap.newKeySet();
    spark()
        .sc()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onJobStart(SparkListenerJobStart job) {
                names.add(job.properties().getProperty("spark.job.description", ""));
              }
            });
    sample(5);
    spark().sc().listenerBus().waitUntilEmpty();
    assertThat(names).contains("queue: search", "queue: round 0");
  }

  @Test
  void anOutputThatHoldsAnythingIsRefusedAndUntouched() throws Exception {
    write("f", WIDE);
    Files.writeString(Files.createDirectory(out).resolve(".notes"), "mine");
    assertThatThrownBy(() -> sample(5))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("not empty");
    assertThatThrownBy(() -> resume(5L))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("not a corpus");
    assertThat(digests("")).containsOnlyKeys(".notes");
  }

  @Test
  void aNewerFormatIsRefusedAndUntouched() throws Exception {
    write("f", WIDE);
    Files.writeString(
        Files.createDirectory(out).resolve("manifest.json"),
        "{\"format_version\": 2, \"rows\": []}");
    assertThatThrownBy(() -> resume(5L))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("format version 2");
    assertThatThrownBy(() -> stored("f"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("use a newer megaspark");
    assertThat(digests("")).containsOnlyKeys("manifest.json");
  }
}
