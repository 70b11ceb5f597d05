package org.megaspark.search;

import static java.math.BigInteger.ONE;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.megaspark.aim.Census;
import org.megaspark.ask.Blocking;
import org.megaspark.ask.Portfolio;
import org.megaspark.bounds.Ranges;
import org.megaspark.count.RegionUnion;
import org.megaspark.count.Tally;
import org.megaspark.model.Seed;
import org.megaspark.plan.Plan;
import org.megaspark.plan.Quota;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.Technique;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Effort;

/**
 * Counts the solutions of a formula that has one: by diagrams, and what they leave by regions with
 * blocking.
 */
final class Tallying {
  /** The rest of the time limit is for adding the regions up. */
  private static final double SEARCHING_SHARE = 0.85;

  /**
   * Regions that hold so many rows are far from all that there are, or so large that few more would
   * tell.
   */
  private static final long MOST_ROWS = 1L << 50;

  private final SearchRequest request;
  private final SearchListener listener;
  private final Ranges ranges;
  private final Effort effort;
  private final SplittableRandom random;

  Tallying(
      SearchRequest request,
      SearchListener listener,
      Ranges ranges,
      Effort effort,
      SplittableRandom random) {
    this.request = request;
    this.listener = listener;
    this.ranges = ranges;
    this.effort = effort;
    this.random = random;
  }

  /**
   * Tells the listener what is proved, as it is. The outcome is {@code EXHAUSTED} for an exact
   * count.
   */
  StopReason run(List<Seed> first, Domain domain, Portfolio portfolio, Set<Technique> techniques) {
    listener.tally(new Tally(ONE, null));
    listener.activity("counting solutions");
    Census census = Census.of(domain, first.get(0).model(), ranges, effort, request.timeLimit());
    Tally tally = census.with(Tally.UNKNOWN);
    listener.tally(tally);
    if (!tally.isExact()) {
      tally =
          census.with(
              searched(
                  first,
                  new Seeds(new Domain(domain.analysis(), domain.widths(), census.open())),
                  portfolio,
                  techniques));
      listener.tally(tally);
    }
    return new StopReason(tally.isExact() ? Outcome.EXHAUSTED : Outcome.ENOUGH, "");
  }

  private Tally searched(
      List<Seed> first, Seeds seeds, Portfolio portfolio, Set<Technique> techniques) {
    Effort searching = effort.fork(SEARCHING_SHARE);
    effort.takeOver(searching);
    portfolio.use(seeds);
    Plan plan =
        new Plan(
            List.of(),
            Quota.of(MOST_ROWS),
            region -> {},
            new SeedChecker(seeds, searching),
            searching,
            random);
    try (Portfolio blocked = portfolio.sibling("z3 with blocking")) {
      Blocking blocking = new Blocking(plan, blocked, seeds);
      new Strategies(
              seeds, ranges, techniques, portfolio, searching, random, listener, request.errand())
          .run(Strategy.BOXES, first, plan, blocking);
      Tally held = RegionUnion.count(plan.regions(), seeds.domain(), effort);
      // Arrays that are compared can differ at any key, and blocking does not ask for each.
      Domain domain = seeds.domain();
      boolean isAll =
          blocking.isExhausted()
              && (domain.analysis().arrays().comparisons().isEmpty()
                  || domain.compared().stream()
                      .noneMatch(symbol -> domain.symbols().get(symbol).sort().isTable()));
      return isAll ? held : new Tally(held.least(), null);
    }
  }
}
