package org.megaspark.loop;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Layout;
import org.megaspark.draw.PackedSources;
import org.megaspark.history.History;
import org.megaspark.history.SearchRecord;
import org.megaspark.history.Status;
import org.megaspark.history.Uniformity;
import org.megaspark.history.Versions;
import org.megaspark.implicant.ArrayClasses;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.plan.Quota;
import org.megaspark.region.Widths;
import org.megaspark.search.SearchResult;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.search.Strategy;
import org.megaspark.source.Reach;

/** A formula's searches so far: what they found, whether another is due, and what they prove. */
public final class SearchLog {

  private final Goal goal;
  private final List<SearchRecord> all;
  private final PackedSources sources;
  private final int batch;
  private double seconds;
  private boolean over;

  /** The log of a formula that has no past. */
  public SearchLog(Goal goal) {
    this(goal, List.of(), new PackedSources(), 0, 0);
  }

  /**
   * Goes on from stored searches, and takes over their sources.
   *
   * @param batch the number of the batch that further searches belong to
   * @param seconds how much of the time limit is spent already
   */
  public SearchLog(
      Goal goal, List<SearchRecord> stored, PackedSources sources, int batch, double seconds) {
    this.goal = goal;
    all = new ArrayList<>(stored);
    this.sources = sources;
    this.batch = batch;
    this.seconds = seconds;
  }

  public Goal goal() {
    return goal;
  }

  /** All sources, in the order found. */
  public PackedSources sources() {
    return sources;
  }

  /** The widths of the sources; before there is one, those of the settings. */
  public Widths widths() {
    return all.stream()
        .filter(search -> search.regions() > 0)
        .findFirst()
        .map(search -> new Widths(search.widths()))
        .orElseGet(
            () -> Widths.uniform(goal.formula().symbols().size(), goal.settings().intBits()));
  }

  /** The shape of the rows, once there is a source. */
  public Layout layout() {
    return Layout.of(goal.formula().symbols(), widths(), goal.settings().distinctOn());
  }

  boolean mayContinue() {

    Reach reach = sources.reach();
    boolean isRoomy = reach != null && reach.listsFarMoreThan(goal.rows());
    return !over
        && (isRoomy || !isExhausted())
        && (timeLeft().toMillis() > 0 || (isSteered() && !sources.isEmpty()));
  }

  /** Then a search may only have to weave again, which takes none of the time limit. */
  private boolean isSteered() {
    return !goal.settings().steering().isNone();
  }

  Duration timeLeft() {
    return goal.timeLimit().minusMillis(Math.round(seconds * 1000));
  }

  /**
   * Whether to search before drawing, even if the sources hold enough rows. Sources found for a
   * small corpus are too few for one twice its size. So nightly additions search ever more seldom.
   */
  boolean areSpreadTooThin() {
    long target = goal.rows();
    long searchedFor = searchedFor(all.stream());
    if (isSteered()) {
      // The next weave goes on from the end of the last.
      return false;
    } else if (nextStrategy() == Strategy.AUTO) {
      return true;
    } else if (searchedFor >= target || sources.reach() != null) {
      return false;
    }
    long share = Quota.of(target).rowsPerRegion();
    return target / 2 >= searchedFor
        || IntStream.range(0, sources.size())
                .mapToDouble(source -> Math.min(share, sources.capacity(source)))
                .sum()
            < target;
  }

  /**
   * A mix is built for a number of rows, and serves for twice as many. Until then, a search can
   * only be a top-up, where the mix has run dry or there is none.
   */
  Strategy nextStrategy() {
    Strategy chosen = goal.settings().strategy();
    long mixedFor = searchedFor(all.stream().filter(search -> !Versions.isOlder(search.version())));
    return chosen.hasMix() && goal.rows() / 2 < mixedFor ? Strategy.BOXES : chosen;
  }

  /** A search that crashed may have left regions, but it served no number of rows. */
  private static long searchedFor(Stream<SearchRecord> searches) {
    return searches
        .filter(search -> search.regions() > 0 && search.outcome() != null)
        .mapToLong(SearchRecord::target)
        .max()
        .orElse(0);
  }

  /** How many rows the formula has in all, if it ends so; null if that is not known. */
  public @Nullable BigInteger solutions(Status status, long rows) {
    Reach reach = sources.reach();
    if (reach != null && reach.solutions() != null) {
      return reach.solutions();
    }
    // Arrays that are compared can differ at any key, and a proof does not ask for each.
    // And the term of a share can read cells that the formula does not.
    boolean proved =
        status == Status.EXHAUSTED
            && (goal.settings().steering().shares().isEmpty()
                ? arrays().comparisons().isEmpty()
                : arrays().families().isEmpty());
    return proved || status == Status.UNSAT ? BigInteger.valueOf(rows) : null;
  }

  private ArrayClasses arrays() {
    return new FormulaAnalysis(goal.formula()).arrays();
  }

  /** Null unless the strategy is {@code uniform}, and there are sources. */
  public @Nullable Uniformity uniformity() {
    return claim().map(UniformityClaim::uniformity).orElse(null);
  }

  private Optional<UniformityClaim> claim() {
    return Optional.of(sources)
        .filter(all -> goal.settings().strategy() == Strategy.UNIFORM && !all.isEmpty())
        .map(UniformityClaim::of);
  }

  SearchRecord add(SearchReply found) {
    seconds = History.rounded(seconds + found.seconds());
    over = found.outcome() != Outcome.ENOUGH || found.regions().isEmpty();
    SearchRecord record =
        new SearchRecord(
            all.size(),
            batch,
            goal.rows(),
            found.outcome(),
            found.message(),
            found.regions().size(),
            found.regions().isEmpty() ? List.of() : found.widths(),
            found.epochs(),
            found.solverCalls(),
            found.seconds(),
            seconds,
            Versions.megaspark());
    all.add(record);
    found.regions().forEach(sources::addBytes);
    return record;
  }

  Verdict verdictOfComplete() {
    return new Verdict(Status.COMPLETE, clauses(Status.COMPLETE));
  }

  /** The verdict on a formula whose sources are used up when it has only this many rows. */
  Verdict verdictOfShortfall(long rows) {
    Status status = shortStatus(rows);
    return new Verdict(status, clauses(status));
  }

  private Status shortStatus(long rows) {
    Outcome outcome = last().map(SearchRecord::outcome).orElse(null);
    if (outcome == null) {
      return Status.FAILED;
    }
    if (rows > 0) {
      return isExhausted() ? Status.EXHAUSTED : Status.TIMEOUT;
    }
    return Status.withoutRows(outcome);
  }

  /** The last search's reason, then the warnings of those that ended well, a clause each. */
  private List<String> clauses(Status status) {
    List<String> messages = new ArrayList<>();
    boolean isShort = status == Status.TIMEOUT || status == Status.UNKNOWN;
    if (isShort && last().filter(SearchLog::saysWhyItStopped).isEmpty()) {
      messages.add(SearchResult.OUT_OF_TIME);
    }
    last().ifPresent(last -> messages.add(last.message()));
    all.stream()
        .filter(search -> search.outcome() == Outcome.ENOUGH)
        .forEach(search -> messages.add(search.message()));
    claim().ifPresent(claim -> messages.addAll(claim.evidence()));
    if (status != Status.COMPLETE) {
      return SearchResult.clauses(messages);
    }
    // Only a stratum can lack rows when the formula has all of its.
    return SearchResult.clausesOfComplete(messages).stream()
        .filter(clause -> isSteered() || !clause.equals(SearchResult.NO_ROOM))
        .toList();
  }

  private static boolean saysWhyItStopped(SearchRecord search) {
    return search.outcome() != Outcome.ENOUGH && search.outcome() != Outcome.EXHAUSTED;
  }

  /** An older version's proof is made again before it counts. */
  private boolean isExhausted() {
    return last()
        .filter(last -> last.outcome() == Outcome.EXHAUSTED && !Versions.isOlder(last.version()))
        .isPresent();
  }

  private Optional<SearchRecord> last() {
    return all.isEmpty() ? Optional.empty() : Optional.of(all.get(all.size() - 1));
  }
}
