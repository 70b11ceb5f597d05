package org.megaspark.search;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.megaspark.aim.LargeClauses;
import org.megaspark.mix.Manner;
import org.megaspark.mix.Mix;
import org.megaspark.recast.Recast;
import org.megaspark.region.Widths;
import org.megaspark.scan.Spelling;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.seed.Technique;
import org.megaspark.term.Formula;
import org.megaspark.term.Symbol;
import org.megaspark.work.Crew;
import org.megaspark.work.Effort;

/** Turns a formula into regions that hold the rows asked for, or says why it cannot. */
public final class Search {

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
    return Crew.<SearchResult>runAll(
            "search", 1, List.of(() -> search(request, listener, techniques)))
        .get(0);
  }

  private static SearchResult search(
      SearchRequest request, SearchListener listener, Set<Technique> techniques) {
    Effort effort = new Effort(request.timeLimit());
    List<String> names = request.formula().symbols().stream().map(Symbol::name).toList();
    Set<String> declared = new HashSet<>(names);
    for (String name : request.distinctOn()) {
      if (!declared.contains(name)) {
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
    if (Recast.isNeeded(request.formula())) {
      return RecastSearch.run(request, compared, listener, techniques, effort);
    }
    return ofLargeClauses(request, compared, listener, effort)
        .orElseGet(() -> new SearchRun(request, listener, techniques, effort).run(compared));
  }

  /** Empty if the formula is of another kind, or needs the whole search after all. */
  private static Optional<SearchResult> ofLargeClauses(
      SearchRequest request, List<Integer> compared, SearchListener listener, Effort effort) {
    Formula formula = request.formula();
    if (!request.strategy().hasMix()
        || request.errand().kind() == Errand.Kind.COUNT
        || !request.known().isEmpty()
        || !LargeClauses.suit(formula)) {
      return Optional.empty();
    }
    listener.activity("solving the clauses");
    Manner manner =
        new Manner(request.strategy() == Strategy.UNIFORM, request.errand().strata(), List.of());
    Optional<Mix> mix =
        LargeClauses.mix(
            formula,
            compared,
            request.rows(),
            manner,
            effort,
            new SplittableRandom(request.randomSeed()));
    if (mix.isEmpty()) {
      return Optional.empty();
    }
    Widths usual = Widths.uniform(formula.symbols().size(), request.intBits().orElse(Long.SIZE));
    listener.widths(request.widths().orElse(usual));
    listener.mix(mix.get().encode());
    return Optional.of(
        new SearchResult(mix.get().listsAll() ? Outcome.EXHAUSTED : Outcome.ENOUGH, "", 0, 0));
  }
}
