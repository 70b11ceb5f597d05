package org.megaspark.search;

import static java.math.BigInteger.ZERO;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.megaspark.ask.Blocking;
import org.megaspark.ask.Clash;
import org.megaspark.ask.CutSymbols;
import org.megaspark.ask.FirstAnswer;
import org.megaspark.ask.Portfolio;
import org.megaspark.bounds.Ranges;
import org.megaspark.count.Tally;
import org.megaspark.explore.CheapFirstSeed;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.mix.Mix;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.plan.Plan;
import org.megaspark.plan.Quota;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.Technique;
import org.megaspark.term.Formula;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Seeds;
import org.megaspark.widen.Shuffle;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;
import org.megaspark.z3.Engine;

/** One search of a valid request: from the first seed, through a strategy, to the result. */
final class SearchRun {
  /**
   * How a search from a first seed ended.
   *
   * @param cut the symbols that a solution, which the rows lack, is known to take past their widths
   * @param holdsEnough whether the new regions hold the rows wanted
   */
  record Ending(StopReason stop, List<Integer> cut, long epochs, boolean holdsEnough) {}

  /** Of the known regions, so many give a later search its seeds. Each costs a check. */
  private static final int MOST_KNOWN_SEEDS = 200;

  /** For fewer rows, more first seeds are not worth their seconds. */
  static final int LEAST_ROWS_FOR_RESTARTS = 100;

  private final SearchRequest request;
  private final SearchListener listener;
  private final Set<Technique> techniques;
  private final Effort effort;
  private final FormulaAnalysis analysis;
  private final FormulaAnalysis asked;
  private final Ranges ranges;
  private final WidthChoice widths;
  private final SplittableRandom random;
  private final List<Counters> counters = new ArrayList<>();

  SearchRun(
      SearchRequest request, SearchListener listener, Set<Technique> techniques, Effort effort) {
    this(request, request.formula(), listener, techniques, effort);
  }

  /** Its messages are about {@code asked}, which has the same rows as the request's formula. */
  SearchRun(
      SearchRequest request,
      Formula asked,
      SearchListener listener,
      Set<Technique> techniques,
      Effort effort) {
    this.request = request;
    this.listener = listener;
    this.techniques = techniques;
    this.effort = effort;
    analysis = new FormulaAnalysis(request.formula());
    this.asked = asked.equals(request.formula()) ? analysis : new FormulaAnalysis(asked);
    ranges = new Ranges(analysis);
    widths = new WidthChoice(request, analysis, ranges);
    random =
        new SplittableRandom(
            new SplittableRandom(request.randomSeed()).nextLong() + request.known().size());
  }

  /** Searches for rows that differ on the symbols at these positions. */
  SearchResult run(List<Integer> compared) {
    Seeds seeds = new Seeds(new Domain(analysis, widths.start(), compared));
    try (Portfolio portfolio = portfolio(seeds)) {
      List<Seed> known = knownSeeds(seeds);
      if (!known.isEmpty()) {
        listener.widths(seeds.domain().widths());
      }
      SearchResult result =
          known.isEmpty()
              ? fromNothing(seeds, portfolio)
              : result(from(known, seeds, portfolio), seeds.domain().widths());
      listener.counters(counters());
      return result;
    }
  }

  /** The same within the request's widths, from the known regions or else from these models. */
  Ending from(List<Model> start, List<Integer> compared) {
    Seeds seeds = new Seeds(new Domain(analysis, widths.start(), compared));
    try (Portfolio portfolio = portfolio(seeds)) {
      List<Seed> first = knownSeeds(seeds);
      if (first.isEmpty()) {
        first =
            start.stream()
                .map(
                    model ->
                        seeds
                            .admit(seeds.witnessed(model))
                            .orElseThrow(
                                () -> new IllegalStateException("a solution was lost on its grid")))
                .toList();
        listener.provisional(seeds.point(first.get(0)));
      }
      Ending ending = from(first, seeds, portfolio);
      listener.counters(counters());
      return ending;
    }
  }

  /** Only looks for a first seed. {@code more} takes any others that lie far from it. */
  FirstSeed.Result first(List<Integer> compared, Consumer<Seed> more) {
    Seeds seeds = new Seeds(new Domain(analysis, widths.start(), compared));
    try (Portfolio portfolio = portfolio(seeds)) {
      FirstAnswer race = race(seeds, portfolio);
      FirstSeed look = look(seeds, portfolio, race);
      FirstSeed.Result first = first(look);
      if (first instanceof FirstSeed.Found && restarts(race)) {
        race.restarts(listener.helpers()).forEach(seed -> seeds.admit(seed).ifPresent(more));
      }
      counters.addAll(look.counters());
      counters.addAll(portfolio.counters());
      return first;
    }
  }

  private Portfolio portfolio(Seeds seeds) {
    List<Engine> engines =
        techniques.contains(Technique.PORTFOLIO)
            ? Engine.suiting(seeds.domain(), ranges)
            : List.of(Engine.CORE);
    return new Portfolio("z3", engines, seeds, ranges, effort, random);
  }

  /** The widths that a search starts with. */
  Widths widths() {
    return widths.start();
  }

  /** Those of the techniques that have run. */
  List<Counters> counters() {
    return counters.stream().filter(technique -> !technique.isBlank()).toList();
  }

  private boolean restarts(FirstAnswer race) {
    return request.rows() >= LEAST_ROWS_FOR_RESTARTS && race.mayRestart();
  }

  private FirstAnswer race(Seeds seeds, Portfolio portfolio) {
    return new FirstAnswer(portfolio, seeds.domain(), ranges, techniques, effort, random);
  }

  private FirstSeed look(Seeds seeds, Portfolio portfolio, FirstAnswer race) {
    CheapFirstSeed cheap =
        new CheapFirstSeed(new SeedChecker(seeds, effort), ranges, techniques, effort, random);
    return new FirstSeed(cheap, portfolio, race, seeds, effort);
  }

  private FirstSeed.Result first(FirstSeed look) {
    listener.activity("looking for a first solution");
    return request.widths().isPresent()
        ? look.within(StopReason.pastTheWidths(request.errand()))
        : look.widening(listener.helpers(), asked);
  }

  private List<Seed> knownSeeds(Seeds seeds) {
    SeedChecker checker = new SeedChecker(seeds, effort);
    // The first regions have the rare branches, which a mix must be shown.
    int best = request.strategy().hasMix() ? MOST_KNOWN_SEEDS : 0;
    return Stream.concat(
            request.known().stream().limit(best),
            Shuffle.of(request.known(), random).stream().limit(MOST_KNOWN_SEEDS))
        .takeWhile(region -> effort.work() == 0 || !effort.isOver())
        .flatMap(region -> checker.admit(seeds.witnessed(region.seed())).stream())
        .toList();
  }

  private SearchResult fromNothing(Seeds seeds, Portfolio portfolio) {
    FirstAnswer race = race(seeds, portfolio);
    FirstSeed look = look(seeds, portfolio, race);
    FirstSeed.Result first = first(look);
    if (first instanceof FirstSeed.Found found) {
      Seeds wider = new Seeds(new Domain(analysis, found.widths(), seeds.domain().compared()));
      portfolio.use(wider);
      listener.widths(found.widths());
      List<Seed> all = new ArrayList<>(List.of(found.seed()));
      if (restarts(race)) {
        // They take memory, and the seed in hand must outlive a breach of the cap.
        listener.provisional(wider.point(found.seed()));
        race.restarts(listener.helpers()).forEach(seed -> wider.admit(seed).ifPresent(all::add));
      }
      counters.addAll(look.counters());
      return result(from(all, wider, portfolio), found.widths());
    }
    counters.addAll(look.counters());
    counters.addAll(portfolio.counters());
    return withoutSeed(((FirstSeed.None) first).stop(), portfolio.bounded());
  }

  /**
   * The result if there is no first seed. {@code bounded} are the symbols that were kept to their
   * widths.
   */
  SearchResult withoutSeed(StopReason reason, List<Integer> bounded) {
    StopReason stop = reason;
    if (stop.outcome() == Outcome.UNSAT) {
      // The proof must outlive a loss of the process in what follows.
      listener.tally(Tally.exactly(ZERO));
    }
    if (stop.outcome() == Outcome.UNSAT && request.errand().kind() == Errand.Kind.ROWS) {
      listener.activity("looking for the assertions that clash");
      stop = new StopReason(Outcome.UNSAT, Clash.of(asked.formula(), effort, random));
    }
    if (stop.outcome() == Outcome.UNSAT && !bounded.isEmpty()) {
      return result(new Ending(stop, bounded, 0, false), widths.start());
    }
    boolean hasRows = !request.known().isEmpty() && stop.outcome() == Outcome.UNKNOWN;
    return hasRows
        ? new SearchResult(Outcome.TIMEOUT, SearchResult.OUT_OF_TIME, 0, effort.solverCalls())
        : new SearchResult(stop.outcome(), stop.reason(), 0, effort.solverCalls());
  }

  private Ending count(List<Seed> first, Seeds seeds, Portfolio portfolio) {
    StopReason stop =
        new Tallying(request, listener, ranges, effort, random)
            .run(first, seeds.domain(), portfolio, techniques);
    return new Ending(stop, CutSymbols.of(seeds, ranges, portfolio), 0, false);
  }

  private Ending from(List<Seed> first, Seeds seeds, Portfolio portfolio) {
    if (request.errand().kind() == Errand.Kind.COUNT) {
      return count(first, seeds, portfolio);
    }
    // Uniform rows take no regions if a mix will do, which only the end of the search shows.
    List<Region> held = new ArrayList<>();
    Plan plan =
        new Plan(
            request.known(),
            request.strategy() == Strategy.AUTO
                ? Quota.growing(request.rows())
                : Quota.of(request.rows()),
            request.strategy() == Strategy.UNIFORM ? held::add : listener::region,
            new SeedChecker(seeds, effort),
            effort,
            random);
    try (Portfolio blocked = portfolio.sibling("z3 with blocking")) {
      Blocking blocking = new Blocking(plan, blocked, seeds);
      Strategies strategies =
          new Strategies(
              seeds, ranges, techniques, portfolio, effort, random, listener, request.errand());
      counters.addAll(strategies.run(request.strategy(), first, plan, blocking));
      counters.addAll(portfolio.counters());
      counters.addAll(blocked.counters());
      counters.add(plan.counters());
      Optional<Mix> mix = strategies.mix();
      if (mix.filter(built -> built.sufficesFor(plan.wanted())).isEmpty()) {
        held.forEach(listener::region);
      }
      mix.ifPresent(built -> listener.mix(built.encode()));
      StopReason stop =
          mix.flatMap(built -> StopReason.of(built, plan))
              .orElseGet(() -> StopReason.of(plan, blocking));
      List<Integer> cut =
          blocking.isExhausted()
              ? blocking.cut()
              : mix.filter(
                      built ->
                          built.listsAll()
                              && (request.errand().explores() || seeds.domain().isProjected()))
                  .map(built -> CutSymbols.of(built, seeds, ranges, portfolio))
                  .orElse(List.of());
      return new Ending(stop, cut, plan.added(), plan.holdsEnough());
    }
  }

  SearchResult result(Ending ending, Widths settled) {
    StopReason stop = ending.stop();
    List<String> message = new ArrayList<>(List.of(stop.reason()));
    message.addAll(widths.notes(settled, ending.cut()));
    if (request.errand().kind() != Errand.Kind.STRATUM) {
      message.add(ZeroDivisors.note(asked, effort, stop.outcome()));
    }
    message.removeIf(String::isEmpty);
    return new SearchResult(
        stop.outcome(), String.join("; ", message), ending.epochs(), effort.solverCalls());
  }
}
