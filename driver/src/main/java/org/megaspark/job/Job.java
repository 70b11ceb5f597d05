package org.megaspark.job;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.megaspark.cluster.Cluster;
import org.megaspark.corpus.Corpus;
import org.megaspark.corpus.CorpusWriter;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.corpus.Submission;
import org.megaspark.history.CommandBatch;
import org.megaspark.history.CorpusManifest;
import org.megaspark.history.CorpusManifest.Summary;
import org.megaspark.input.Input;
import org.megaspark.input.Inputs;
import org.megaspark.input.Turns;
import org.megaspark.loop.FailureReason;
import org.megaspark.round.RoundRunner;
import org.megaspark.solving.Solvers;
import org.megaspark.storage.Locations;
import org.megaspark.storage.RefusedException;

/**
 * One run: many formulas into one corpus. There are threads for every solver and every task slot,
 * so some formulas are searched while others are drawn.
 */
public final class Job {
  /** More Spark jobs at once than this would only wait for the scheduler. */
  private static final int MOST_DRAWS = 64;

  private static final String NO_RECORD =
      "its first round record is missing or cut, so its stored script may be too; give its input again";

  private static final String NOT_EXCLUSIVE =
      "the store of %s is not known to refuse a second writer of a file, so two runs that start at the same moment could damage the corpus; start one at a time";

  private Job() {}

  /**
   * Samples the inputs. A formula's own failure is its status, and throws nothing.
   *
   * @param spark called at most once, on another thread; the caller closes it
   * @throws RefusedException before any work, if an input is missing or the output may not be used
   * @throws IOException if Spark or the corpus is lost; a resumed run finishes the work
   */
  public static JobResult run(
      JobOptions options,
      Configuration hadoop,
      Supplier<JavaSparkContext> spark,
      JobListener listener)
      throws IOException, InterruptedException {
    return run(options, hadoop, spark, listener, Caller.PROGRAM);
  }

  /** The same, except that for a submission Spark starts first, even if the run is refused. */
  public static JobResult run(
      JobOptions options,
      Configuration hadoop,
      Supplier<JavaSparkContext> spark,
      JobListener listener,
      Caller caller)
      throws IOException, InterruptedException {
    Submission submission = caller.submission();
    if (submission == null) {
      return work(options, hadoop, start -> new Cluster(spark, start), listener, caller);
    }
    // YARN fails a driver that has no context by spark.yarn.am.waitTime, or that ends without one.
    Cluster cluster = new Cluster(spark, Cluster.Start.AT_ONCE);
    Optional<CorpusManifest> ended = submission.outcome(options.out(), hadoop);
    if (ended.isEmpty()) {
      return work(options, hadoop, start -> cluster, listener, caller);
    }
    cluster.await();
    caller.warnings().accept("this driver was restarted after its run had ended; it adds nothing");
    return new JobResult(ended.get(), ended.get().formulas(), /* repeated= */ true);
  }

  private static JobResult work(
      JobOptions options,
      Configuration hadoop,
      Function<Cluster.Start, Cluster> start,
      JobListener listener,
      Caller caller)
      throws IOException, InterruptedException {
    Instant started = Instant.now();
    List<Input> inputs = Inputs.find(options.inputs(), hadoop);
    SteeringCheck.refuseUnsuited(options.choices().steering(), inputs);
    try (CorpusWriter corpus = open(options, hadoop, caller.submission())) {
      if (!corpus.isExclusive()) {
        caller.warnings().accept(NOT_EXCLUSIVE.formatted(Locations.text(corpus.path())));
      }
      CommandBatch batch = batch(options, corpus);
      List<StoredFormula> stored = corpus.formulas();
      WorkList list = new WorkList(stored);
      Map<String, Input> work =
          inputs.isEmpty() ? list.resumed(brokenOff(batch, hadoop, caller)) : list.given(inputs);
      if (work.isEmpty()) {
        throw new RefusedException(
            "Cannot resume "
                + options.out()
                + ": its run stopped before it had stored a formula; run that command again, with its INPUT and --resume");
      }
      boolean isSmall = work.size() == 1 && batch.asked() <= RoundRunner.MOST_WITHOUT_SPARK;
      Cluster cluster = start.apply(isSmall ? caller.start() : Cluster.Start.AT_ONCE);
      List<Summary> done = new ArrayList<>();
      stored.stream()
          .filter(formula -> inputs.isEmpty() && !work.containsKey(formula.id()))
          .forEach(
              formula ->
                  done.add(
                      Summary.unstored(
                          formula.id(), "", whyNoOrigin(corpus, formula.id(), batch))));
      try (Solvers solvers = Solvers.open(options.solving(), cluster)) {
        corpus.begin(batch);
        listener.started(work.size());
        done.addAll(
            sample(
                work,
                new RunContext(
                    corpus, hadoop, batch, options, solvers, cluster, new HeapGate(), listener)));
      }
      CorpusManifest manifest =
          TopManifest.of(done, stored, batch, options.solving(), cluster.version(), started);
      corpus.publish(manifest);
      return new JobResult(manifest, done, /* repeated= */ false);
    }
  }

  private static CorpusWriter open(
      JobOptions options, Configuration hadoop, @Nullable Submission submission)
      throws IOException {
    if (options.inputs().isEmpty()) {
      if (!options.resume()) {
        throw new RefusedException("Missing INPUT: give a file, a folder or a glob");
      }
      // Only inputs can start a corpus.
      Corpus.open(options.out(), hadoop);
    }
    return options.resume()
        ? CorpusWriter.resume(options.out(), hadoop, submission)
        : CorpusWriter.create(options.out(), hadoop, submission);
  }

  private static CommandBatch batch(JobOptions options, CorpusWriter corpus) throws IOException {
    List<String> inputs = Inputs.lasting(options.inputs());
    CommandBatch last = corpus.lastBatch().orElse(null);
    if (last == null) {
      return options.firstBatch().withInputs(inputs);
    }
    if (!corpus.isPending(last)) {
      return options.batchAfter(last).withInputs(inputs);
    }
    return options
        .batchFinishing(last)
        .withInputs(options.inputs().isEmpty() ? last.inputs() : inputs);
  }

  /** The inputs of the run that began the batch, as far as they are still there. */
  private static List<Input> brokenOff(CommandBatch batch, Configuration hadoop, Caller caller) {
    try {
      return Inputs.find(batch.inputs(), hadoop);
    } catch (IOException | RefusedException gone) {
      caller
          .warnings()
          .accept(
              "the broken-off run may have had more formulas than the corpus holds. "
                  + FailureReason.of(gone));
      return List.of();
    }
  }

  /** Its input helps only if no later record or manifest shows that a round was lost. */
  private static String whyNoOrigin(CorpusWriter corpus, String id, CommandBatch batch) {
    try {
      corpus.formula(id, batch);
      return NO_RECORD;
    } catch (IOException | RefusedException damaged) {
      return FailureReason.of(damaged);
    }
  }

  private static List<Summary> sample(Map<String, Input> work, RunContext run)
      throws IOException, InterruptedException {
    try (Turns turns = new Turns(List.copyOf(work.values()));
        FormulaThreads threads = new FormulaThreads(threadCount(run, 1))) {
      List<Callable<Summary>> tasks = new ArrayList<>();
      work.forEach(
          (id, input) -> {
            Turns.Turn turn = turns.of(tasks.size());
            tasks.add(
                () -> {
                  Summary summary = new FormulaJob(run, id, input, turn).run();
                  run.listener().finished(summary);
                  // Executors register after Spark has started, and may come and go.
                  threads.resize(threadCount(run, run.cluster().slots()));
                  return summary;
                });
          });
      run.cluster()
          .whenStarted(
              spark -> threads.resize(threadCount(run, spark.defaultParallelism())), threads::fail);
      return threads.runAll(tasks);
    }
  }

  private static int threadCount(RunContext run, int slots) {
    return run.solvers().count(slots) + Math.min(slots, MOST_DRAWS) + 1;
  }
}
