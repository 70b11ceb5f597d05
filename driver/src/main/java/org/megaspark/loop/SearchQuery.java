package org.megaspark.loop;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.megaspark.draw.PackedRegions;
import org.megaspark.draw.PackedSources;
import org.megaspark.history.Settings;
import org.megaspark.process.SolverLostException;
import org.megaspark.region.Widths;
import org.megaspark.search.Errand;
import org.megaspark.search.SearchListener;
import org.megaspark.search.SearchRequest;
import org.megaspark.search.SearchResult;
import org.megaspark.search.Strategy;
import org.megaspark.steer.Strata;
import org.megaspark.steer.Stratum;
import org.megaspark.task.Helpers;
import org.megaspark.term.Formula;

/** One search to run, in a form that can travel to an executor. */
public final class SearchQuery implements Serializable {
  private static final long serialVersionUID = 1;

  /** What does the searching, such as {@link SolverPool#search}. */
  @FunctionalInterface
  public interface Solver {
    SearchResult search(byte[] script, SearchRequest request, SearchListener listener)
        throws SolverLostException, InterruptedException;
  }

  // A field changes only in a copy that no one else has yet.
  private byte[] script;
  private transient @Nullable Formula formula;
  private Strategy strategy;
  private long randomSeed;
  private final @Nullable Integer intBits;
  private String[] distinctOn;
  private Duration timeLimit;
  private long rows;
  private long held;
  private Integer @Nullable [] widths;
  private byte[][] known;
  private Errand.Kind errand = Errand.Kind.ROWS;
  private int strata = 1;

  /**
   * Asks for regions that hold this many rows outside those in the log, in the time that is left.
   */
  SearchQuery(SearchLog searches, long rows, long held) {
    this.held = held;
    Settings settings = searches.goal().settings();
    script = searches.goal().script();
    formula = searches.goal().formula();
    strategy = searches.nextStrategy();
    randomSeed = settings.randomSeed();
    intBits = settings.intBitsGiven() ? settings.intBits() : null;
    distinctOn = settings.distinctOn().toArray(String[]::new);
    timeLimit = searches.timeLeft();
    this.rows = rows;
    known = searches.sources().pack();
    widths = known.length == 0 ? null : searches.widths().bits().toArray(Integer[]::new);
  }

  private SearchQuery(SearchQuery other) {
    script = other.script;
    formula = other.formula;
    strategy = other.strategy;
    randomSeed = other.randomSeed;
    intBits = other.intBits;
    distinctOn = other.distinctOn;
    timeLimit = other.timeLimit;
    rows = other.rows;
    held = other.held;
    widths = other.widths;
    known = other.known;
    errand = other.errand;
    strata = other.strata;
  }

  public byte[] script() {
    return script;
  }

  /** That of the script. It does not travel, so only the driver may ask. */
  public Formula formula() {
    return requireNonNull(formula);
  }

  public long rows() {
    return rows;
  }

  /** How many rows the formula has so far. */
  public long held() {
    return held;
  }

  public Duration timeLimit() {
    return timeLimit;
  }

  /** Those that earlier searches have fixed. */
  public Optional<Widths> widths() {
    return Optional.ofNullable(widths).map(bits -> new Widths(List.of(bits)));
  }

  /** What earlier searches have found. */
  public PackedRegions known() {
    return new PackedRegions(PackedSources.unpack(known));
  }

  public SearchQuery asking(Strategy other, long wanted, Duration limit) {
    SearchQuery copy = new SearchQuery(this);
    copy.strategy = other;
    copy.rows = wanted;
    copy.timeLimit = limit;
    return copy;
  }

  /** The same for one row, in columns that have room for all. */
  public SearchQuery forFirstRow() {
    SearchQuery copy = asking(Strategy.BOXES, 1, timeLimit);
    copy.held = held + rows - 1;
    return copy;
  }

  /** The same of one stratum, within these widths. */
  public SearchQuery narrowed(Strata all, Stratum stratum, Widths fixed, Errand purpose) {
    SearchQuery copy = new SearchQuery(this);
    copy.script = all.script(stratum);
    copy.formula = all.formula(stratum);
    copy.widths = fixed.bits().toArray(Integer[]::new);
    copy.errand = purpose.kind();
    copy.strata = purpose.strata();
    return copy;
  }

  public SearchQuery knowing(PackedSources sources) {
    SearchQuery copy = new SearchQuery(this);
    copy.known = sources.pack();
    return copy;
  }

  public SearchQuery distinctOn(List<String> symbols) {
    SearchQuery copy = new SearchQuery(this);
    copy.distinctOn = symbols.toArray(String[]::new);
    return copy;
  }

  public SearchQuery seeded(long number) {
    SearchQuery copy = new SearchQuery(this);
    copy.randomSeed = number;
    return copy;
  }

  /**
   * Runs the search. {@code parsed} is the formula of the script, and {@code activity} hears what
   * it does.
   */
  public SearchReply run(Solver solver, Formula parsed, Helpers helpers, Consumer<String> activity)
      throws InterruptedException {
    PackedRegions earlier = known();
    SearchRequest request =
        new SearchRequest(
            parsed,
            strategy,
            randomSeed,
            intBits == null ? OptionalInt.empty() : OptionalInt.of(intBits),
            List.of(distinctOn),
            timeLimit,
            rows,
            widths(),
            earlier.current(),
            new Errand(errand, strata),
            new SearchRequest.Past(held, earlier.lift()));
    Collector found = new Collector(helpers, activity);
    try {
      return found.reply(solver.search(script, request, found));
    } catch (SolverLostException lost) {
      return found.replyOfLoss(FailureReason.of(lost));
    }
  }
}
