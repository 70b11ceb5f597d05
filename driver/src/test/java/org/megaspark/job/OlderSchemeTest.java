package org.megaspark.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.dedup.Sieve;
import org.megaspark.draw.Drawer;
import org.megaspark.draw.PackedSources;
import org.megaspark.draw.Schedule;
import org.megaspark.draw.SourceSizes;
import org.megaspark.draw.WaterFilling;
import org.megaspark.history.FormulaManifest;
import org.megaspark.judge.Judge;
import org.megaspark.parquet.BatchReader;
import org.megaspark.round.Schemes;
import org.megaspark.script.ScriptReader;
import org.megaspark.term.Formula;
import org.megaspark.term.Symbol;

/** Corpora whose rows this version cannot draw, and so has to read. */
class OlderSchemeTest extends JobHarness {
  private static final String XY = "(declare-const x Int) (declare-const y Int)";

  /** 30,000 solutions. */
  private static final String SMALL = square(200);

  @ParameterizedTest
  @CsvSource({"200, 5000, 300", "1400, 1100000, 200000"})
  void aFiniteFormulaIsExtendedToItsLastSolution(int side, long old, long more) throws Exception {
    age(square(side), old, Drawer.SCHEME - 1);
    assertThatTodaysRowsDiffer();
    Map<String, String> before = digests("a/samples");
    String sound =
        "least(x, y) between 0 and %d and greatest(x, y) < %d".formatted(side / 2 - 1, side);

    assertThat(outcomes(more(more))).containsExactly("a complete " + (old + more));
    assertHolds("a", old + more, sound);
    long all = 3L * side * side / 4;
    assertThat(outcomes(resume(2 * all))).containsExactly("a exhausted " + all);
    assertHolds("a", all, sound);
    assertThat(digests("a/samples")).containsAllEntriesOf(before);
    assertThat(faults()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (declare-const y Int) (assert (< (- 1000000) y x))                                   | x | 10000
          (declare-const y Int) (assert (<= 100000000000000000000 y 100000000000000000001))    |   | 20000
          (declare-const y Int) (assert (<= 1 (- y 1%s) 2))                                    |   | 20000
          (declare-fun f (Int) Int) (assert (<= 1 (f x) 2))                                    |   | 20000
          (declare-const y Bool)                                                               |   | 20000
          """)
  void storedRowsOfAnyColumnMeetDrawnOnes(String rest, String distinctOn, int all)
      throws Exception {
    choices = new ChosenSettings(null, null, null, distinctOn == null ? null : List.of(distinctOn));
    age(
        "(declare-const x Int) (assert (<= 1 x 10000))" + rest.formatted("0".repeat(50)),
        5000,
        Drawer.SCHEME - 1);
    assertThatTodaysRowsDiffer();
    assertThat(outcomes(more(50_000))).containsExactly("a exhausted " + all);
    assertHolds("a", all, "x between 1 and 10000");
    assertThat(faults()).isEmpty();
  }

  @Test
  void theCoverageIsThatOfTheRowsInTheFiles() throws Exception {
    age(WIDE, 3, Drawer.SCHEME - 1);
    more(2);
    Judge judge = new Judge(formula());
    readRows(batch -> judge.cover(batch, 0, batch.rows()));
    assertThat(manifest("a").coverage().rows()).isEqualTo(5);
    assertThat(manifest("a").coverage().percent())
        .isCloseTo(judge.coverage().percent(), within(0.005));
  }

  @Test
  void aLaterRoundIsRepairedWithTheHelpOfTheOldFiles() throws Exception {
    age(SMALL, 5000, Drawer.SCHEME - 1);
    more(200);
    more(200);
    Map<String, String> whole = digests("a");
    List<FormulaManifest.DataFile> files = manifest("a").files();
    Files.delete(file(files.size() - 1));
    Files.delete(file(files.size() - 2));
    assertThat(outcomes(resume(null))).containsExactly("a complete 5400");
    assertThat(digests("a")).isEqualTo(whole);
  }

  /** A lost file shows in the listing, and a changed one only when a task reads it. */
  @ParameterizedTest
  @CsvSource({"200, 5000, missing", "200, 5000, changed", "1400, 1100000, changed"})
  void aDamagedOldFileStopsTheFormulaUntilItIsRestored(int side, long old, String damage)
      throws Exception {
    age(square(side), old, Drawer.SCHEME - 1);
    Path file = file(0);
    byte[] sound = Files.readAllBytes(file);
    if (damage.equals("missing")) {
      Files.delete(file);
    } else {
      byte[] changed = sound.clone();
      changed[40] ^= 1;
      Files.write(file, changed);
    }
    Map<String, String> left = digests("a/samples");

    JobResult refused = more(100);
    assertThat(outcomes(refused)).containsExactly("a failed " + old);
    assertThat(refused.formulas().get(0).message())
        .contains("samples/" + file.getFileName(), damage)
        .endsWith(Schemes.NO_REDRAW);
    assertThat(digests("a/samples")).isEqualTo(left);

    Files.write(file, sound);
    assertThat(outcomes(resume(null))).containsExactly("a complete " + (old + 100));
    assertThat(faults()).isEmpty();
  }

  @Test
  void aNewerSchemeIsRefused() throws Exception {
    age(SMALL, 5000, Drawer.SCHEME + 1);
    Map<String, String> before = digests("a/samples");
    JobResult refused = more(100);
    assertThat(outcomes(refused)).containsExactly("a failed 5000");
    assertThat(refused.formulas().get(0).message())
        .contains("it has drawing scheme " + (Drawer.SCHEME + 1));
    assertThat(digests("a/samples")).isEqualTo(before);
  }

  /** Three quarters of a square. */
  private static String square(int side) {
    return XY
        + "(assert (and (< (- 1) x %1$d) (< (- 1) y %1$d) (or (< x %2$d) (< y %2$d))))"
            .formatted(side, side / 2);
  }

  /** Leaves a corpus of this scheme in {@link #out}, with the one formula {@code a}. */
  private void age(String script, long rows, int scheme) throws Exception {
    write("a", script);
    choices = new ChosenSettings(null, 7L, null, choices.distinctOn());
    assertThat(outcomes(sample(rows))).containsExactly("a complete " + rows);
    Path original = out;
    moveOutput("aged");
    new OtherScheme(scheme, spark().hadoopConfiguration()).copy(original, out);
    choices = ChosenSettings.NONE;
  }

  /** Else the tests would pass if the old plans were drawn again, and their files never read. */
  private void assertThatTodaysRowsDiffer() throws Exception {
    List<Symbol> symbols = formula().symbols();
    Layout layout = Layout.of(symbols, manifest("a").widths(), manifest("a").distinctOn());
    Sieve stored = new Sieve(layout);
    readRows(batch -> stored.sift(batch, Long.MAX_VALUE));
    PackedSources sources = stored("a").regions().sources();
    SourceSizes sizes = new SourceSizes(sources, layout);
    long[] others = {0};
    Schedule schedule =
        new Schedule(
            new long[sources.size()],
            WaterFilling.raise(new long[sources.size()], sizes.capacities(), manifest("a").rows()));
    new Drawer(sources, layout, manifest("a").randomSeed(), sizes.workingCells())
        .draw(
            schedule,
            0,
            schedule.size(),
            batch -> {
              stored.sift(batch, Long.MAX_VALUE);
              others[0] += batch.rows();
              return true;
            });
    assertThat(others[0]).isGreaterThan(100);
  }

  private void readRows(Consumer<Batch> each) throws Exception {
    for (var file : stored("a").files()) {
      try (BatchReader reader =
          BatchReader.open(spark().hadoopConfiguration(), file, formula().symbols())) {
        for (Batch batch; (batch = reader.next()) != null; ) {
          each.accept(batch);
        }
      }
    }
  }

  private Formula formula() throws Exception {
    return ScriptReader.read(stored("a").script()).formula();
  }

  private Path file(int number) throws IOException {
    return Path.of(stored("a").files().get(number).toUri());
  }
}
