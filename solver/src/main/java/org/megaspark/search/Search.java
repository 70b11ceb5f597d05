package org.megaspark.search;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.implicant.Ranges;
import org.megaspark.model.Seed;
import org.megaspark.script.Spelling;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.term.Symbol;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Seeds;
import org.megaspark.widen.Shuffle;
import org.megaspark.z3.Effort;

/** Turns a formula into regions that hold the rows asked for, or says why it cannot. */
public final class Search {
  /** Implicants and Z3 recurse as deep as terms nest. Only touched pages cost memory. */
  private static final long STACK_BYTES = 1L << 30;

  private Search() {}

  /**
   * Searches on a thread of its own, which also calls the listener. An interrupt ends the search as
   * the time limit would, and stays set.
   */
  public static SearchResult run(SearchRequest request, SearchListener listener) {
    return run(request, listener, EnumSet.allOf(Technique.class));
  }

  /** The same, with only these of {@code auto}'s techniques: to measure what the others add. */
  public static SearchResult run(
      SearchRequest request, SearchListener listener, Set<Technique> techniques) {
    FutureTask<SearchResult> task = new FutureTask<>(() -> search(request, listener, techniques));
    Thread thread = new Thread(null, task, "search", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupted = true;
          thread.interrupt();
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static SearchResult search(
      SearchRequest request, SearchListener listener, Set<Technique> techniques) {
    Effort effort = new Effort(request.timeLimit());
    List<String> names = request.formula().symbols().stream().map(Symbol::name).toList();
    for (String name : request.distinctOn()) {
      if (!names.contains(name)) {
        String hint =
            Spelling.nearest(name, names).map(near -> "; did you mean '" + near + "'?").orElse("");
        return new SearchResult(
            Outcome.INVALID,
            "--distinct-on names '" + name + "', which the formula does not declare" + hint,
            0,
            0);
      }
    }
    Set<String> named = Set.copyOf(request.distinctOn());
    List<Integer> compared =
        IntStream.range(0, names.size())
            .filter(symbol -> named.isEmpty() || named.contains(names.get(symbol)))
            .boxed()
            .toList();
    FormulaAnalysis analysis = new FormulaAnalysis(request.formula());
    Ranges ranges = new Ranges(analysis);
    WidthChoice widths = new WidthChoice(request, analysis, ranges);
    Domain domain = new Domain(analysis, widths.start(), compared);
    SplittableRandom random =
        new SplittableRandom(
            new SplittableRandom(request.randomSeed()).nextLong() + request.known().size());
    Bench bench = new Bench(new Seeds(domain), ranges, effort, random, listener, techniques);
    try (Portfolio portfolio = new Portfolio(bench)) {
      return search(request, bench, portfolio, widths);
    }
  }

  private static SearchResult search(
      SearchRequest request, Bench start, Portfolio portfolio, WidthChoice widths) {
    Bench bench = start;
    List<Seed> seeds = knownSeeds(request, bench);
    if (seeds.isEmpty()) {
      bench.listener().activity("looking for a first solution");
      FirstSeed first =
          request.widths().isPresent()
              ? FirstSeed.within(bench, portfolio)
              : FirstSeed.widening(bench, portfolio);
      if (first.seed() == null) {
        Stop stop = first.stop();
        boolean hasRows = !request.known().isEmpty() && stop.outcome() == Outcome.UNKNOWN;
        return new SearchResult(
            hasRows ? Outcome.TIMEOUT : stop.outcome(),
            hasRows ? SearchResult.OUT_OF_TIME : stop.reason(),
            0,
            bench.effort().solverCalls());
      }
      seeds = List.of(first.seed());
      bench = bench.with(first.widths());
      portfolio.use(bench);
    }
    bench.listener().widths(bench.domain().widths());
    Plan plan = new Plan(bench, request.known(), request.rows());
    try (Blocking blocking = new Blocking(bench, plan, portfolio.sibling())) {
      switch (request.strategy()) {
        case AUTO -> new Auto(bench, plan, portfolio, blocking).run(seeds);
        case MEGA ->
            new Epochs(bench, plan, blocking)
                .boxes(seeds.get(0), new Nearest(bench, portfolio)::toRandom);
        case MEGAB -> new Epochs(bench, plan, blocking).boxes(seeds.get(0), blocking::next);
        case SMTINT ->
            new Epochs(bench, plan, blocking)
                .points(
                    seeds.get(0),
                    new SmtInt(bench, new Nearest(bench, portfolio), seeds.get(0))::next);
      }
      return result(bench, plan, blocking, widths);
    }
  }

  private static List<Seed> knownSeeds(SearchRequest request, Bench bench) {
    return Shuffle.of(request.known(), bench.random()).stream()
        .limit(200)
        .flatMap(region -> bench.admit(Seed.of(region.seed())).stream())
        .toList();
  }

  private static SearchResult result(
      Bench bench, Plan plan, Blocking blocking, WidthChoice widths) {
    Stop stop = Stop.of(plan, blocking);
    List<String> message = new ArrayList<>(List.of(stop.reason()));
    message.addAll(
        widths.notes(bench.domain().widths(), blocking.isExhausted() ? blocking.cut() : List.of()));
    message.add(ZeroDivisors.note(bench, stop.outcome()));
    message.removeIf(String::isEmpty);
    return new SearchResult(
        stop.outcome(), String.join("; ", message), plan.added(), bench.effort().solverCalls());
  }
}
