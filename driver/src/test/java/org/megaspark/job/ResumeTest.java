package org.megaspark.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.megaspark.history.FormulaManifest;
import org.megaspark.history.FormulaManifest.DataFile;
import org.megaspark.inspect.FormulaChoice;
import org.megaspark.search.Strategy;
import org.megaspark.storage.RefusedException;

class ResumeTest extends JobHarness {
  private static final String TEN = "(declare-const x Int) (assert (<= 1 x 10))";

  @Test
  void finishedFormulasAreSkippedAndNewInputsTaken() throws Exception {
    write("a", WIDE);
    write("b", TEN);
    write("c", "(assert false)");
    resume(40L);
    List<Map<String, String>> before = List.of(digests("a"), digests("b"), digests("c"));
    write("d", WIDE);

    JobResult result = resume(null);

    assertThat(outcomes(result))
        .containsExactly("a complete 40", "b exhausted 10", "c unsat 0", "d complete 40");
    assertThat(result.manifest().newRows()).isEqualTo(40);
    assertThat(List.of(digests("a"), digests("b"), digests("c"))).isEqualTo(before);
  }

  @Test
  void aLargerCountExtendsAndASmallerOneRemovesNothing() throws Exception {
    write("a", WIDE);
    write("b", TEN);
    sample(4);
    List<String> first = rows("a");
    assertThat(outcomes(resume(3000L))).containsExactly("a complete 3000", "b exhausted 10");
    assertThat(outcomes(resume(2L))).containsExactly("a complete 3000", "b exhausted 10");
    assertHolds("a", 3000, IS_WIDE);
    assertHolds("b", 10, "x between 1 and 10");
    assertThat(rows("a").subList(0, 4)).isEqualTo(first);
  }

  @Test
  void aMuchLargerCorpusGetsMoreRegionsButASmallAdditionNeedsNoSearch() throws Exception {
    choices = new ChosenSettings(Strategy.BOXES, null, null, null);
    write("a", "(declare-const x Int) (declare-const y Int) (assert (< 0 (* 3 x) y))");
    sample(4);
    resume(3000L);
    int regions = manifest("a").counts().regions();
    more(10);
    assertThat(manifest("a").counts().regions()).isEqualTo(regions).isGreaterThanOrEqualTo(100);
    assertHolds("a", 3010, "x > 0 and 3 * x::hugeint < y");
  }

  @Test
  void moreAddsNewRowsInFilesMarkedWithTheirBatch() throws Exception {
    write("a", WIDE);
    more(500);
    Map<String, String> old = digests("a/samples");
    Files.delete(in.resolve("a.smt2"));

    JobResult result = run(List.of(), false, null, 300L);

    assertHolds("a", 800, IS_WIDE);
    assertThat(digests("a/samples")).containsAllEntriesOf(old);
    List<DataFile> marked =
        manifest("a").files().stream()
            .filter(file -> file.batch() == result.manifest().batch())
            .toList();
    assertThat(marked).noneMatch(file -> old.containsKey(file.name()));
    assertThat(marked.stream().mapToLong(DataFile::rows).sum())
        .isEqualTo(result.manifest().newRows())
        .isEqualTo(300);
  }

  @Test
  void aFormulaThatIsNoInputStaysInTheTopManifest() throws Exception {
    write("a", "(oops");
    write("b", TEN);
    sample(4);
    JobResult result = run(List.of(in + "/b.smt2"), false, null, 2L);
    assertThat(outcomes(result)).containsExactly("b complete 6");
    assertThat(result.manifest().statuses())
        .containsEntry("invalid", 1L)
        .containsEntry("complete", 1L);
    assertThat(result.manifest().ok()).isTrue();
  }

  @Test
  void aChangedFormulaKeepsItsRowsButOneWithNoneStartsAgain() throws Exception {
    write("a", WIDE);
    write("b", "(oops");
    sample(5);
    Map<String, String> before = digests("a");
    write("a", TEN);
    write("b", TEN);

    JobResult result = resume(8L);

    assertThat(outcomes(result)).containsExactly("a failed 5", "b complete 8");
    assertThat(result.formulas().get(0).message()).contains("has changed");
    assertThat(digests("a")).isEqualTo(before);
    assertThat(out.resolve("b/formula.smt2")).hasContent(TEN);
    PathUtils.deleteDirectory(out.resolve("a"));
    assertThat(outcomes(resume(null))).containsExactly("a complete 8", "b complete 8");
  }

  @Test
  void aClashingOptionIsRefusedAndAnAbsentOneInherited() throws Exception {
    write("a", WIDE);
    choices = new ChosenSettings(Strategy.MEGAB, 7L, 12, List.of("x"));
    sample(5);
    Map<String, String> before = digests("a");
    Map<String, ChosenSettings> clashes =
        Map.of(
            "--strategy auto", new ChosenSettings(Strategy.AUTO, null, null, null),
            "--random-seed 8", new ChosenSettings(null, 8L, null, null),
            "--int-bits 64", new ChosenSettings(null, null, 64, null),
            "--distinct-on y", new ChosenSettings(null, null, null, List.of("y")));
    clashes.forEach(
        (flag, clash) -> {
          choices = clash;
          assertThatThrownBy(() -> more(5))
              .isInstanceOf(RefusedException.class)
              .hasMessageContaining(flag);
        });
    assertThat(digests("a")).isEqualTo(before);
    choices = ChosenSettings.NONE;
    more(200);
    assertHolds("a", 205, IS_WIDE + " and x < 2048");
    assertThat(query("select count(distinct x) from '" + out + "/a/samples/*.parquet'"))
        .containsExactly("205");
  }

  @Test
  void tornManifestsAreRebuiltAndStrayFilesRemoved() throws Exception {
    write("a", WIDE);
    sample(20);
    List<String> rows = rows("a");
    cut(out.resolve("manifest.json"));
    cut(out.resolve("a/manifest.json"));
    Files.writeString(out.resolve("a/samples/part-000009-0123abcd-000000.parquet"), "stray");
    Files.writeString(out.resolve("report.html"), "kept");
    assertThat(stored("a").manifest().rows()).isEqualTo(20);

    assertThat(outcomes(resume(null))).containsExactly("a complete 20");

    assertHolds("a", 20, IS_WIDE);
    assertThat(rows("a")).isEqualTo(rows);
    assertThat(out.resolve("report.html")).hasContent("kept");
  }

  @Test
  void damageToCommittedFilesCostsThatFormulaAndNoRow() throws Exception {
    for (String id : List.of("a", "b", "c")) {
      write(id, WIDE);
    }
    sample(20);
    cut(out.resolve("a/rounds/000000.json"));
    cut(out.resolve("b/regions/000000.parquet"));
    List<Map<String, String>> before = List.of(digests("a/samples"), digests("b/samples"));

    JobResult result = more(5);

    assertThat(outcomes(result)).containsExactly("a failed 0", "b failed 20", "c complete 25");
    assertThat(result.formulas().get(0).message()).contains("rounds/000000.json is missing or cut");
    assertThat(result.formulas().get(1).message())
        .contains("regions/000000.parquet is missing or cut");
    assertThat(List.of(digests("a/samples"), digests("b/samples"))).isEqualTo(before);
  }

  @Test
  void aFolderAboveOrInsideACorpusIsNotResumed() throws Exception {
    Files.createDirectory(in.resolve("family"));
    write("family/a", WIDE);
    write("b", WIDE);
    moveOutput("runs/first");
    sample(20);
    Path corpus = out;
    Map<String, String> before = digests("");

    for (String other : List.of("runs", "runs/first/family")) {
      moveOutput(other);
      assertThatThrownBy(() -> more(5))
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("not a corpus");
    }
    moveOutput("runs/first");
    assertThat(digests("")).isEqualTo(before);
    FormulaChoice nested =
        FormulaChoice.of(
            corpus.resolve("family/a").toString(), spark().hadoopConfiguration(), null);
    assertThat(nested.single().id()).isEqualTo("family/a");
    assertThat(nested.corpus().manifest()).isPresent();
  }

  @Test
  void withNoInputAFormulaThatHasNoRoundYetIsAProblem() throws Exception {
    write("a", WIDE);
    sample(20);
    Files.writeString(Files.createDirectory(out.resolve("b")).resolve("formula.smt2"), WIDE);

    JobResult result = run(List.of(), true, null, null);
    assertThat(outcomes(result)).containsExactlyInAnyOrder("a complete 20", "b failed 0");
    assertThat(result.manifest().ok()).isFalse();
  }

  @Test
  void rowsThatWereBrokenOffKeepTheirColumns() throws Exception {
    write("a", "(declare-const x Int)(assert (<= 0 x 9))");
    sample(20);
    Files.delete(out.resolve("a/manifest.json"));
    Files.delete(out.resolve("a/rounds/000001.json"));

    FormulaManifest manifest = stored("a").manifest();
    assertThat(manifest.status() + " " + manifest.rows()).isEqualTo("failed 10");
    assertThat(manifest.columns()).extracting(FormulaManifest.Column::symbol).containsExactly("x");
  }

  private static void cut(Path file) throws IOException {
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 40));
  }
}
