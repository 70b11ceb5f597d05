package org.megaspark.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.megaspark.column.Layout;
import org.megaspark.round.RoundPlan;
import org.megaspark.round.RoundRunner;
import org.megaspark.testing.RandomFormulas;

/** Whole jobs whose rows come from a mix. */
class MixedJobTest extends JobHarness {
  private static final String XY = "(declare-const x Int)(declare-const y Int)";

  /** A thin ring, which takes chains. */
  private static final String RING =
      XY
          + "(declare-const z Int)(assert (and (<= 0 x 99999) (<= 0 y 99999) (<= 0 z 99999) (<= 999000000 (+ (* x x) (* y y) (* z z)) 1000000000)))";

  @Test
  void theManifestCountsTheSolutionsWhereThatIsKnown() throws Exception {
    write("few", XY + "(assert (and (<= 0 x 99) (<= 0 y 99) (< x y)))");
    write("many", XY + "(assert (< x y))");
    write("none", XY + "(assert (< x y x))");
    write("ring", RING);
    assertThat(outcomes(sample(6000)))
        .containsExactly(
            "few exhausted 4950", "many complete 6000", "none unsat 0", "ring complete 6000");
    assertHolds("few", 4950, "x >= 0 and x < y and y <= 99");
    assertThat(manifest("few").solutions()).isEqualTo(4950);
    assertThat(manifest("none").solutions()).isZero();
    assertThat(manifest("ring").solutions()).isNull();
    assertThat(Files.readString(out.resolve("many/manifest.json")))
        .containsPattern("\"solutions\" ?: \"170141183460469231722463931679029329920\"");
  }

  @Test
  void extensionsUseUpACountedFormulaExactly() throws Exception {
    write("f", XY + "(assert (and (<= 0 x 299) (<= 0 y 299) (distinct x y)))");
    sample(500);
    assertThat(outcomes(more(60_000))).containsExactly("f complete 60500");
    assertThat(outcomes(more(60_000))).containsExactly("f exhausted 89700");
    assertHolds("f", 89_700, "x <> y and least(x, y) >= 0 and greatest(x, y) <= 299");
    assertThat(manifest("f").counts().searches()).isOne();
  }

  @Test
  void aCorpusThatDoublesGetsANewMixAndASmallAdditionDoesNot() throws Exception {
    write("f", WIDE);
    sample(4);
    resume(3000L);
    more(10);
    assertThat(manifest("f").counts().searches()).isEqualTo(2);
    assertHolds("f", 3010, IS_WIDE);
  }

  @Test
  void distinctOnCountsCombinationsAndStillVariesTheRest() throws Exception {
    choices = new ChosenSettings(null, null, null, List.of("x"));
    write("f", XY + "(assert (and (<= 0 x 999) (<= (* 1000 x) y 2000000) (distinct (mod x 3) 0)))");
    assertThat(outcomes(sample(5000))).containsExactly("f exhausted 666");
    assertThat(manifest("f").solutions()).isEqualTo(666);
    assertThat(
            query(
                "select count(distinct x), count(distinct y) > 500 from '"
                    + out
                    + "/f/samples/*.parquet'"))
        .containsExactly("666 true");
  }

  @Test
  void scalarsAreEvenBesideTablesWhetherRungsTakeThoseOrNot() throws Exception {
    String scalars =
        XY
            + "(declare-const z Int)(assert (and (<= 0 x 999) (<= 0 y 999) (<= 0 z 999) (distinct x y z) (< (+ x y z) 1500)))";
    String arrays =
        "(declare-const a (Array Int Int))(declare-const b (Array Int Int))(declare-const i Int)";
    write("compared", scalars + arrays + "(assert (and (<= 0 i 9) (= b (store a i 7))))");
    write(
        "read",
        scalars
            + arrays
            + "(assert (and (<= 0 i 9) (< 0 (select a i) (select (store a 4 50) 3) (select b 2) 100)))");
    assertThat(outcomes(sample(30_000)))
        .containsExactly("compared complete 30000", "read complete 30000");
    for (String id : List.of("compared", "read")) {
      assertThat(stored(id).regions().mix().orElseThrow().fields().areWhole())
          .isEqualTo(id.equals("read"));
      assertThat(
              query(
                  "select count(*) between 4500 and 5500 from '%s/%s/samples/*.parquet' group by x < y, y < z, x < z"
                      .formatted(out, id)))
          .hasSize(6)
          .containsOnly("true");
    }
    assertThat(faults()).isEmpty();
  }

  @Test
  void chainsGiveTheSameRowsInAnyNumberOfFilesAndAgainForRepair() throws Exception {
    write("f", RING);
    sample(150_000);
    assertHolds("f", 150_000, "x * x + y * y + z * z between 999000000 and 1000000000");
    Map<String, String> written = digests("f/samples");
    Files.delete(out.resolve("f/samples").resolve(manifest("f").files().get(0).name()));
    resume(null);
    assertThat(digests("f/samples")).isEqualTo(written);

    Layout layout =
        Layout.of(RandomFormulas.read(RING).symbols(), manifest("f").widths(), List.of());
    Path again = Files.createDirectory(folder.resolve("again"));
    RoundPlan plan = stored("f").rounds().draws().get(0).plan();
    RoundPlan cut =
        new RoundPlan(
            plan.scheme(),
            0,
            plan.randomSeed(),
            plan.regions(),
            plan.rows(),
            200_000,
            23_456,
            plan.shares(),
            plan.overlapping());
    new RoundRunner(spark())
        .run(
            cut,
            stored("f").regions().sources(),
            List.of(),
            layout,
            new org.apache.hadoop.fs.Path(again.toUri()),
            rows -> {});
    assertThat(query("from '" + again + "/*.parquet'").equals(rows("f"))).isTrue();
  }
}
