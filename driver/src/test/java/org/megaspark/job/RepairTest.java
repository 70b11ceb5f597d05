package org.megaspark.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.api.CorpusJob;
import org.megaspark.api.FormulaResult;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.history.CorpusManifest.Summary;
import org.megaspark.history.History;
import org.megaspark.history.Status;
import org.megaspark.storage.DamagedException;

/** Committed files that are lost, cut or changed, and what the next run makes of them. */
class RepairTest extends JobHarness {
  private static final Path FIXTURES = Path.of("src/test/fixtures");

  @Test
  void lostCutAndGrownFilesOfAFinishedFormulaComeBackByteForByte() throws Exception {
    write("a", WIDE);
    choices = new ChosenSettings(null, null, null, List.of("x"));
    sample(30);
    more(20);
    more(10);
    Map<String, String> whole = digests("a");
    Files.delete(file("a", 0));
    cut(file("a", 1));
    Files.write(file("a", 2), new byte[100_000]);

    JobResult result = resume(null);

    assertThat(outcomes(result)).containsExactly("a complete 60");
    assertThat(message(result))
        .isEqualTo(
            "drew again, with the same rows: %s (missing), %s (cut), %s (grown)",
            name("a", 0), name("a", 1), name("a", 2));
    assertThat(result.manifest().newRows()).isZero();
    assertThat(digests("a")).isEqualTo(whole);
    assertThat(message(resume(null))).isEmpty();
  }

  @Test
  void moreRepairsBeforeItAdds() throws Exception {
    write("a", WIDE);
    sample(30);
    List<String> rows = rows("a");
    PathUtils.deleteDirectory(out.resolve("a/samples"));

    assertThat(message(more(10))).contains(name("a", 0) + " (missing)");

    assertHolds("a", 40, IS_WIDE);
    assertThat(rows("a").subList(0, 30)).isEqualTo(rows);
  }

  @Test
  void aChangeInPlaceIsFoundByChecksums() throws Exception {
    write("a", WIDE);
    sample(30);
    more(10);
    Map<String, String> whole = digests("a");
    flip(file("a", 1), 60);

    List<FormulaResult> results =
        CorpusJob.of(List.of(), location).withChecksums().resume(spark(), 40);

    assertThat(results.get(0).message()).endsWith("rows: " + name("a", 1) + " (changed)");
    assertThat(digests("a")).isEqualTo(whole);
  }

  @ParameterizedTest
  @ValueSource(strings = {"corpus-0.1.0", "corpus-0.1.0-kinds", "corpus-0.1.0-distinct"})
  void filesOfTheFirstReleaseComeBackWithTheirRows(String fixture) throws Exception {
    PathUtils.copyDirectory(FIXTURES.resolve(fixture), out);
    Map<String, List<String>> rows = new TreeMap<>();
    Map<String, Map<String, String>> records = new TreeMap<>();
    for (StoredFormula formula : corpus().formulas()) {
      if (formula.manifest().rows() > 0) {
        rows.put(formula.id(), rows(formula.id()));
        records.put(formula.id(), digests(formula.id() + "/rounds"));
        cut(file(formula.id(), 0));
        Files.delete(file(formula.id(), 1));
      }
    }

    JobResult result = run(List.of(), true, null, null);

    assertThat(result.formulas())
        .filteredOn(formula -> formula.rows() > 0)
        .hasSameSizeAs(rows.keySet())
        .allMatch(formula -> formula.status() == Status.COMPLETE && formula.newRows() == 0);
    for (String id : rows.keySet()) {
      assertThat(rows(id)).as(id).isEqualTo(rows.get(id));
      assertThat(digests(id + "/rounds")).containsAllEntriesOf(records.get(id));
    }
    assertThat(faults()).isEmpty();
  }

  @Test
  void aRepairThatCrashesAtAnyStepIsFinishedByTheNextRun() throws Exception {
    int steps = 0;
    for (boolean crashed = true; crashed; steps++) {
      moveOutput("crash" + steps);
      PathUtils.copyDirectory(FIXTURES.resolve("corpus-0.1.0-distinct"), out);
      PathUtils.deleteDirectory(out.resolve("pairs"));
      List<String> rows = rows("keyed");
      cut(file("keyed", 1));
      location = CrashingStore.SCHEME + "://" + out;
      CrashingStore.crashAfter(steps);
      try {
        run(List.of(), true, null, null);
      } catch (IOException e) {
        assertThat(e).hasStackTraceContaining("the store has crashed");
      } finally {
        crashed = CrashingStore.recover();
      }

      JobResult result = run(List.of(), true, null, null);

      assertThat(outcomes(result)).as("after step %d", steps).containsExactly("keyed complete 70");
      assertThat(rows("keyed")).as("after step %d", steps).isEqualTo(rows);
      assertThat(digests("keyed/samples")).hasSize(2);
      assertThat(faults()).as("after step %d", steps).isEmpty();
    }
    assertThat(steps).isGreaterThan(15);
  }

  @Test
  void aFileThatCannotBeDrawnAgainFailsItsFormulaUntilTheCauseIsGone() throws Exception {
    write("a", WIDE);
    sample(30);
    Map<String, String> whole = digests("a/samples");
    Path regions = out.resolve("a/regions/000000.parquet");
    byte[] sound = Files.readAllBytes(regions);
    flip(regions, sound.length / 3);
    cut(file("a", 0));

    JobResult result = resume(null);

    assertThat(outcomes(result)).containsExactly("a failed 30");
    assertThat(result.manifest().ok()).isFalse();
    assertThat(manifest("a").status()).isEqualTo(Status.FAILED);
    assertThat(message(result))
        .contains("cannot draw " + name("a", 0) + " (cut) again", regions.toString(), "restore it");
    Files.write(regions, sound);
    assertThat(outcomes(resume(null))).containsExactly("a complete 30");
    assertThat(digests("a/samples")).isEqualTo(whole);
  }

  @Test
  void aChangeThatCouldNotBeRepairedIsNotForgotten() throws Exception {
    write("a", WIDE);
    sample(30);
    Map<String, String> whole = digests("a/samples");
    Path regions = out.resolve("a/regions/000000.parquet");
    Path away = Files.move(regions, folder.resolve("away"));
    flip(file("a", 0), 60);
    CorpusJob.of(List.of(), location).withChecksums().resume(spark(), 30);
    assertThat(manifest("a").status()).isEqualTo(Status.FAILED);

    Files.move(away, regions);

    assertThat(message(resume(null))).endsWith("rows: " + name("a", 0) + " (changed)");
    assertThat(digests("a/samples")).isEqualTo(whole);
  }

  @Test
  void aPlanThatGivesOtherRowsReplacesNothing() throws Exception {
    write("a", WIDE);
    sample(30);
    more(10);
    cut(file("a", 1));
    Map<String, String> before = digests("a/samples");
    Path record = out.resolve("a/rounds/000001.json");
    String sound = Files.readString(record).replace("record_crc32c", "unsealed");

    Files.writeString(record, sound.replaceAll("(\"(from|to)\" : )", "$11"));
    assertThat(message(resume(null))).contains("cannot draw", "describes other rows");
    Files.writeString(record, sound.replace("\"scheme\" : 1", "\"scheme\" : 99"));
    assertThat(message(resume(null))).contains("cannot draw", "drawing scheme 99");

    assertThat(manifest("a").status()).isEqualTo(Status.FAILED);
    assertThat(digests("a/samples")).isEqualTo(before);
  }

  @Test
  void whatCannotBeMadeAgainFailsAFinishedFormula() throws Exception {
    for (String id : List.of("a", "b", "c", "d")) {
      write(id, WIDE);
    }
    sample(5);
    Files.delete(out.resolve("a/regions/000000.parquet"));
    cut(out.resolve("b/regions/000000.parquet"));
    edit("c/rounds/000000.json", "\"origin\"", "\"oriGin\"");

    JobResult result = resume(null);

    assertThat(result.formulas())
        .extracting(Summary::status)
        .containsExactly(Status.FAILED, Status.FAILED, Status.FAILED, Status.COMPLETE);
    assertThat(result.formulas().get(0).message()).contains("a/regions/000000.parquet is missing");
    assertThat(result.formulas().get(2).message())
        .contains("c/rounds/000000.json has changed: its checksum differs; restore it");
    assertThat(run(List.of(), true, null, null).formulas())
        .as("with no input")
        .extracting(Summary::message)
        .containsExactlyInAnyOrderElementsOf(
            result.formulas().stream().map(Summary::message).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "'\"to\" : 10', '\"to\" : 11', its shares add up to",
    "'\"count\" : 7', '\"count\" : 6', its plan and its files disagree",
    "'\"regions\" : 21', '\"regions\" : 20', its plan and its files disagree",
    "-000000.parquet, -000001.parquet, its plan and its files disagree",
    "'\"drawn\" : 120', '\"drawn\" : 100', 'have drawn 262 rows, and the manifest says 282'",
    "'\"number\" : 1', '\"number\" : 0', another round's number",
    "origin, oriGin, a field is missing"
  })
  void aChangedRecordOfTheFirstReleaseAddsNoRows(String old, String changed, String cause)
      throws Exception {
    PathUtils.copyDirectory(FIXTURES.resolve("corpus-0.1.0-overlapping"), out);
    PathUtils.deleteDirectory(out.resolve("triangle"));
    Map<String, String> whole = digests("cells/samples");
    edit("cells/rounds/000001.json", old, changed);

    JobResult result = run(List.of(), true, null, 5L);

    assertThat(result.manifest().ok()).isFalse();
    assertThat(message(result)).contains(cause, "rounds", "restore");
    assertThat(digests("cells/samples")).isEqualTo(whole);
  }

  @Test
  void noChangeToAByteOfARecordGivesAnotherHistory() throws Exception {
    write("a", WIDE);
    sample(5);
    StoredFormula stored = stored("a");
    History sound = stored.rounds();
    Path record = out.resolve("a/rounds/000000.json");
    int refused = 0;
    for (int at = 0; at < Files.size(record); at++) {
      flip(record, at);
      try {
        assertThat(stored.regions()).isNotEmpty();
        assertThat(stored.rounds()).as("byte %d", at).isEqualTo(sound);
      } catch (DamagedException e) {
        assertThat(e).hasMessageContainingAll(record.toString(), "restore it");
        refused++;
      }
      flip(record, at);
    }
    assertThat(refused).isGreaterThan((int) Files.size(record) - 40);
  }

  @Test
  void aDamagedScriptIsRestoredFromItsInputAndNeverSampled() throws Exception {
    write("a", WIDE);
    write("b", "(assert false)");
    sample(5);
    Map<String, String> whole = digests("a");
    edit("a/formula.smt2", "700000", "800000");
    edit("b/formula.smt2", "false", "true");

    JobResult alone = run(List.of(), true, null, null);
    assertThat(outcomes(alone)).containsExactly("a failed 5", "b failed 0");
    assertThat(message(alone)).contains("a/formula.smt2 is missing or has changed");

    Files.delete(out.resolve("b/formula.smt2"));
    JobResult given = resume(null);
    assertThat(outcomes(given)).containsExactly("a complete 5", "b unsat 0");
    assertThat(message(given)).isEqualTo("restored formula.smt2 from the input");
    assertThat(digests("a")).isEqualTo(whole);
    assertThat(faults()).isEmpty();
  }

  @Test
  void anAlteredManifestIsRebuilt() throws Exception {
    write("a", WIDE);
    sample(5);
    Map<String, String> whole = digests("a");
    for (String word : List.of("\"files\"", "\"bytes\"", "complete")) {
      edit("a/manifest.json", word, word.equals("complete") ? "exhausted" : "\"other\"");
      assertThat(faults()).as(word).isNotEmpty();
      assertThat(outcomes(resume(null))).containsExactly("a complete 5");
      assertThat(digests("a")).isEqualTo(whole);
    }
  }

  @Test
  void onlyNamesThatARunMakesAreDeleted() throws Exception {
    write("a", WIDE);
    sample(5);
    String part = "part-000009-0123abcd-000000.parquet";
    String attempt = ".123e4567-e89b-12d3-a456-426614174000.tmp";
    List<String> users =
        List.of(
            "samples/notes.txt",
            "samples/mine.parquet",
            "samples/.notes.tmp",
            "samples/part-00000-mine.snappy.parquet",
            "samples/" + part + ".bak",
            "samples/part-000008-0123abcd-000000.parquet/inside",
            "regions/20240101.parquet",
            "regions/plots/000001.parquet");
    List<String> ours =
        List.of(
            "samples/" + part,
            "samples/." + part + attempt,
            "samples/." + part + ".redrawn",
            "samples/.." + part + ".redrawn" + attempt,
            "regions/000007.parquet");
    for (List<String> names : List.of(users, ours)) {
      for (String name : names) {
        Files.createDirectories(out.resolve("a").resolve(name).getParent());
        Files.writeString(out.resolve("a").resolve(name), "text");
      }
    }

    assertThat(outcomes(more(5))).containsExactly("a complete 10");

    assertThat(digests("a").keySet()).containsAll(users).doesNotContainAnyElementsOf(ours);
  }

  private static String message(JobResult result) {
    return result.formulas().get(0).message();
  }

  private String name(String id, int number) throws IOException {
    return "samples/" + manifest(id).files().get(number).name();
  }

  private Path file(String id, int number) throws IOException {
    return out.resolve(id).resolve(name(id, number));
  }

  private void edit(String name, String old, String changed) throws IOException {
    String text = Files.readString(out.resolve(name));
    assertThat(text).contains(old);
    Files.writeString(out.resolve(name), text.replace(old, changed));
  }

  private static void cut(Path file) throws IOException {
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 40));
  }

  private static void flip(Path file, int at) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[at] ^= 1;
    Files.write(file, bytes);
  }
}
