package org.megaspark.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.megaspark.check.Verifier;
import org.megaspark.corpus.Corpus;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.history.FormulaManifest;
import org.megaspark.input.Input;
import org.megaspark.solving.SolverOptions;

/** Runs whole jobs on one local Spark, and reads what they wrote with DuckDB. */
abstract class JobHarness {
  /** Two boxes that overlap, with 10^12 solutions or so. */
  static final String WIDE =
      """
      (declare-const x Int) (declare-const y Int)
      (assert (and (<= 0 x 1000000) (<= 0 y 1000000) (or (< x 700000) (< y 700000))))
      """;

  static final String IS_WIDE =
      "x between 0 and 1000000 and y between 0 and 1000000 and least(x, y) < 700000";

  /** No solver decides this. */
  static final String HARD =
      """
      (declare-const a Int) (declare-const b Int) (declare-const c Int)
      (assert (and (> a 0) (> b 0) (> c 0) (= (+ (* a a a a a) (* b b b b b)) (* c c c c c))))
      """;

  private static JavaSparkContext context;

  @TempDir Path folder;
  Path in;
  Path out;
  String location;
  ChosenSettings choices = ChosenSettings.NONE;
  JobListener listener = JobListener.SILENT;

  /** Solvers on executors outlive a run, which spares each run here the start of one. */
  SolverOptions solving = solving(Duration.ofSeconds(60), SolverOptions.Place.EXECUTORS);

  @BeforeEach
  void makeFolders() throws IOException {
    in = Files.createDirectory(folder.resolve("in"));
    moveOutput("out");
  }

  @AfterAll
  static void stopSpark() {
    if (context != null) {
      context.close();
      context = null;
    }
  }

  static JavaSparkContext spark() {
    return context == null ? restartSpark(2) : context;
  }

  static JavaSparkContext restartSpark(int cores) {
    stopSpark();
    context =
        new JavaSparkContext(
            new SparkConf()
                .setMaster("local[" + cores + "]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set(
                    "spark.hadoop.fs." + CrashingStore.SCHEME + ".impl",
                    CrashingStore.class.getName()));
    return context;
  }

  static SolverOptions solving(Duration timeLimit, SolverOptions.Place place) {
    return new SolverOptions(timeLimit, SolverOptions.DEFAULT.memoryBytes(), place, null);
  }

  void moveOutput(String name) {
    out = folder.resolve(name);
    location = out.toString();
  }

  void write(String id, String script) throws IOException {
    Files.writeString(in.resolve(id + ".smt2"), script);
  }

  JobResult sample(long rows) throws IOException, InterruptedException {
    return run(List.of(in.toString()), false, rows, null);
  }

  JobResult resume(Long rows) throws IOException, InterruptedException {
    return run(List.of(in.toString()), true, rows, null);
  }

  JobResult more(long rows) throws IOException, InterruptedException {
    return run(List.of(in.toString()), false, null, rows);
  }

  JobResult run(List<String> inputs, boolean resume, Long samples, Long more)
      throws IOException, InterruptedException {
    JavaSparkContext spark = spark();
    JobOptions options = new JobOptions(inputs, location, resume, samples, more, choices, solving);
    return Job.run(options, spark.hadoopConfiguration(), () -> spark, listener);
  }

  /** Each formula as "id status rows". */
  static List<String> outcomes(JobResult result) {
    return result.formulas().stream()
        .map(formula -> formula.id() + " " + formula.status() + " " + formula.rows())
        .toList();
  }

  StoredFormula stored(String id) throws IOException {
    return corpus().formulas().stream()
        .filter(formula -> formula.id().equals(id))
        .findFirst()
        .orElseThrow();
  }

  Corpus corpus() throws IOException {
    return Corpus.open(out.toString(), spark().hadoopConfiguration());
  }

  /** What {@code verify} finds in the corpus. */
  List<String> faults() throws Exception {
    Verifier verifier = new Verifier(spark(), corpus());
    List<String> faults = new ArrayList<>(verifier.corpusFaults());
    for (StoredFormula formula : corpus().formulas()) {
      faults.addAll(verifier.verify(formula).faults());
    }
    return faults;
  }

  FormulaManifest manifest(String id) throws IOException {
    return stored(id).storedManifest().orElseThrow();
  }

  /** The rows in their order, each as its values between spaces. */
  List<String> rows(String id) throws SQLException {
    return query("from '" + out.resolve(id) + "/samples/*.parquet'");
  }

  /** Checks that a formula has just these many rows, all distinct and sound, and no stray file. */
  void assertHolds(String id, long rows, String condition) throws IOException, SQLException {
    String counts =
        "select count(*), count(distinct t), count(*) filter (%s) from '%s/samples/*.parquet' t";
    assertThat(query(counts.formatted(condition, out.resolve(id))))
        .containsExactly(rows + " " + rows + " " + rows);
    assertThat(manifest(id).rows()).isEqualTo(rows);
    assertThat(manifest(id)).isEqualTo(stored(id).rounds().manifest());
    assertThat(digests(id + "/samples").keySet())
        .containsExactlyElementsOf(
            manifest(id).files().stream().map(FormulaManifest.DataFile::name).toList());
  }

  /** The digest of every file under a folder of the corpus, by its path there. */
  Map<String, String> digests(String under) throws IOException {
    Map<String, String> digests = new TreeMap<>();
    try (Stream<Path> files = Files.walk(out.resolve(under))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        digests.put(
            out.resolve(under).relativize(file).toString(), Input.sha256(Files.readAllBytes(file)));
      }
    }
    return digests;
  }

  static List<String> query(String sql) throws SQLException {
    try (Connection duckdb = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duckdb.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        StringJoiner row = new StringJoiner(" ");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(result.getString(column));
        }
        rows.add(row.toString());
      }
      return rows;
    }
  }
}
