package org.megaspark.round;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.megaspark.draw.RandomRegions.box;
import static org.megaspark.draw.RandomRegions.ints;
import static org.megaspark.draw.RandomRegions.slot;

import java.io.File;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.column.Layout;
import org.megaspark.coverage.Coverage;
import org.megaspark.draw.RandomRegions;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.parquet.RowReader;
import org.megaspark.parquet.SampleFile;
import org.megaspark.region.Region;
import org.megaspark.script.ScriptReader;
import org.megaspark.term.Formula;

class RoundRunnerTest {
  private static final Layout PLANE = ints(2, 64);
  private static final List<Region> OVERLAPPING =
      List.of(square(0, 59), square(30, 89), square(200, 209), square(40, 49), square(300, 301));
  private static final int UNION = 2 * 3600 - 900 + 100 + 4;

  private static JavaSparkContext spark;

  @TempDir File folder;

  /** The rounds of one formula, and their folder. */
  private final class Drawing {
    final List<RoundResult> rounds = new ArrayList<>();
    final Layout layout;
    final Path samples;
    final AtomicLong told = new AtomicLong();
    RoundRunner runner = new RoundRunner(spark);

    Drawing(Layout layout) throws IOException {
      this.layout = layout;
      samples = new Path(Files.createTempDirectory(folder.toPath(), "samples").toUri());
    }

    /** Shuffles fingerprints, however few they are. */
    Drawing byExchange() {
      runner = new RoundRunner(spark, 0);
      return this;
    }

    /** Runs rounds of this many files until there are enough rows, or no more. */
    Drawing upTo(long rows, List<Region> regions, int files) throws Exception {
      while (told.get() < rows) {
        Optional<RoundPlan> plan = RoundPlanner.plan(regions, rounds, rows - told.get(), layout, 1);
        if (plan.isEmpty()) {
          break;
        }
        rounds.add(run(LocalSpark.inFiles(plan.orElseThrow(), files), regions));
      }
      return this;
    }

    RoundResult run(RoundPlan plan, List<Region> regions) throws Exception {
      return runner.run(plan, regions, rounds, layout, samples, told::addAndGet);
    }

    List<Model> rows() throws IOException {
      List<String> names =
          rounds.stream().flatMap(round -> round.files().stream()).map(SampleFile::name).toList();
      assertThat(names).isSorted().containsExactlyInAnyOrder(new File(samples.toUri()).list());
      List<Model> rows = new ArrayList<>();
      for (String name : names) {
        try (RowReader reader =
            RowReader.open(
                spark.hadoopConfiguration(), new Path(samples, name), layout.symbols())) {
          for (Model row; (row = reader.next()) != null; ) {
            rows.add(row);
          }
        }
      }
      assertThat(told).hasValue(rows.size());
      return rows;
    }
  }

  @BeforeAll
  static void startSpark() {
    spark = LocalSpark.start(2);
  }

  @AfterAll
  static void stopSpark() {
    spark.close();
  }

  /** A change to these digests is a new drawing scheme: stored corpora could not be extended. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void partitioningDoesNotChangeTheRows(int files) throws Exception {
    List<Model> overlapping = new Drawing(PLANE).upTo(5000, OVERLAPPING, files).rows();
    assertThat(new HashSet<>(overlapping)).hasSize(5000).hasSameSizeAs(overlapping);
    assertThat(new Drawing(PLANE).byExchange().upTo(5000, OVERLAPPING, files).rows())
        .isEqualTo(overlapping);
    List<Model> mixed = new ArrayList<>();
    for (int seed = 0; seed < 6; seed++) {
      RandomRegions random = new RandomRegions(seed);
      mixed.addAll(new Drawing(random.layout()).upTo(1500, List.of(random.region()), files).rows());
    }
    assertThat(digest(overlapping) + " " + digest(mixed))
        .isEqualTo("c73c67d35e0901a7 49bba808860fc532");
  }

  @Test
  void roundsOverGrowingRegionsGiveExactlyTheUnion() throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 6; trial++) {
      Drawing drawing = trial < 3 ? new Drawing(PLANE) : new Drawing(PLANE).byExchange();
      List<Region> regions = new ArrayList<>();
      HashSet<Model> union = new HashSet<>();
      for (int step = 0; step < 3; step++) {
        int low = random.nextInt(20);
        int high = low + 1 + random.nextInt(20);
        regions.add(square(low, high));
        IntStream.rangeClosed(low, high)
            .forEach(x -> IntStream.rangeClosed(low, high).forEach(y -> union.add(point(x, y))));
        long target = Math.max(drawing.told.get(), 1 + random.nextInt(union.size()));
        assertThat(drawing.upTo(target, List.copyOf(regions), 1 + 2 * (trial % 2)).rows())
            .hasSize((int) target);
      }
      List<Model> rows = drawing.upTo(10_000, regions, 1 + trial % 3).rows();
      assertThat(new HashSet<>(rows)).isEqualTo(union).hasSameSizeAs(rows);
    }
  }

  @Test
  void rowsDifferOnTheComparedSymbols() throws Exception {
    List<Region> regions =
        List.of(
            box(List.of(slot(0, 99), slot(0, 9)), 1), box(List.of(slot(50, 149), slot(20, 29)), 1));
    List<Model> rows = new Drawing(ints(2, 64, "x0")).upTo(1000, regions, 3).rows();
    assertThat(rows.stream().map(row -> row.scalar(0))).hasSize(150).doesNotHaveDuplicates();
  }

  @Test
  void runningAPlanAgainWritesTheSameBytes() throws Exception {
    Drawing drawing = new Drawing(PLANE);
    RoundPlan plan =
        LocalSpark.inFiles(
            RoundPlanner.plan(OVERLAPPING, List.of(), 3000, PLANE, 1).orElseThrow(), 4);
    RoundResult first = drawing.run(plan, OVERLAPPING);
    assertThat(drawing.run(plan, OVERLAPPING)).isEqualTo(first);
    assertThat(new File(drawing.samples.toUri()).list()).hasSameSizeAs(first.files());
  }

  @ParameterizedTest
  @ValueSource(strings = {"disjoint", "sifted", "known repeats", "exchange"})
  void anyFileOfAnyRoundIsDrawnAgainAlone(String way) throws Exception {
    List<Region> regions = way.equals("disjoint") ? List.of(square(0, 99)) : OVERLAPPING;
    int files = way.equals("sifted") ? 1 : 3;
    Drawing drawing = way.equals("exchange") ? new Drawing(PLANE).byExchange() : new Drawing(PLANE);
    drawing
        .upTo(2000, regions.subList(0, (regions.size() + 1) / 2), files)
        .upTo(6000, regions, files);
    File samples = new File(drawing.samples.toUri());
    for (int round = 0; round < drawing.rounds.size(); round++) {
      RoundResult stored = drawing.rounds.get(round);
      for (SampleFile file : stored.files()) {
        List<RoundResult> earlier = drawing.rounds.subList(0, round);
        assertThat(
                drawing.runner.redraw(
                    stored.plan(), List.of(file), regions, earlier, PLANE, drawing.samples))
            .containsExactly(file);
        File staged = new File(samples, FileNames.staged(file.name()));
        assertThat(staged).hasSameBinaryContentAs(new File(samples, file.name()));
        Files.delete(staged.toPath());
      }
    }
    assertThat(drawing.rows()).hasSize(6000);
  }

  @Test
  void aFailedWriteSaysWhyInOneLine() throws Exception {
    Drawing drawing = new Drawing(PLANE);
    java.nio.file.Path taken = new File(drawing.samples.toUri()).toPath();
    Files.delete(taken);
    Files.createFile(taken);
    assertThatThrownBy(() -> drawing.upTo(10, OVERLAPPING, 1))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(taken.toString())
        .hasMessageNotContaining("\n");
  }

  @Test
  void theFirstRowsAreDrawnAgainAsTheyWereWritten() throws Exception {
    String script =
        "(declare-const x0 Int) (declare-const x1 Int) (assert (>= (* x0 x1 x1) (mod x0 7)))";
    Formula formula = ScriptReader.read(script.getBytes(UTF_8)).formula();
    Drawing drawing =
        new Drawing(PLANE).upTo(3, OVERLAPPING.subList(0, 2), 1).upTo(9999, OVERLAPPING, 2);
    List<Model> rows = drawing.rows();
    assertThat(rows).hasSize(UNION);
    Evaluator evaluator = new Evaluator(formula);
    Coverage expected = new Coverage(formula);
    for (int count = 1; count <= 12; count++) {
      expected.add(evaluator.evaluate(rows.get(count - 1)));
      assertThat(FirstRows.coverage(formula, OVERLAPPING, drawing.rounds, PLANE, count).masks())
          .isEqualTo(expected.masks());
    }
  }

  private static Region square(long low, long high) {
    return box(List.of(slot(low, high), slot(low, high)), 2);
  }

  private static Model point(long x, long y) {
    return Model.ofNumbers(List.of(BigInteger.valueOf(x), BigInteger.valueOf(y)));
  }

  private static String digest(List<Model> rows) throws Exception {
    byte[] sum = MessageDigest.getInstance("SHA-256").digest(rows.toString().getBytes(UTF_8));
    return HexFormat.of().formatHex(sum, 0, 8);
  }
}
