package org.megaspark.job;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.megaspark.corpus.CommandBatch;
import org.megaspark.corpus.History;
import org.megaspark.corpus.SearchRecord;
import org.megaspark.corpus.Status;
import org.megaspark.corpus.Versions;
import org.megaspark.region.Region;
import org.megaspark.search.SearchResult;
import org.megaspark.search.SearchResult.Outcome;

/** A formula's searches so far: whether another is due, and what they say about its status. */
final class SearchLog {
  /** No region is to give more than one part in this many of the rows. */
  private static final int LEAST_REGIONS = 100;

  private static final int MOST_DOUBLINGS = 6;

  private final List<SearchRecord> all;
  private final int batch;
  private final Duration timeLimit;
  private double seconds;
  private int inThisRun;
  private boolean over;

  /** {@code stored} may go past the history: a broken-off run's searches count against the time. */
  SearchLog(List<SearchRecord> stored, History history, CommandBatch batch, Duration timeLimit) {
    all = new ArrayList<>(stored);
    this.batch = batch.number();
    this.timeLimit = timeLimit;
    boolean brokenOff = history.ending().isEmpty() || stored.size() > history.searches().size();
    seconds =
        last()
            .filter(last -> brokenOff && last.batch() == batch.number())
            .map(SearchRecord::secondsInRun)
            .orElse(0.0);
  }

  boolean mayContinue() {
    return !over && !isExhausted() && timeLeft().toMillis() > 0;
  }

  Duration timeLeft() {
    return timeLimit.minusMillis(Math.round(seconds * 1000));
  }

  /**
   * Whether to search before drawing, even if the regions hold enough rows. Regions found for a
   * small corpus are too few for one twice its size. So nightly additions search ever more seldom.
   */
  boolean spreadTooThin(List<Region> regions, long target) {
    long searchedFor =
        all.stream()
            .filter(search -> search.regions() > 0)
            .mapToLong(SearchRecord::target)
            .max()
            .orElse(0);
    if (searchedFor >= target) {
      return false;
    }
    long share = (target + LEAST_REGIONS - 1) / LEAST_REGIONS;
    return target / 2 >= searchedFor
        || regions.stream().mapToDouble(region -> Math.min(share, region.capacity())).sum()
            < target;
  }

  /** Each top-up asks for more than the last, since overlap has eaten into every one so far. */
  long rowsToAsk(long missing) {
    return missing
        << Math.min(Math.min(inThisRun, MOST_DOUBLINGS), Long.numberOfLeadingZeros(missing) - 2);
  }

  /** The widths of the regions; empty before there is one. */
  List<Integer> widths() {
    return all.stream()
        .filter(search -> search.regions() > 0)
        .findFirst()
        .map(SearchRecord::widths)
        .orElse(List.of());
  }

  SearchRecord add(SearchReply found, long target) {
    inThisRun++;
    seconds = Math.round((seconds + found.seconds()) * 1000) / 1000.0;
    over = found.outcome() != Outcome.ENOUGH || found.regions().isEmpty();
    SearchRecord record =
        new SearchRecord(
            all.size(),
            batch,
            target,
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
    return record;
  }

  /** The status of a formula whose regions are used up before it has its rows. */
  Status shortStatus(long rows) {
    Outcome outcome = last().map(SearchRecord::outcome).orElse(null);
    if (outcome == null) {
      return Status.FAILED;
    }
    if (rows > 0) {
      return isExhausted() ? Status.EXHAUSTED : Status.TIMEOUT;
    }
    return switch (outcome) {
      case UNSAT -> Status.UNSAT;
      case UNSUPPORTED -> Status.UNSUPPORTED;
      case INVALID -> Status.INVALID;
      case FAILED -> Status.FAILED;
      case ENOUGH, EXHAUSTED, TIMEOUT, UNKNOWN -> Status.UNKNOWN;
    };
  }

  /** The last search's reason, then the warnings of those that ended well, a clause each. */
  List<String> messages(Status status) {
    List<String> messages = new ArrayList<>();
    boolean isShort = status == Status.TIMEOUT || status == Status.UNKNOWN;
    if (isShort && last().filter(SearchLog::saysWhyItStopped).isEmpty()) {
      messages.add(SearchResult.OUT_OF_TIME);
    }
    last().ifPresent(last -> messages.add(last.message()));
    all.stream()
        .filter(search -> search.outcome() == Outcome.ENOUGH)
        .forEach(search -> messages.add(search.message()));
    return status == Status.COMPLETE
        ? SearchResult.clausesOfComplete(messages)
        : SearchResult.clauses(messages);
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
