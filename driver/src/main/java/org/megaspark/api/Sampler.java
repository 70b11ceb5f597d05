package org.megaspark.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.megaspark.local.LocalRun;
import org.megaspark.loop.Goal;
import org.megaspark.loop.Verdict;
import org.megaspark.model.Model;
import org.megaspark.process.SolverPool;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.Script;
import org.megaspark.script.ScriptReader;
import org.megaspark.unpack.PackedScript;

/**
 * Samples one formula, without Spark or Hadoop. Immutable, and safe for many threads. Z3 runs in a
 * child process that lives only during a search, so there is nothing to close.
 */
public final class Sampler {
  private final byte[] bytes;
  private final Script script;
  private final Options options;

  private Sampler(byte[] bytes, Script script, Options options) {
    this.bytes = bytes;
    this.script = script;
    this.options = options;
  }

  /**
   * The formula of an SMT-LIB script, or of DIMACS text.
   *
   * @throws SamplingException if it is invalid or unsupported
   */
  public static Sampler parse(String script) {
    try {
      return of(script.getBytes(UTF_8));
    } catch (ScriptException e) {
      throw refusal(e, "");
    }
  }

  /**
   * The formula of an SMT-LIB or DIMACS file, which may be packed with gzip, bzip2 or xz, or with
   * zstd beside Spark.
   *
   * @throws SamplingException if it is invalid or unsupported
   */
  public static Sampler read(Path file) throws IOException {
    try {
      return of(PackedScript.read(Files.newInputStream(file)));
    } catch (ScriptException e) {
      throw refusal(e, file + ", ");
    }
  }

  private static Sampler of(byte[] bytes) throws ScriptException {
    return new Sampler(bytes, ScriptReader.read(bytes), Options.defaults());
  }

  private static SamplingException refusal(ScriptException e, String place) {
    return new SamplingException(Status.valueOf(e.kind().name()), place + e.getMessage());
  }

  /** The same formula, sampled with these options. */
  public Sampler with(Options changed) {
    return new Sampler(bytes, script, changed);
  }

  /** What in the script was ignored, such as an objective, with line and column. */
  public List<String> warnings() {
    return script.warnings();
  }

  /**
   * A lazy stream of {@code count} distinct solutions, or of all if there are fewer. It never ends
   * short for another reason, nor empty: it then throws {@link SamplingException} after its last
   * sample, so that a test cannot pass on nothing. An interrupt ends it as {@code FAILED}.
   */
  public Stream<Sample> stream(long count) {
    Options.require(count > 0, "count", count, "1 or more");
    Goal goal =
        new Goal(
            bytes,
            script.formula(),
            options.choices.settings().withSamplingSet(script.samplingSet()),
            count,
            options.solving.timeLimit());
    // A steered formula has many searches for one portion, which share a process.
    AtomicReference<SolverPool> pool = new AtomicReference<>();
    LocalRun run =
        new LocalRun(
            goal,
            (text, request, listener) -> requireNonNull(pool.get()).search(text, request, listener),
            text -> {},
            counters -> {});
    // Unlike generate, iterate is ordered, and calls for one portion at a time even in parallel.
    return Stream.iterate(List.<Model>of(), last -> next(run, pool))
        .skip(1)
        .takeWhile(rows -> !rows.isEmpty())
        .flatMap(List::stream)
        .map(row -> new Sample(script.formula().symbols(), row));
  }

  private List<Model> next(LocalRun run, AtomicReference<SolverPool> lent) {
    try (SolverPool pool = new SolverPool(1, options.solving.memoryBytes())) {
      lent.set(pool);
      List<Model> rows = run.next();
      if (rows.isEmpty()) {
        requireEnough(run.verdict());
      }
      return rows;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SamplingException(Status.FAILED, "the search was interrupted");
    }
  }

  private static void requireEnough(Verdict verdict) {
    Status status = Status.valueOf(verdict.status().name());
    if (status != Status.COMPLETE && status != Status.EXHAUSTED) {
      throw new SamplingException(
          status, verdict.message().isEmpty() ? usual(status) : verdict.message());
    }
  }

  private static String usual(Status status) {
    return status == Status.UNSAT
        ? "the formula has no solution"
        : "the search ended with too few solutions; raise the time limit";
  }
}
