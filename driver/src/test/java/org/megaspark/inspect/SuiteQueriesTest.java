package org.megaspark.inspect;

import static org.assertj.core.api.Assertions.assertThat;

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
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megaspark.install.Slow;
import org.megaspark.round.LocalSpark;

/** Runs the queries of docs/suites.md as they stand there, on a corpus that a run has left. */
class SuiteQueriesTest {
  private static final String INTS = "(declare-const a Int)(declare-const b Int)";

  /** The result of the page's query of the manifests, and then that of the rows. */
  private static final List<String> EXPECTED =
      List.of(
          "deep/samples/pair|exhausted|2|",
          "extended|complete|5|",
          "none|unsat|0|this assertion has no solution by itself: line 1",
          "other|exhausted|2|",
          "deep/samples/pair|2|7|9",
          "extended|5|1|3");

  private static Path corpus;

  @BeforeAll
  static void sample(@TempDir Path folder) throws IOException {
    String five = INTS + "(declare-const c Bool)(assert (and c (= b 3) (<= 1 a 5)))";
    corpus =
        Inspected.sample(
            folder,
            Map.of(
                "extended",
                five,
                "unfinished",
                five,
                "deep",
                "(declare-fun c (Int) Int)" + INTS + "(assert (< 6 a 9))(assert (= b 9))",
                "other",
                "(declare-const a Bool)(declare-const b Int)(assert (= b 0))",
                "none",
                INTS + "(assert (< a b a))"),
            "--samples=5",
            "--strategy=megab");
    Path nested = Files.createDirectories(folder.resolve("deep/samples"));
    Files.move(corpus.resolve("deep"), nested.resolve("pair"));
    Files.move(nested.getParent(), corpus.resolve("deep"));
    Files.delete(corpus.resolve("unfinished/manifest.json"));
    Path samples = corpus.resolve("extended/samples");
    try (Stream<Path> files = Files.list(samples)) {
      Path committed = files.filter(file -> file.toString().endsWith(".parquet")).toList().get(0);
      Files.copy(committed, samples.resolve("part-000009-00000000-000000.parquet"));
    }
    Files.writeString(samples.resolve("part-000009-00000000-000001.parquet"), "PAR1");
  }

  @Test
  void duckDb() throws IOException, SQLException {
    List<String> lines = new ArrayList<>();
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:")) {
      for (String sql : statements("DuckDB")) {
        try (Statement statement = duck.createStatement()) {
          if (statement.execute(sql)) {
            addRows(statement.getResultSet(), lines);
          }
        }
      }
    }
    assertThat(lines).isEqualTo(EXPECTED);
  }

  @Test
  @Slow
  void spark() throws IOException {
    List<String> lines = new ArrayList<>();
    try (SparkSession session =
        SparkSession.builder()
            .config(LocalSpark.settings(1).set("spark.sql.shuffle.partitions", "1"))
            .getOrCreate()) {
      for (String sql : statements("Spark")) {
        session.sql(sql).collectAsList().forEach(row -> lines.add(row.mkString("|")));
      }
    }
    assertThat(lines).isEqualTo(EXPECTED);
  }

  private static void addRows(ResultSet result, List<String> lines) throws SQLException {
    while (result.next()) {
      StringJoiner row = new StringJoiner("|");
      for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
        row.add(result.getString(column));
      }
      lines.add(row.toString());
    }
  }

  private static List<String> statements(String heading) throws IOException {
    String section =
        Stream.of(Files.readString(Path.of("../docs/suites.md")).split("\n## ", -1))
            .filter(text -> text.startsWith(heading + "\n"))
            .findFirst()
            .orElseThrow();
    return Pattern.compile("(?s)```sql\n(.*?)```")
        .matcher(section.replace("runs/suite", corpus.toString()))
        .results()
        .flatMap(block -> Stream.of(block.group(1).split(";", -1)))
        .filter(sql -> !sql.isBlank())
        .toList();
  }
}
