package org.megaspark.round;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.draw.RandomRegions.box;
import static org.megaspark.draw.RandomRegions.ints;
import static org.megaspark.draw.RandomRegions.slot;

import java.io.File;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.box.BoxSource;
import org.megaspark.column.Layout;
import org.megaspark.coverage.Coverage;
import org.megaspark.dedup.ModelStream;
import org.megaspark.draw.DiagonalSource;
import org.megaspark.draw.PackedSources;
import org.megaspark.draw.StutteringSource;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.source.RowSource;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;

/** A kind of source that the product does not know goes through all that boxes go through. */
class SecondSourceTest {
  private static final Layout PLANE = ints(2, 64);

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

  @Test
  void itIsFingerprintedOnlyIfItMayRepeatOrMeetAnother() {
    DiagonalSource plain = new DiagonalSource(0, 1L << 40, false);
    assertThat(overlapping(plain)).isEmpty();
    assertThat(overlapping(new DiagonalSource(0, 1L << 40, true)))
        .containsExactly(new RoundPlan.Span(0, 1));
    assertThat(overlapping(plain, plain)).containsExactly(new RoundPlan.Span(0, 2));
    assertThat(overlapping(plain, square())).containsExactly(new RoundPlan.Span(0, 2));
  }

  @ParameterizedTest
  @CsvSource({
    "sifted, false", "known repeats, false", "exchange, false",
    "sifted, true", "known repeats, true", "exchange, true"
  })
  void roundsGiveTheUnionWithABoxAndEachFileAgain(String way, boolean wasteful) throws Exception {
    PackedSources sources = packed(square(), new DiagonalSource(-1000, 3000, wasteful));
    Drawing drawing = new Drawing(spark, folder, PLANE);
    if (way.equals("exchange")) {
      drawing.byExchange();
    }
    int files = way.equals("sifted") ? 1 : 7;
    assertThat(drawing.upTo(1500, sources, files).rows()).hasSize(1500);
    List<Model> rows = drawing.upTo(9999, sources, files).rows();
    assertThat(new HashSet<>(rows)).hasSameSizeAs(rows).isEqualTo(union());

    RoundResult first = drawing.rounds.get(0);
    assertThat(
            drawing.runner.redraw(
                first.plan(), first.files(), sources, List.of(), PLANE, drawing.samples))
        .isEqualTo(first.files());
  }

  @Test
  void theFirstRowsAreDrawnAgainAsTheyWereWritten() throws Exception {
    Formula formula =
        RandomFormulas.read(
            "(declare-const x0 Int) (declare-const x1 Int) (assert (>= (* x0 x1) 0))");
    PackedSources sources = packed(square(), new DiagonalSource(-1000, 3000, true));
    Drawing drawing = new Drawing(spark, folder, PLANE).upTo(4, sources, 1).upTo(9, sources, 2);
    Evaluator evaluator = new Evaluator(formula);
    Coverage expected = new Coverage(formula);
    drawing.rows().forEach(row -> expected.add(evaluator.evaluate(row)));
    FirstRows first = new FirstRows(drawing.samples, spark.hadoopConfiguration());
    assertThat(first.coverage(formula, sources, drawing.rounds, PLANE, 9).masks())
        .isEqualTo(expected.masks());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theStreamGivesTheUnionWithNoSpark(boolean wasteful) {
    PackedSources sources = packed(square(), new DiagonalSource(-1000, 3000, wasteful));
    ModelStream stream = new ModelStream(PLANE, 1);
    List<Model> rows = new ArrayList<>();
    assertThat(stream.next(sources, 1500, rows::add)).isEqualTo(1500);
    stream.next(sources, 9999, rows::add);
    assertThat(new HashSet<>(rows)).hasSameSizeAs(rows).isEqualTo(union());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBulkSourceFollowsTheSeedsAndGivesWayWhenItRunsDry(boolean onSpark) throws Exception {
    PackedSources sources = packed(square(), new StutteringSource(500));
    List<Model> rows = new ArrayList<>();
    if (onSpark) {
      rows.addAll(new Drawing(spark, folder, PLANE).upTo(2000, sources, 1).rows());
    } else {
      new ModelStream(PLANE, 1).next(sources, 2000, rows::add);
    }
    assertThat(rows).hasSize(1400).doesNotHaveDuplicates().startsWith(point(0, 0));
    assertThat(rows.subList(1, 501)).allMatch(row -> row.scalar(0).signum() < 0);
  }

  private static List<RoundPlan.Span> overlapping(RowSource... sources) {
    return RoundPlanner.plan(packed(sources), List.of(), 100_000_000, PLANE, 1)
        .orElseThrow()
        .overlapping();
  }

  private static PackedSources packed(RowSource... sources) {
    PackedSources packed = new PackedSources();
    Collections.addAll(packed, sources);
    return packed;
  }

  private static RowSource square() {
    return new BoxSource(box(List.of(slot(0, 29), slot(0, 29)), 2));
  }

  private static Set<Model> union() {
    Set<Model> union = new HashSet<>();
    IntStream.range(0, 900).forEach(cell -> union.add(point(cell / 30, cell % 30)));
    IntStream.range(-1000, 2000).forEach(at -> union.add(point(at, at)));
    return union;
  }

  private static Model point(long x, long y) {
    return Model.ofNumbers(List.of(BigInteger.valueOf(x), BigInteger.valueOf(y)));
  }
}
