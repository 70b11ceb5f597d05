package org.megaspark.round;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.draw.RandomRegions.box;
import static org.megaspark.draw.RandomRegions.ints;
import static org.megaspark.draw.RandomRegions.slot;

import java.io.File;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.box.BoxSource;
import org.megaspark.column.Layout;
import org.megaspark.dedup.Buckets;
import org.megaspark.draw.CyclingSource;
import org.megaspark.draw.PackedSources;
import org.megaspark.draw.RandomRegions;
import org.megaspark.draw.SourceSizes;
import org.megaspark.model.Model;
import org.megaspark.parquet.SampleFile;
import org.megaspark.region.Region;
import org.megaspark.region.Slot;

/** Files that come from drafts, against those that a repair draws with none. */
class DraftsTest {
  private static final Layout PLANE = ints(2, 64);
  private static final Region SQUARE = box(List.of(slot(0, 999), slot(0, 999)), 2);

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

  /** With the shorter period every draft has repeats, and with the longer one only the third. */
  @ParameterizedTest
  @ValueSource(longs = {700, 5000})
  void aBulkSourceIsDrawnAboutOnce(long period) throws Exception {
    PackedSources sources = cycling(SQUARE, period);
    Drawing drawing = new Drawing(spark, folder, PLANE);
    RoundPlan plan = plan(sources, PLANE, 8000, 2000);
    CyclingSource.DRAWN.set(0);
    drawing.rounds.add(drawing.run(plan, sources));

    assertThat(CyclingSource.DRAWN.get()).isBetween(8000L, 8000 + 2 * (plan.candidates() - 8000));
    assertThat(new HashSet<>(drawing.rows())).hasSize(8000);
    assertSameAsDrawnAgain(drawing, sources);
  }

  @Test
  void everyKindOfColumnIsCopiedToTheBytesThatDrawingGives() throws Exception {
    for (int seed = 0, tried = 0; tried < 8; seed++) {
      RandomRegions random = new RandomRegions(seed);
      Region region = random.region();
      if (region.capacity() > 10_000) {
        tried++;
        PackedSources sources = cycling(region, 300);
        Drawing drawing = new Drawing(spark, folder, random.layout());
        drawing.rounds.add(drawing.run(plan(sources, random.layout(), 3000, 1500), sources));
        List<Model> rows = drawing.rows();
        assertThat(new HashSet<>(rows)).as("seed %d", seed).hasSameSizeAs(rows);
        assertSameAsDrawnAgain(drawing, sources);
      }
    }
  }

  @Test
  void wideBoxesThatOverlapGiveTheirUnionOverSeveralRounds() throws Exception {
    List<Region> regions = new ArrayList<>();
    for (int low : new int[] {0, 30}) {
      List<Slot> slots = new ArrayList<>(Collections.nCopies(2, slot(low, low + 59)));
      slots.addAll(Collections.nCopies(14, slot(5, 5)));
      regions.add(box(slots, 2));
    }
    Drawing drawing = new Drawing(spark, folder, ints(16, 64));
    List<Model> rows = drawing.upTo(3000, regions, 40).upTo(9999, regions, 4).rows();

    assertThat(new HashSet<>(rows)).hasSize(2 * 3600 - 900).hasSameSizeAs(rows);
    assertSameAsDrawnAgain(drawing, RandomRegions.sources(regions));
  }

  /** As a retry does, or the slower of two twins. */
  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void aTaskWhoseDraftIsGoneWritesTheSameFile(int repeats) throws Exception {
    PackedSources sources = cycling(SQUARE, Long.MAX_VALUE);
    Shipment shipment =
        new Shipment(
            plan(sources, PLANE, 4000, 2000),
            null,
            sources,
            List.of(),
            PLANE,
            new Path(folder.toURI()),
            spark.hadoopConfiguration());
    BitSet offsets = new BitSet();
    offsets.set(1023, 1023 + repeats);
    WrittenFile draft = shipment.writeDraft(1, new Buckets(PLANE, 1, Buckets.Detail.FULL));
    assertThat(folder.list()).singleElement().matches(FileNames::isOurs);

    SampleFile first = shipment.finishDraft(1, draft, offsets).file();
    assertThat(first.rows()).isEqualTo(2000 - repeats);
    assertThat(shipment.finishDraft(1, draft, offsets).file()).isEqualTo(first);
    assertThat(folder.list()).containsExactly(first.name());
  }

  @Test
  void thePlannerCutsCostlyRowsIntoWholeDraftsAndAFewMoreIntoOneFile() {
    PackedSources sources = cycling(box(List.of(slot(0, 1L << 30), slot(0, 999)), 2), 1000);
    RoundPlan plan = RoundPlanner.plan(sources, List.of(), 3_000_000, PLANE, 1).orElseThrow();

    assertThat(plan.candidatesPerFile()).isEqualTo(1_000_000);
    assertThat(Drafts.pay(new SourceSizes(sources, PLANE))).isTrue();
    assertThat(Drafts.count(plan, plan.candidates())).isEqualTo(3);

    SampleFile all = new SampleFile("all", plan.rows(), 0, "");
    List<RoundResult> earlier = List.of(new RoundResult(plan, plan.rows(), List.of(all)));
    assertThat(RoundPlanner.plan(sources, earlier, 5, PLANE, 1).orElseThrow().files()).isOne();
  }

  private static PackedSources cycling(Region region, long period) {
    PackedSources sources = new PackedSources();
    sources.add(new CyclingSource(new BoxSource(region), period));
    return sources;
  }

  private static RoundPlan plan(PackedSources sources, Layout layout, long rows, long perFile) {
    RoundPlan whole = RoundPlanner.plan(sources, List.of(), rows, layout, 1).orElseThrow();
    return new RoundPlan(
        whole.scheme(),
        whole.round(),
        whole.randomSeed(),
        whole.regions(),
        rows,
        rows + 100,
        perFile,
        whole.shares(),
        whole.overlapping());
  }

  private static void assertSameAsDrawnAgain(Drawing drawing, PackedSources sources)
      throws Exception {
    for (int round = 0; round < drawing.rounds.size(); round++) {
      RoundResult stored = drawing.rounds.get(round);
      assertThat(
              drawing.runner.redraw(
                  stored.plan(),
                  stored.files(),
                  sources,
                  drawing.rounds.subList(0, round),
                  drawing.layout,
                  drawing.samples))
          .isEqualTo(stored.files());
    }
  }
}
