package org.megaspark.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.megaspark.cluster.Cluster;
import org.megaspark.corpus.CorpusWriter;
import org.megaspark.corpus.Submission;
import org.megaspark.storage.RefusedException;

/** A command that is run again: by a cluster manager, by a schedule, or by a user after Ctrl-C. */
class RestartTest extends JobHarness {
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  @Test
  void aRestartedDriverAddsNothingAndTheNextNightAddsItsRows() throws Exception {
    write("bad", "(oops");
    write("f", WIDE);
    assertThat(submit("monday", null, 10L).manifest().hasFaultyInput()).isTrue();
    Map<String, String> monday = digests("");

    JobResult again = submit("monday", null, 10L);

    assertThat(again.repeated()).isTrue();
    assertThat(again.manifest().hasFaultyInput()).isTrue();
    assertThat(digests("")).isEqualTo(monday);
    assertThat(warnings).singleElement().asString().contains("adds nothing");
    assertThat(outcomes(submit("tuesday", null, 10L))).contains("f complete 20");
    assertThat(submit("monday", null, 10L).repeated()).as("however late").isTrue();
    assertHolds("f", 20, IS_WIDE);
  }

  @Test
  void onlyItsOwnRestartMayGoOnWithABrokenOffRunWithoutResume() throws Exception {
    write("f", WIDE);
    stopEarly();
    assertThatThrownBy(() -> submit("monday", 10L, null)).isInstanceOf(IllegalStateException.class);
    listener = JobListener.SILENT;
    assertThatThrownBy(() -> submit("tuesday", 10L, null)).hasMessageContaining("pass --resume");
    assertThat(outcomes(submit("monday", 10L, null))).containsExactly("f complete 10");
  }

  @Test
  void aRestartedDriverNeedNotWaitForItsOwnLease() throws Exception {
    write("f", WIDE);
    try (CorpusWriter lost =
        CorpusWriter.create(location, spark().hadoopConfiguration(), new Submission("monday"))) {
      assertThatThrownBy(() -> submit("tuesday", null, 10L)).hasMessageContaining("is writing it");
      assertThat(outcomes(submit("monday", 10L, null))).containsExactly("f complete 10");
      assertThatThrownBy(() -> lost.begin(lost.lastBatch().orElseThrow()))
          .hasMessageContaining("taken over");
    }
  }

  @Test
  void aSubmittedDriversSparkDoesNotWaitForTheInputs() throws Exception {
    JavaSparkContext spark = spark();
    CompletableFuture<Boolean> asked = new CompletableFuture<>();
    JobOptions options =
        new JobOptions(List.of(in + "/absent"), location, false, 1L, null, choices, solving);
    assertThatThrownBy(
            () ->
                Job.run(
                    options,
                    spark.hadoopConfiguration(),
                    () -> {
                      asked.complete(true);
                      return spark;
                    },
                    listener,
                    new Caller(new Submission("monday"), Cluster.Start.AT_ONCE, warnings::add)))
        .isInstanceOf(RefusedException.class);
    assertThat(asked.get(1, TimeUnit.MINUTES)).isTrue();
  }

  @Test
  void resumeWithNoInputSamplesWhatAStoppedRunDidNotGetTo() throws Exception {
    write("a", WIDE);
    sample(10);
    write("b", WIDE);
    stopEarly();
    assertThatThrownBy(() -> resume(10L)).isInstanceOf(IllegalStateException.class);
    listener = JobListener.SILENT;
    assertThat(outcomes(run(List.of(), true, null, null)))
        .containsExactly("a complete 10", "b complete 10");
  }

  @Test
  void resumeWithNoInputFinishesARunThatStoredNothingUnlessItsInputIsGone() throws Exception {
    write("f", WIDE);
    stopEarly();
    assertThatThrownBy(() -> sample(10)).isInstanceOf(IllegalStateException.class);
    listener = JobListener.SILENT;
    Files.delete(in.resolve("f.smt2"));
    assertThatThrownBy(() -> run(List.of(), true, null, null))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("stopped before it had stored a formula");
    write("f", WIDE);
    assertThat(outcomes(run(List.of(), true, null, null))).containsExactly("f complete 10");
  }

  @Test
  void okIsFalseBesideAFailedFormulaThatIsNoInput() throws Exception {
    write("damaged", WIDE);
    write("f", WIDE);
    sample(10);
    resume(20L);
    Files.delete(out.resolve("damaged/rounds/000000.json"));
    Files.delete(out.resolve("damaged/manifest.json"));

    JobResult result = run(List.of(in + "/f.smt2"), true, null, null);

    assertThat(result.manifest().statuses()).containsEntry("failed", 1L);
    assertThat(result.manifest().ok()).isFalse();
    assertThat(result.manifest().hasFaultyInput()).as("which decides the exit code").isFalse();
  }

  @Test
  void aLinkThatLeadsNowhereInASuiteIsNotPassedOver() throws Exception {
    Files.createSymbolicLink(in.resolve("bad.smt2"), in.resolve("gone"));
    write("f", WIDE);
    JobResult result = sample(10);
    assertThat(outcomes(result)).containsExactly("bad failed 0", "f complete 10");
    assertThat(result.formulas().get(0).message()).contains("is a link to", "does not exist");
  }

  @Test
  void aStoreThatMayLetTwoRunsInIsNamedOnce() throws Exception {
    write("a", WIDE);
    write("b", WIDE);
    location = CrashingStore.SCHEME + "://" + out;
    submit("monday", 10L, null);
    assertThat(warnings).singleElement().asString().contains("start one at a time");
  }

  private void stopEarly() {
    listener =
        new JobListener() {
          @Override
          public void started(int formulas) {
            throw new IllegalStateException("stopped");
          }
        };
  }

  private JobResult submit(String id, Long samples, Long more)
      throws IOException, InterruptedException {
    JavaSparkContext spark = spark();
    return Job.run(
        new JobOptions(List.of(in.toString()), location, false, samples, more, choices, solving),
        spark.hadoopConfiguration(),
        () -> spark,
        listener,
        new Caller(new Submission(id), Cluster.Start.AT_ONCE, warnings::add));
  }
}
