package org.megaspark.cli;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.spark.api.java.JavaSparkContext;
import org.megaspark.cluster.SparkStart;
import org.megaspark.cluster.StopSignal;
import org.megaspark.corpus.Json;
import org.megaspark.flags.SparkOptions;
import org.megaspark.job.Caller;
import org.megaspark.job.Job;
import org.megaspark.job.JobOptions;
import org.megaspark.job.JobResult;
import org.megaspark.loop.FailureReason;
import org.megaspark.storage.Locations;
import org.megaspark.terminal.ClosingTable;
import org.megaspark.terminal.Progress;
import org.megaspark.terminal.Terminal;
import picocli.CommandLine;

/** {@code sample} with {@code --out}: runs the job on a Spark of its own, and reports on it. */
record CorpusRun(
    JobOptions options,
    SparkOptions spark,
    CommandLine line,
    Progress.Detail detail,
    boolean json) {

  /** Returns the {@link ExitCode}. */
  int run() throws IOException, InterruptedException {
    SparkStart.checkMaster(spark.settings());
    AtomicReference<JavaSparkContext> started = new AtomicReference<>();
    try {
      JobResult result = sample(started);
      report(result);
      CommandOutput.check(line);
      return exitCode(result);
    } finally {
      JavaSparkContext context = started.get();
      if (context != null) {
        context.close();
      }
    }
  }

  private int exitCode(JobResult result) {
    // A supervised driver is started again and again until it exits with 0.
    boolean supervised = Boolean.parseBoolean(spark.settings().get("spark.driver.supervise"));
    return !result.manifest().hasFaultyInput() || (supervised && result.repeated())
        ? ExitCode.OK
        : ExitCode.PARTIAL;
  }

  private Caller caller() {
    return new Caller(
        SparkStart.submission(spark.settings()).orElse(null),
        SparkStart.start(spark.settings()),
        warning -> line.getErr().println("megaspark: warning: " + Terminal.printable(warning)));
  }

  private JobResult sample(AtomicReference<JavaSparkContext> started)
      throws IOException, InterruptedException {
    Progress progress = new Progress(line.getErr(), detail);
    StopSignal signal =
        new StopSignal(
            () ->
                line.getErr()
                    .println(
                        "megaspark: stopped"
                            + (progress.hasStarted() ? "; " + howToResume() : "")));
    try (signal;
        progress) {
      return Job.run(
          options,
          spark.hadoop(),
          () -> {
            started.set(
                spark.start("megaspark sample " + Locations.withoutPassword(options.out())));
            return started.get();
          },
          progress,
          caller());
    } catch (IOException e) {
      throw progress.hasStarted()
          ? new IOException(FailureReason.of(e) + "; " + howToResume(), e)
          : e;
    }
  }

  private String howToResume() {
    return "committed rows are kept: to finish, run the same command "
        + (options.resume() ? "again" : "with --resume");
  }

  private void report(JobResult result) {
    ClosingTable table = new ClosingTable(result, line.getColorScheme().ansi());
    if (json) {
      line.getOut().print(Json.text(result.manifest()));
    }
    if (detail == Progress.Detail.NONE) {
      table.printProblems(line.getErr());
    } else if (!json) {
      table.print(line.getOut(), options.out());
    }
    line.getOut().flush();
  }
}
