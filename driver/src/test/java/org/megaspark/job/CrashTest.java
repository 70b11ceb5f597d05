package org.megaspark.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.megaspark.search.Strategy;
import org.megaspark.solving.SolverOptions;
import org.megaspark.storage.RefusedException;

/** Runs that are broken off, and what the next run makes of them. */
class CrashTest extends JobHarness {
  @Test
  void aFirstRunThatCrashesAtAnyStepResumesToTheSameFiles() throws Exception {
    write("f", WIDE);
    sample(30);
    Map<String, String> whole = digests("f/samples");
    int steps = 0;
    for (; crashes(steps, null, () -> sample(30)); steps++) {
      if (Files.exists(out.resolve("f/manifest.json"))) {
        assertThat(digests("f/samples")).as("a manifest appears after its files").isEqualTo(whole);
      }
      assertThat(outcomes(resume(30L))).as("after step %d", steps).containsExactly("f complete 30");
      assertThat(digests("f/samples")).as("after step %d", steps).isEqualTo(whole);
    }
    assertThat(steps).isGreaterThan(15);
  }

  @Test
  void moreAddsItsRowsOnceAfterACrashAtAnyStep() throws Exception {
    write("f", WIDE);
    sample(30);
    Path base = out;
    Map<String, String> committed = digests("f/samples");
    int steps = 0;
    for (; crashes(steps, base, () -> more(40)); steps++) {
      // The last step only closes the mark that the batch is done.
      if (!Files.exists(out.resolve("_batches/000001.done"))) {
        assertThat(more(40).manifest().newRows()).as("after step %d", steps).isEqualTo(40);
      }
      assertHolds("f", 70, IS_WIDE);
      assertThat(digests("f/samples")).containsAllEntriesOf(committed);
    }
    assertThat(steps).isGreaterThan(15);
  }

  /** Runs a job on a new copy of {@code base}, if any, in a store that takes this many steps. */
  private boolean crashes(int steps, Path base, Callable<JobResult> job) throws Exception {
    moveOutput("crash" + steps);
    location = CrashingStore.SCHEME + "://" + out;
    if (base != null) {
      PathUtils.copyDirectory(base, out);
    }
    CrashingStore.crashAfter(steps);
    try {
      job.call();
      assertThat(CrashingStore.recover()).as("a crash went unnoticed").isFalse();
      return false;
    } catch (IOException e) {
      assertThat(CrashingStore.recover()).as("%s", e).isTrue();
      return true;
    } finally {
      CrashingStore.recover();
    }
  }

  @Test
  void aStoppedRunIsFinishedFromItsStoredPlan() throws Exception {
    write("f", WIDE);
    Thread test = Thread.currentThread();
    onFirst(
        "drawing",
        () -> {
          test.interrupt();
          Thread.currentThread().interrupt();
        });
    assertThatThrownBy(() -> sample(50)).isInstanceOf(InterruptedException.class);
    assertThat(out.resolve("f/manifest.json")).doesNotExist();
    Map<String, String> plan = digests("f/regions");

    resume(null);

    assertHolds("f", 50, IS_WIDE);
    assertThat(digests("f/regions")).isEqualTo(plan).hasSize(1);
  }

  @Test
  void aSecondRunIsRefusedWhileTheFirstLives() throws Exception {
    write("f", WIDE);
    onFirst(
        "drawing",
        () ->
            assertThatThrownBy(() -> resume(9L))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("is writing it"));
    assertThat(outcomes(sample(50))).containsExactly("f complete 50");
  }

  @Test
  void aRunThatHasLostItsLeaseCommitsNothing() throws Exception {
    write("f", WIDE);
    onFirst(
        "drawing",
        () -> {
          try {
            Files.writeString(
                out.resolve("_lease/000002.json"),
                "{\"format_version\": 1, \"expires\": \"2000-01-01T00:00:00Z\"}");
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    assertThatThrownBy(() -> sample(50))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("taken over");
    assertThat(digests("").keySet())
        .noneMatch(file -> file.contains("rounds") || file.contains("manifest"));

    resume(20L);

    assertHolds("f", 20, IS_WIDE);
  }

  @Test
  void filesThatTheDriverCannotSeeAreNotCommitted() throws Exception {
    write("f", WIDE);
    listener =
        new JobListener() {
          @Override
          public void written(String id, long rows) {
            assertThat(
                    out.resolve("f/samples")
                        .toFile()
                        .renameTo(folder.resolve("elsewhere").toFile()))
                .isTrue();
          }
        };
    assertThat(outcomes(sample(50))).containsExactly("f failed 0");
    assertThat(manifest("f").message()).contains("storage that all machines share");
  }

  @Test
  void aSolverOverItsMemoryFailsItsFormulaUntilItGetsMore() throws Exception {
    write("f", WIDE);
    SolverOptions roomy = solving;
    solving = new SolverOptions(Duration.ofSeconds(60), 16 << 20, SolverOptions.Place.DRIVER, 1);
    assertThat(outcomes(sample(50))).containsExactly("f failed 0");
    assertThat(manifest("f").message()).contains("--solver-memory");
    solving = roomy;
    assertThat(outcomes(resume(null))).containsExactly("f complete 50");
  }

  @Test
  void aLostSolverLeavesTheRegionsInHandAndIsTriedAgain() throws Exception {
    choices = new ChosenSettings(Strategy.BOXES, null, null, null);
    write("f", "(declare-const x Int) (assert (<= 1 x 5000))");
    sample(1);
    List<String> first = rows("f");
    SolverOptions roomy = solving;
    solving = new SolverOptions(Duration.ofSeconds(60), 16 << 20, SolverOptions.Place.DRIVER, 1);
    resume(6000L);
    assertThat(manifest("f").status()).hasToString("timeout");
    assertThat(manifest("f").message()).contains("--solver-memory");
    assertThat(rows("f").get(0)).isEqualTo(first.get(0));
    solving = roomy;
    assertThat(outcomes(resume(null))).containsExactly("f exhausted 5000");
    assertHolds("f", 5000, "x between 1 and 5000");
  }

  private void onFirst(String activity, Runnable action) {
    AtomicBoolean done = new AtomicBoolean();
    listener =
        new JobListener() {
          @Override
          public void activity(String id, String text) {
            if (text.startsWith(activity) && !done.getAndSet(true)) {
              action.run();
            }
          }
        };
  }
}
