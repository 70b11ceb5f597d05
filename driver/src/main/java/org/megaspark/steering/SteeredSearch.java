package org.megaspark.steering;

import static java.math.BigInteger.ZERO;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Layout;
import org.megaspark.draw.Sharing;
import org.megaspark.draw.SourceCodec;
import org.megaspark.draw.Strand;
import org.megaspark.draw.Weave;
import org.megaspark.draw.WeaveSource;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.loop.Goal;
import org.megaspark.loop.SearchQuery;
import org.megaspark.loop.SearchReply;
import org.megaspark.loop.Searcher;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.source.Reach;
import org.megaspark.source.RowSource;
import org.megaspark.steer.Steering;
import org.megaspark.steer.Strata;
import org.megaspark.steer.Stratum;
import org.megaspark.widen.Shuffle;

/**
 * One search of a formula under {@code --balance} or {@code --share}. It finds the strata, and then
 * weaves and searches by turns, until no stratum lacks rows that a search could find. Each is
 * searched as a formula of its own, so all strategies and rungs serve.
 */
public final class SteeredSearch {
  /**
   * All strata are in memory while rows are drawn: so many symbols, terms and arguments, but so
   * many strata at least.
   */
  private static final long MOST_SIZE = 4_000_000;

  private static final int LEAST_STRATA = 64;

  private final Goal goal;
  private final Steering steering;
  private final Strata strata;
  private final Subsearches subsearches;
  private final List<Strand> strands = new ArrayList<>();
  private final StratumSearches searches;
  private final long held;
  private boolean hasAllStrata;
  private String doubt = "";

  /** What is worth saying only if the formula has no more rows. */
  private final List<String> lastWords = new ArrayList<>();

  private SteeredSearch(Goal goal, Strata strata, SearchQuery query, Searcher searcher) {
    this.goal = goal;
    this.strata = strata;
    steering = goal.settings().steering();
    held = query.held();
    subsearches = new Subsearches(query, searcher);
    searches = new StratumSearches(goal, strata, subsearches);
    query
        .known()
        .weave()
        .ifPresent(
            earlier -> {
              // The rows that were really written outweigh any estimate.
              boolean wasDry = Sharing.isDry(held - earlier.rowsBefore(), earlier.capacity());
              earlier.strands().forEach(strand -> strands.add(wasDry ? strand.dry() : strand));
              doubt = earlier.doubt();
              hasAllStrata = earlier.hasAllStrata();
            });
  }

  /** The searcher for this goal: {@code plain} itself, unless the goal is steered. */
  public static Searcher over(Goal goal, Searcher plain) {
    if (goal.settings().steering().isNone()) {
      return plain;
    }
    return query -> {
      Strata strata;
      try {
        strata = new Strata(goal.script(), goal.formula(), goal.settings().steering());
      } catch (IllegalArgumentException unsuited) {
        return new SearchReply(
            Outcome.INVALID,
            String.valueOf(unsuited.getMessage()),
            0,
            0,
            0,
            List.of(),
            List.of(),
            List.of());
      }
      return new SteeredSearch(goal, strata, query, plain)
          .run(Math.min(query.rows(), RowSource.MOST_ROWS));
    };
  }

  private SearchReply run(long rows) throws IOException, InterruptedException {
    if (strands.isEmpty()) {
      SearchReply first = subsearches.first();
      if (first.regions().isEmpty()) {
        return first;
      }
      subsearches.tell(first.message());
    }
    if (!hasAllStrata && !findStrata()) {
      subsearches.tell(
          String.format(
              Locale.ROOT,
              "--balance %s has over %,d combinations%s, which is the limit for this formula: balance fewer symbols, or give --share terms for ranges",
              String.join(",", steering.balance()),
              mostStrata(),
              steering.shares().isEmpty() ? "" : " in all shares together"));
      return subsearches.reply(Outcome.UNSUPPORTED, List.of());
    }
    Layout layout =
        Layout.of(goal.formula().symbols(), subsearches.widths(), goal.settings().distinctOn());
    Apportionment shares =
        new Apportionment(
            steering.percents(),
            strands.stream().mapToInt(strand -> strand.stratum().share()).toArray());
    while (true) {
      long began = System.nanoTime();
      Loom loom = new Loom(strands, shares, layout, goal.settings().randomSeed());
      loom.weave(rows, strand -> !strands.get(strand).isWhole());
      long[] due = due(shares, loom, rows, searches::mayGrow);
      Duration weaving = Duration.ofNanos(System.nanoTime() - began);
      if (!searches.serve(strands, due, loom::end)) {
        return reply(loom, rows, due(shares, loom, rows, strand -> !strand.isWhole()));
      }
      // Only the weave that stands is drawing. The others were part of the search.
      subsearches.charge(weaving);
    }
  }

  /**
   * Adds those that it lacks, in a random order, since earlier ones get the odd rows. False if they
   * are too many.
   */
  private boolean findStrata() throws IOException, InterruptedException {
    Set<Stratum> known = strands.stream().map(Strand::stratum).collect(Collectors.toSet());
    int shares = steering.percents().length;
    hasAllStrata = true;
    for (int share = 0, left = mostStrata(); share < shares; share++) {
      List<Stratum> found = List.of(new Stratum(share, List.of()));
      if (!steering.balance().isEmpty()) {
        ShareStrata own =
            ShareStrata.find(goal, strata, share, left, 1 + shares - share, subsearches);
        left -= own.rows().size();
        if (left < 0) {
          return false;
        }
        hasAllStrata &= own.isWhole();
        lastWords.add(own.message());
        found = searches.learn(share, own.rows());
      }
      Shuffle.of(found, new SplittableRandom(goal.settings().randomSeed() + share)).stream()
          .filter(known::add)
          .forEach(stratum -> strands.add(Strand.unsearched(stratum, strata.text(stratum))));
    }
    return true;
  }

  private int mostStrata() {
    return (int)
        Math.max(
            LEAST_STRATA,
            Math.min(Steering.MOST_STRATA, MOST_SIZE / new FormulaAnalysis(goal.formula()).size()));
  }

  /** What each strand is to have, if some never ran out. */
  private long[] due(Apportionment shares, Loom loom, long rows, Predicate<Strand> isEndless) {
    long[] most = new long[strands.size()];
    Arrays.setAll(
        most,
        i ->
            isEndless.test(strands.get(i))
                ? RowSource.MOST_ROWS
                : loom.end(i).orElse(RowSource.MOST_ROWS));
    return shares.raise(strands.stream().mapToLong(Strand::rows).toArray(), most, rows);
  }

  private SearchReply reply(Loom loom, long rows, long[] due) {
    List<Strand> cut =
        IntStream.range(0, strands.size())
            .filter(i -> !strands.get(i).isWhole() && loom.end(i).orElse(due[i]) < due[i])
            .mapToObj(strands::get)
            .toList();
    Shortfalls.of(steering, strands, hasAllStrata, cut).forEach(subsearches::tell);
    if (!hasAllStrata || !cut.isEmpty()) {
      doubt = "some strata were not found, or had too few rows";
    } else if (!strata.areApart(goal.settings().distinctOn())) {
      doubt =
          "strata can share a combination of the --distinct-on symbols, which only the first then gives";
    }
    Weave order = loom.order();
    List<byte[]> sources = new ArrayList<>();
    if (order.size() > 0) {
      WeaveSource weave =
          new WeaveSource(
              loom.yarns(),
              order,
              goal.settings().randomSeed(),
              hasAllStrata,
              doubt,
              held,
              Math.min(1, (double) loom.added() / order.size()),
              solutions());
      sources.add(SourceCodec.encode(WeaveSource.KIND, weave.recipe()));
    }
    if (loom.added() >= rows) {
      return subsearches.reply(Outcome.ENOUGH, sources);
    }
    if (!hasAllStrata || !strands.stream().allMatch(Strand::isWhole)) {
      return subsearches.reply(Outcome.TIMEOUT, sources);
    }
    lastWords.forEach(subsearches::tell);
    return subsearches.reply(Outcome.EXHAUSTED, sources);
  }

  private @Nullable BigInteger solutions() {
    BigInteger sum = ZERO;
    for (Strand strand : strands) {
      Reach reach = strand.sources().reach();
      BigInteger own =
          reach != null
              ? reach.solutions()
              : strand.isWhole() && strand.sources().isEmpty() ? ZERO : null;
      if (own == null) {
        return null;
      }
      sum = sum.add(own);
    }
    return hasAllStrata && strata.addUp(goal.settings().distinctOn()) ? sum : null;
  }
}
