package org.megaspark.api;

import java.io.IOException;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.megaspark.history.CorpusManifest.Summary;
import org.megaspark.job.Job;
import org.megaspark.job.JobListener;
import org.megaspark.job.JobOptions;
import org.megaspark.round.Registrator;
import org.megaspark.storage.RefusedException;

/**
 * {@code megaspark sample --out}, on a Spark context that the caller owns. Immutable. A run neither
 * stops nor reconfigures the context, and returns a result for each formula, in the inputs' order.
 *
 * <p>A missing input, an output that may not be written, or options that clash with the corpus
 * throw {@link IllegalArgumentException} before any work. After an {@link IOException} or an
 * interrupt, {@link #resume} or {@link #more} finishes the work.
 */
public final class CorpusJob {
  /** What {@code spark.kryo.registrator} must include where Kryo requires registration. */
  public static final String KRYO_REGISTRATOR = Registrator.class.getName();

  private final List<String> inputs;
  private final String out;
  private final Options options;
  private final boolean checksums;

  private CorpusJob(List<String> inputs, String out, Options options, boolean checksums) {
    this.checksums = checksums;
    this.inputs = List.copyOf(inputs);
    this.out = out;
    this.options = options;
  }

  /** Inputs are files, folders or globs. They and {@code out} are local, or any Hadoop URI. */
  public static CorpusJob of(List<String> inputs, String out) {
    return new CorpusJob(inputs, out, Options.defaults(), false);
  }

  /** The same job with these options. */
  public CorpusJob with(Options changed) {
    return new CorpusJob(inputs, out, changed, checksums);
  }

  /**
   * The same job with {@code --checksums}. {@link #resume} and {@link #more} always draw a lost or
   * cut file again; now they also read every stored file, to find one that has changed in place.
   */
  public CorpusJob withChecksums() {
    return new CorpusJob(inputs, out, options, true);
  }

  /** Writes a new corpus with this many rows for each formula. The output must hold nothing. */
  public List<FormulaResult> sample(JavaSparkContext spark, long rows)
      throws IOException, InterruptedException {
    return run(
        spark,
        new JobOptions(inputs, out, false, positive(rows), null, options.choices, options.solving));
  }

  /** Starts, finishes or extends the corpus, up to this many rows for each formula. */
  public List<FormulaResult> resume(JavaSparkContext spark, long rows)
      throws IOException, InterruptedException {
    return run(
        spark,
        new JobOptions(
            inputs, out, true, positive(rows), null, options.choices, options.solving, checksums));
  }

  /** Adds this many rows that the corpus has never held; after a crash, finishes those pending. */
  public List<FormulaResult> more(JavaSparkContext spark, long rows)
      throws IOException, InterruptedException {
    return run(
        spark,
        new JobOptions(
            inputs, out, true, null, positive(rows), options.choices, options.solving, checksums));
  }

  private static long positive(long rows) {
    Options.require(rows > 0, "rows", rows, "1 or more");
    return rows;
  }

  private static List<FormulaResult> run(JavaSparkContext spark, JobOptions job)
      throws IOException, InterruptedException {
    try {
      return Job.run(job, spark.hadoopConfiguration(), () -> spark, JobListener.SILENT)
          .formulas()
          .stream()
          .map(CorpusJob::result)
          .toList();
    } catch (RefusedException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static FormulaResult result(Summary formula) {
    return new FormulaResult(
        formula.id(),
        formula.source(),
        Status.valueOf(formula.status().name()),
        formula.message(),
        formula.rows(),
        formula.newRows());
  }
}
