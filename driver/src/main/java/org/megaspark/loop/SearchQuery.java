package org.megaspark.loop;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.megaspark.blend.MixSource;
import org.megaspark.draw.PackedRegions;
import org.megaspark.draw.PackedSources;
import org.megaspark.draw.SourceCodec;
import org.megaspark.history.Settings;
import org.megaspark.process.SolverLostException;
import org.megaspark.process.SolverPool;
import org.megaspark.region.Region;
import org.megaspark.region.RegionCodec;
import org.megaspark.region.Widths;
import org.megaspark.search.SearchListener;
import org.megaspark.search.SearchRequest;
import org.megaspark.search.SearchResult;
import org.megaspark.search.Strategy;
import org.megaspark.task.Helpers;
import org.megaspark.term.Formula;
import org.megaspark.work.Counters;

/** One search to run, in a form that can travel to an executor. */
public final class SearchQuery implements Serializable {
  private static final long serialVersionUID = 1;

  /** What does the searching, such as {@link SolverPool#search}. */
  @FunctionalInterface
  public interface Solver {
    SearchResult search(byte[] script, SearchRequest request, SearchListener listener)
        throws SolverLostException, InterruptedException;
  }

  private final byte[] script;
  private final Strategy strategy;
  private final long randomSeed;
  private final @Nullable Integer intBits;
  private final String[] distinctOn;
  private final Duration timeLimit;
  private final long rows;
  private final Integer[] widths;
  private final byte[][] known;

  /**
   * Asks for regions that hold this many rows outside those in the log, in the time that is left.
   */
  SearchQuery(SearchLog searches, long rows) {
    Settings settings = searches.goal().settings();
    script = searches.goal().script();
    strategy = searches.nextStrategy();
    randomSeed = settings.randomSeed();
    intBits = settings.intBitsGiven() ? settings.intBits() : null;
    distinctOn = settings.distinctOn().toArray(String[]::new);
    timeLimit = searches.timeLeft();
    this.rows = rows;
    widths = searches.widths().bits().toArray(Integer[]::new);
    known = searches.sources().pack();
  }

  public byte[] script() {
    return script;
  }

  /**
   * Runs the search. {@code formula} is that of the script, and {@code activity} hears what it
   * does.
   */
  public SearchReply run(Solver solver, Formula formula, Helpers helpers, Consumer<String> activity)
      throws InterruptedException {
    Optional<Widths> fixed =
        known.length == 0 ? Optional.empty() : Optional.of(new Widths(List.of(widths)));
    SearchRequest request =
        new SearchRequest(
            formula,
            strategy,
            randomSeed,
            intBits == null ? OptionalInt.empty() : OptionalInt.of(intBits),
            List.of(distinctOn),
            timeLimit,
            rows,
            fixed,
            new PackedRegions(PackedSources.unpack(known)));
    Collector found = new Collector(helpers, activity);
    long began = System.nanoTime();
    try {
      SearchResult result = solver.search(script, request, found);
      return new SearchReply(
          result.outcome() == SearchResult.Outcome.FAILED ? null : result.outcome(),
          result.message(),
          result.epochs(),
          result.solverCalls(),
          secondsSince(began + found.waited.toNanos()),
          found.widths,
          found.regions,
          found.counters);
    } catch (SolverLostException lost) {
      return new SearchReply(
          null, FailureReason.of(lost), 0, 0, secondsSince(began), List.of(), List.of(), List.of());
    }
  }

  private static double secondsSince(long nanos) {
    return Math.round((System.nanoTime() - nanos) / 1e6) / 1e3;
  }

  private static final class Collector implements SearchListener, Helpers {
    private final Helpers helpers;
    private Duration waited = Duration.ZERO;
    private final Consumer<String> activity;
    private final List<byte[]> regions = new ArrayList<>();
    private List<Integer> widths = List.of();
    private List<Counters> counters = List.of();

    Collector(Helpers helpers, Consumer<String> activity) {
      this.helpers = helpers;
      this.activity = activity;
    }

    @Override
    public Helpers helpers() {
      return this;
    }

    @Override
    public int cores() {
      return helpers.cores();
    }

    @Override
    public Optional<Results> elsewhere(List<byte[]> briefs, Duration limit) {
      Optional<Results> results = helpers.elsewhere(briefs, limit);
      waited = waited.plus(results.map(Results::waited).orElse(Duration.ZERO));
      return results;
    }

    @Override
    public void widths(Widths found) {
      widths = found.bits();
    }

    @Override
    public void region(Region region) {
      regions.add(RegionCodec.encode(region));
    }

    @Override
    public void mix(byte[] recipe) {
      regions.add(SourceCodec.encode(MixSource.KIND, recipe));
    }

    @Override
    public void activity(String text) {
      activity.accept(text);
    }

    @Override
    public void counters(List<Counters> techniques) {
      counters = List.copyOf(techniques);
    }
  }
}
