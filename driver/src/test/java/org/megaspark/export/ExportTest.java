package org.megaspark.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.megaspark.inspect.Inspected.output;
import static org.megaspark.inspect.Inspected.run;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megaspark.cli.Main;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.inspect.FormulaChoice;
import org.megaspark.inspect.Inspected;
import org.megaspark.inspect.Inspected.Result;
import org.megaspark.inspect.Samples;

/**
 * {@code megaspark export} on a corpus that was extended, so that its rows lie in several files.
 */
class ExportTest {
  private static Path corpus;

  @BeforeAll
  static void sample(@TempDir Path folder) throws IOException {
    corpus =
        Inspected.sample(
            folder,
            Map.of(
                "pairs",
                    "(declare-const x Int)(declare-const p Bool)(declare-const y Int)(assert (< x y))",
                "none", "(assert false)",
                "broken", "(assert (< 1"),
            "--samples=3000",
            "--int-bits=100",
            "--strategy=megab");
    run("sample", "--out", corpus, "--more", 2000);
  }

  @Test
  void csvHasTheRowsThatDuckDbReadsInTheirOrder() throws SQLException {
    List<String> expected = new ArrayList<>(List.of("x,p,y"));
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement query = duck.createStatement();
        ResultSet rows =
            query.executeQuery(
                "select concat_ws(',', x, p, y) from '" + corpus + "/pairs/samples/*.parquet'")) {
      while (rows.next()) {
        expected.add(rows.getString(1));
      }
    }

    assertThat(output("export", corpus, "--formula", "pairs").lines().toList())
        .hasSize(5001)
        .isEqualTo(expected);
    assertThat(output("export", corpus.resolve("pairs"), "--limit", "3.5k").lines().toList())
        .isEqualTo(expected.subList(0, 3501));
  }

  @Test
  void aStretchKeepsItsStrideAcrossFiles() throws IOException {
    Configuration hadoop = new Configuration();
    StoredFormula stored = FormulaChoice.of(corpus.toString(), hadoop, "pairs").single();
    Samples samples = new Samples(stored, stored.manifest(), hadoop);
    List<Object> all = new ArrayList<>();
    List<Object> some = new ArrayList<>();
    samples.read(new Samples.Stretch(0, Long.MAX_VALUE, 1), all::add);
    samples.read(new Samples.Stretch(1500, 4800, 1100), some::add);

    assertThat(some).containsExactly(all.get(1500), all.get(2600), all.get(3700));
  }

  @Test
  void aWrongChoiceOfFormulaNamesTheWayOut() {
    assertThat(run("export", corpus))
        .isEqualTo(
            new Result(
                2,
                "",
                "megaspark: The corpus has 3 formulas; give --formula one of broken, none, pairs\n"));
    assertThat(run("export", corpus, "--formula", "pairs.smt2"))
        .isEqualTo(
            new Result(
                2,
                "",
                "megaspark: The corpus has no formula 'pairs.smt2'; did you mean 'pairs'?\n"));
  }

  @Test
  void aFormulaWithoutRowsSaysWhy() {
    Result unsat = run("export", corpus.resolve("none"));
    Result invalid = run("export", corpus.resolve("broken"));

    assertThat(unsat.code()).isZero();
    assertThat(unsat.err()).contains("none has 0 rows and is unsat");
    assertThat(invalid.code()).isEqualTo(3);
    assertThat(invalid.err()).contains("is invalid: line 1, column");
    assertThat(unsat.out() + invalid.out()).isEmpty();
  }

  @Test
  void aReaderThatLeavesEarlyIsNoError() throws IOException, InterruptedException {
    Process export = exportProcess().start();
    assertThat(export.getInputStream().readNBytes(6)).asString(UTF_8).isEqualTo("x,p,y\n");
    export.getInputStream().close();

    assertThat(export.getErrorStream().readAllBytes())
        .asString(UTF_8)
        .doesNotContain("megaspark", "Exception");
    assertThat(export.waitFor()).isZero();
  }

  @Test
  void aFullDiskIsAnError() throws IOException, InterruptedException {
    assumeTrue(Files.exists(Path.of("/dev/full")), "needs /dev/full to stand for a full disk");
    Process export = exportProcess().redirectOutput(new File("/dev/full")).start();

    assertThat(export.getErrorStream().readAllBytes())
        .asString(UTF_8)
        .contains("Cannot write to standard output");
    assertThat(export.waitFor()).isEqualTo(1);
  }

  private static ProcessBuilder exportProcess() {
    return new ProcessBuilder(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-cp",
        System.getProperty("java.class.path"),
        Main.class.getName(),
        "export",
        corpus.resolve("pairs").toString());
  }
}
