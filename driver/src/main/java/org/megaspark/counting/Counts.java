package org.megaspark.counting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.megaspark.count.Tally;
import org.megaspark.history.Settings;
import org.megaspark.history.Status;
import org.megaspark.input.Input;
import org.megaspark.input.Turns;
import org.megaspark.loop.FailureReason;
import org.megaspark.process.SolverPool;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.Script;
import org.megaspark.script.ScriptReader;
import org.megaspark.search.Errand;
import org.megaspark.search.SearchListener;
import org.megaspark.search.SearchRequest;
import org.megaspark.search.SearchResult;
import org.megaspark.search.Strategy;
import org.megaspark.solving.SolverOptions;
import org.megaspark.task.Helpers;
import org.megaspark.work.Crew;

/** Counts inputs side by side. Invariant: whatever goes wrong with one becomes its own status. */
public final class Counts {
  private final Settings settings;
  private final SolverOptions solving;

  public Counts(Settings settings, SolverOptions solving) {
    this.settings = settings;
    this.solving = solving;
  }

  /**
   * Hands over each count in the order of the inputs, as soon as it and those before it are known.
   */
  public void run(List<Input> inputs, Consumer<Count> results) throws InterruptedException {
    int cores = Runtime.getRuntime().availableProcessors();
    int solvers = Math.min(inputs.size(), Objects.requireNonNullElse(solving.solvers(), cores));
    ExecutorService threads = Executors.newFixedThreadPool(solvers, Crew.threads("count"));
    try (Turns turns = new Turns(inputs);
        SolverPool pool = new SolverPool(solvers, solving.memoryBytes())) {
      pool.warmUp();
      List<Future<Count>> counts = new ArrayList<>();
      for (Input input : inputs) {
        Turns.Turn turn = turns.of(counts.size());
        counts.add(threads.submit(() -> count(input, turn, pool, Math.max(1, cores / solvers))));
      }
      for (Future<Count> count : counts) {
        results.accept(count.get());
      }
    } catch (ExecutionException e) {
      throw Crew.rethrown(e);
    } finally {
      threads.shutdownNow();
    }
  }

  private Count count(Input input, Turns.Turn turn, SolverPool pool, int cores)
      throws InterruptedException {
    Proofs proofs = new Proofs(cores);
    List<String> notes = new ArrayList<>();
    Status status = Status.FAILED;
    try {
      byte[] bytes = read(input, turn);
      Script script = ScriptReader.read(bytes);
      SearchResult result = pool.search(bytes, request(script), proofs);
      status = Status.withoutRows(result.outcome());
      notes.add(result.message());
      notes.addAll(script.warnings());
    } catch (ScriptException e) {
      status = Status.of(e);
      notes.add(e.getMessage());
    } catch (IOException | OutOfMemoryError e) {
      notes.add(FailureReason.of(e));
    }
    String message = String.join("; ", SearchResult.clauses(notes));
    return proofs.latest == null
        ? Count.ofProblem(input.source(), status, message)
        : Count.of(input.source(), proofs.latest, message);
  }

  private static byte[] read(Input input, Turns.Turn turn)
      throws IOException, ScriptException, InterruptedException {
    try {
      turn.await();
      return input.read();
    } finally {
      turn.end();
    }
  }

  private SearchRequest request(Script script) {
    return new SearchRequest(
        script.formula(),
        Strategy.BOXES,
        settings.randomSeed(),
        settings.intBitsGiven() ? OptionalInt.of(settings.intBits()) : OptionalInt.empty(),
        settings.withSamplingSet(script.samplingSet()).distinctOn(),
        solving.timeLimit(),
        1,
        Optional.empty(),
        List.of(),
        Errand.COUNT);
  }

  /** What a search has proved stands, even if its process is lost later. */
  private static final class Proofs implements SearchListener {
    private final int cores;
    private @Nullable Tally latest;

    Proofs(int cores) {
      this.cores = cores;
    }

    @Override
    public Helpers helpers() {
      return () -> cores;
    }

    @Override
    public void tally(Tally proved) {
      latest = proved;
    }

    @Override
    public void widths(Widths widths) {}

    @Override
    public void region(Region region) {}
  }
}
