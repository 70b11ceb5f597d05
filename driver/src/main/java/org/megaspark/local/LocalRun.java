package org.megaspark.local;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Layout;
import org.megaspark.corpus.Settings;
import org.megaspark.corpus.Status;
import org.megaspark.dedup.ModelStream;
import org.megaspark.model.Model;
import org.megaspark.process.SolverLostException;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.search.SearchListener;
import org.megaspark.search.SearchRequest;
import org.megaspark.search.SearchResult;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.term.Formula;

/**
 * Searches and draws by turns, and hands out the rows a portion at a time. Invariant: the rows are
 * sound and distinct, and there are as many as were asked for unless {@link #status} says why not.
 */
public final class LocalRun {
  private static final int PORTION_CELLS = 1 << 18;

  /** Runs one search. */
  @FunctionalInterface
  public interface Solver {
    SearchResult search(SearchRequest request, SearchListener listener)
        throws SolverLostException, InterruptedException;
  }

  private final Formula formula;
  private final Settings settings;
  private final Solver solver;
  private final Consumer<String> activity;
  private final List<Region> regions = new ArrayList<>();
  private Optional<Widths> widths = Optional.empty();
  private @Nullable ModelStream stream;
  private long rowsLeft;
  private Duration timeLeft;
  private Outcome outcome = Outcome.ENOUGH;
  private String message = "";

  /** {@code activity} hears what the search is doing. */
  public LocalRun(
      Formula formula,
      Settings settings,
      long rows,
      Duration timeLimit,
      Solver solver,
      Consumer<String> activity) {
    this.formula = formula;
    this.settings = settings;
    this.solver = solver;
    this.activity = activity;
    rowsLeft = rows;
    timeLeft = timeLimit;
  }

  /** The next rows; none once the run has ended. */
  public List<Model> next() throws InterruptedException {
    List<Model> rows = new ArrayList<>();
    long portion = Math.min(rowsLeft, 1 + PORTION_CELLS / (1 + formula.symbols().size()));
    while (portion > 0) {
      if (stream != null && !regions.isEmpty()) {
        rowsLeft -= stream.next(regions, portion, rows::add);
      }
      if (!rows.isEmpty() || outcome != Outcome.ENOUGH) {
        break;
      }
      search();
    }
    return rows;
  }

  /** How the run ended, once {@link #next} has given nothing. */
  public Status status() {
    if (rowsLeft == 0) {
      return Status.COMPLETE;
    }
    return switch (outcome) {
      case EXHAUSTED -> Status.EXHAUSTED;
      case ENOUGH, TIMEOUT -> Status.TIMEOUT;
      case UNSAT -> Status.UNSAT;
      case UNKNOWN -> Status.UNKNOWN;
      case UNSUPPORTED -> Status.UNSUPPORTED;
      case INVALID -> Status.INVALID;
      case FAILED -> Status.FAILED;
    };
  }

  /** The reason for the status, and the search's warnings; may be empty. */
  public String message() {
    return rowsLeft == 0
        ? String.join("; ", SearchResult.clausesOfComplete(List.of(message)))
        : message;
  }

  private void search() throws InterruptedException {
    if (timeLeft.toMillis() <= 0) {
      outcome = Outcome.TIMEOUT;
      tell(SearchResult.OUT_OF_TIME);
      return;
    }
    long began = System.nanoTime();
    try {
      SearchResult result = solver.search(request(), new Listener());
      outcome = result.outcome();
      tell(result.message());
    } catch (SolverLostException e) {
      outcome = Outcome.FAILED;
      tell(String.valueOf(e.getMessage()));
    }
    timeLeft = timeLeft.minusNanos(System.nanoTime() - began);
  }

  /** Puts the latest reason before the warnings of earlier searches. */
  private void tell(String latest) {
    message = String.join("; ", SearchResult.clauses(List.of(latest, message)));
  }

  private SearchRequest request() {
    return new SearchRequest(
        formula,
        settings.strategy(),
        settings.randomSeed(),
        settings.chosenIntBits(),
        settings.distinctOn(),
        timeLeft,
        rowsLeft,
        widths,
        List.copyOf(regions));
  }

  private final class Listener implements SearchListener {
    @Override
    public void widths(Widths found) {
      if (widths.isEmpty()) {
        widths = Optional.of(found);
        Layout layout = Layout.of(formula.symbols(), found, settings.distinctOn());
        stream = new ModelStream(layout, settings.randomSeed());
      }
    }

    @Override
    public void region(Region region) {
      regions.add(region);
    }

    @Override
    public void activity(String text) {
      activity.accept(text);
    }
  }
}
