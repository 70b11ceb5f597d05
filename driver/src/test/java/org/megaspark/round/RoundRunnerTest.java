package org.megaspark.round;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.megaspark.draw.RandomRegions.box;
import static org.megaspark.draw.RandomRegions.ints;
import static org.megaspark.draw.RandomRegions.slot;
import static org.megaspark.draw.RandomRegions.sources;

import java.io.File;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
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
import org.megaspark.parquet.SampleFile;
import org.megaspark.region.Region;
import org.megaspark.script.ScriptReader;
import org.megaspark.term.Formula;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

class RoundRunnerTest {
  private static final Layout PLANE = ints(2, 64);
  private static final List<Region> OVERLAPPING =
      List.of(square(0, 59), square(30, 89), square(200, 209), square(40, 49), square(300, 301));
  private static final int UNION = 2 * 3600 - 900 + 100 + 4;

  private static JavaSparkContext spark;

  @TempDir File folder;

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
    List<Model> overlapping = drawing(PLANE).upTo(5000, OVERLAPPING, files).rows();
    assertThat(new HashSet<>(overlapping)).hasSize(5000).hasSameSizeAs(overlapping);
    assertThat(drawing(PLANE).byExchange().upTo(5000, OVERLAPPING, files).rows())
        .isEqualTo(overlapping);
    List<Model> mixed = new ArrayList<>();
    for (int seed = 0; seed < 6; seed++) {
      RandomRegions random = new RandomRegions(seed);
      mixed.addAll(drawing(random.layout()).upTo(1500, List.of(random.region()), files).rows());
    }
    assertThat(digest(overlapping) + " " + digest(mixed))
        .isEqualTo("c73c67d35e0901a7 49bba808860fc532");
  }

  @Test
  void roundsOverGrowingRegionsGiveExactlyTheUnion() throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 6; trial++) {
      Drawing drawing = trial < 3 ? drawing(PLANE) : drawing(PLANE).byExchange();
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
    List<Model> rows = drawing(ints(2, 64, "x0")).upTo(1000, regions, 3).rows();
    assertThat(rows.stream().map(row -> row.scalar(0))).hasSize(150).doesNotHaveDuplicates();
  }

  @Test
  void runningAPlanAgainWritesTheSameBytes() throws Exception {
    Drawing drawing = drawing(PLANE);
    RoundPlan plan =
        RoundPlanner.plan(sources(OVERLAPPING), List.of(), 3000, PLANE, 1).orElseThrow().inFiles(4);
    RoundResult first = drawing.run(plan, sources(OVERLAPPING));
    assertThat(drawing.run(plan, sources(OVERLAPPING))).isEqualTo(first);
    assertThat(new File(drawing.samples.toUri()).list()).hasSameSizeAs(first.files());
  }

  @ParameterizedTest
  @ValueSource(strings = {"disjoint", "sifted", "known repeats", "exchange"})
  void anyFileOfAnyRoundIsDrawnAgainAlone(String way) throws Exception {
    List<Region> regions = way.equals("disjoint") ? List.of(square(0, 99)) : OVERLAPPING;
    int files = way.equals("sifted") ? 1 : 3;
    Drawing drawing = way.equals("exchange") ? drawing(PLANE).byExchange() : drawing(PLANE);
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
                    stored.plan(),
                    List.of(file),
                    sources(regions),
                    earlier,
                    PLANE,
                    drawing.samples))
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
    Drawing drawing = drawing(PLANE);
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
        drawing(PLANE).upTo(3, OVERLAPPING.subList(0, 2), 1).upTo(9999, OVERLAPPING, 2);
    List<Model> rows = drawing.rows();
    assertThat(rows).hasSize(UNION);
    Evaluator evaluator = new Evaluator(formula);
    Coverage expected = new Coverage(formula);
    for (int count = 1; count <= 12; count++) {
      expected.add(evaluator.evaluate(rows.get(count - 1)));
      assertThat(
              new FirstRows(drawing.samples, spark.hadoopConfiguration())
                  .coverage(formula, sources(OVERLAPPING), drawing.rounds, PLANE, count)
                  .masks())
          .isEqualTo(expected.masks());
    }
  }

  /** Each file of the older scheme has a task of its own in the exchange. */
  @ParameterizedTest
  @ValueSource(strings = {"one region", "sifted", "known repeats", "exchange"})
  void roundsAfterAnOlderSchemeGiveJustTheRowsThatItLeft(String way) throws Exception {
    List<Region> regions = way.equals("one region") ? List.of(square(0, 59)) : OVERLAPPING;
    int files = way.equals("sifted") ? 1 : 3;
    Drawing drawing = way.equals("exchange") ? drawing(PLANE).byExchange() : drawing(PLANE);
    drawing.upTo(2000, regions, 3).aged().upTo(2500, regions, files).upTo(9999, regions, files);
    List<Model> rows = drawing.rows();
    assertThat(new HashSet<>(rows))
        .hasSameSizeAs(rows)
        .hasSize(way.equals("one region") ? 3600 : UNION);

    RoundResult last = drawing.rounds.remove(drawing.rounds.size() - 1);
    assertThat(
            drawing.runner.redraw(
                last.plan(),
                last.files(),
                sources(regions),
                drawing.rounds,
                PLANE,
                drawing.samples))
        .isNotEmpty()
        .isEqualTo(last.files());
  }

  @Test
  void storedRowsOfEveryColumnHaveTheFingerprintsOfDrawnOnes() throws Exception {
    for (int seed = 0, tried = 0; tried < 8; seed++) {
      RandomRegions random = new RandomRegions(seed);
      List<Region> regions = List.of(random.region());
      List<Model> expected = RandomRegions.rows(regions, random.layout(), 300);
      // Unlike a search's regions, a random one may give a row twice.
      if (new HashSet<>(expected).size() < 300) {
        continue;
      }
      tried++;
      Drawing drawing = drawing(random.layout()).upTo(200, regions, 1).aged();
      // The two schemes agree on every row, so each stored row is drawn again.
      drawing.randomSeed = 1;
      assertThat(drawing.upTo(300, regions, 1).rows()).as("seed %d", seed).isEqualTo(expected);
    }
  }

  private Drawing drawing(Layout layout) throws IOException {
    return new Drawing(spark, folder, layout);
  }

  private static Region square(long low, long high) {
    return box(List.of(slot(low, high), slot(low, high)), 2);
  }

  private static Model point(long x, long y) {
    return Model.ofNumbers(List.of(BigInteger.valueOf(x), BigInteger.valueOf(y)));
  }

  /** Spelled out here, so that the digests do not depend on how a value prints itself. */
  private static String text(Value value) {
    return value instanceof Table table
        ? "Table[fallback=" + table.fallback().number() + ", entries=" + table.entries() + "]"
        : value.number().toString();
  }

  private static String digest(List<Model> rows) throws Exception {
    String text =
        rows.stream()
            .map(row -> IntStream.range(0, row.size()).mapToObj(i -> text(row.value(i))).toList())
            .toList()
            .toString();
    byte[] sum = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
    return HexFormat.of().formatHex(sum, 0, 8);
  }
}
