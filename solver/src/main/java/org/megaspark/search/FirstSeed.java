package org.megaspark.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.megaspark.model.Seed;
import org.megaspark.region.Widths;
import org.megaspark.term.Term;
import org.megaspark.z3.Answer;
import org.megaspark.z3.TotalDivision;
import org.megaspark.z3.Wish;

/**
 * The first model of a formula, and the widths that it settles; or why there is none.
 *
 * @param outcome what to report if there is no seed
 */
record FirstSeed(@Nullable Seed seed, Widths widths, SearchResult.Outcome outcome, String message) {
  private static final long FOREVER = Long.MAX_VALUE / 2;
  private static final long LEAST_PATIENCE = 3_000_000;
  private static final int MOST_NAMES = 8;
  private static final long MOST_LOCAL_WORK = 700_000;
  private static final List<Integer> LOCAL_BITS = List.of(3, 6, Long.SIZE);
  private static final int LOCAL_PASSES = 1_500;
  private static final String NO_ANSWER =
      "the solver found no solution, and no proof that there is none, within the time limit";

  /** A model within widths that are fixed already. */
  static FirstSeed within(Bench bench, Portfolio portfolio) {
    Answer answer =
        withoutSolver(bench)
            .orElseGet(() -> portfolio.withinWidths(() -> portfolio.insist(List.of(), FOREVER)));
    return new FirstSeed(
        answer instanceof Answer.Found found ? found.seed() : null,
        bench.domain().widths(),
        SearchResult.Outcome.UNKNOWN,
        answer instanceof Answer.Found ? "" : NO_ANSWER);
  }

  /** A model within the widths asked for if there is one; else one with few symbols past them. */
  static FirstSeed widening(Bench bench, Portfolio portfolio) {
    Answer answer = withoutSolver(bench).orElseGet(() -> portfolio.insist(List.of(), FOREVER));
    if (!(answer instanceof Answer.Found found)) {
      return answer instanceof Answer.Refuted
          ? refuted(bench)
          : none(bench, SearchResult.Outcome.UNKNOWN, NO_ANSWER);
    }
    Seed seed = found.seed();
    Set<Integer> asked = new HashSet<>();
    List<Wish> ranges = new ArrayList<>();
    while (!asked.containsAll(bench.seeds().tooWide(seed).keySet())) {
      for (int symbol : bench.seeds().tooWide(seed).keySet()) {
        if (asked.add(symbol)) {
          ranges.add(new Wish.Width(symbol, bench.domain().widths().of(symbol)));
        }
      }
      seed = narrower(bench, portfolio, ranges).orElse(seed);
    }
    return widened(bench, seed, bench.seeds().tooWide(seed));
  }

  /** A model within the ranges, after those that stand in the way have been removed from them. */
  private static Optional<Seed> narrower(Bench bench, Portfolio portfolio, List<Wish> ranges) {
    while (!ranges.isEmpty()) {
      Answer answer = portfolio.insist(ranges, LEAST_PATIENCE + 2 * bench.effort().work());
      if (answer instanceof Answer.Found found) {
        return Optional.of(found.seed());
      } else if (!(answer instanceof Answer.Refuted refuted) || refuted.core().isEmpty()) {
        break;
      } else {
        ranges.remove(refuted.core().get(0));
      }
    }
    return Optional.empty();
  }

  private static Optional<Answer> withoutSolver(Bench bench) {
    return bench
        .cube()
        .flatMap(cube -> bench.admit(cube.solve(List.of(), bench::addFlops)))
        .or(() -> byPropagation(bench))
        .map(Answer.Found::new);
  }

  /** Many formulas that are hard over all integers have a small model that is easy to find. */
  private static Optional<Seed> byPropagation(Bench bench) {
    long work = Math.min(MOST_LOCAL_WORK, LOCAL_PASSES * bench.pass());
    return LOCAL_BITS.stream()
        .flatMap(
            bits ->
                bench
                    .localSolver(bits)
                    .flatMap(solver -> bench.solveLocally(solver, work))
                    .stream())
        .findFirst();
  }

  private static FirstSeed widened(Bench bench, Seed seed, SortedMap<Integer, Integer> needed) {
    List<Integer> bits = new ArrayList<>(bench.domain().widths().bits());
    needed.forEach(
        (symbol, least) ->
            bits.set(
                symbol,
                least <= 64
                    ? 64
                    : least <= 126 ? 126 : Math.max(256, Integer.highestOneBit(least - 1) << 1)));
    String names =
        needed.keySet().stream()
            .limit(MOST_NAMES)
            .map(
                symbol ->
                    bench.domain().symbols().get(symbol).name()
                        + " has "
                        + bits.get(symbol)
                        + " bits")
            .collect(Collectors.joining(", "));
    String rest =
        needed.size() > MOST_NAMES
            ? ", and " + (needed.size() - MOST_NAMES) + " more symbols are wider too"
            : "";
    return new FirstSeed(
        seed,
        new Widths(bits),
        SearchResult.Outcome.ENOUGH,
        needed.isEmpty() ? "" : "no solution was found within --int-bits, so " + names + rest);
  }

  /** With a division by zero allowed to have a value, the formula may be satisfiable after all. */
  private static FirstSeed refuted(Bench bench) {
    if (bench.domain().anatomy().isPartial(bench.formula().root())) {
      Optional<Boolean> satisfiable =
          TotalDivision.isSatisfiable(bench.domain().anatomy(), bench.effort());
      if (satisfiable.isEmpty()) {
        return none(
            bench,
            SearchResult.Outcome.UNKNOWN,
            "no solution avoids a division by zero, and the solver could not tell whether one rests on it");
      } else if (satisfiable.get()) {
        Term division =
            bench.formula().terms().stream()
                .filter(bench.domain().anatomy()::isPartial)
                .findFirst()
                .orElseThrow();
        return none(
            bench,
            SearchResult.Outcome.UNSUPPORTED,
            "every solution rests on the value of a division by zero, which SMT-LIB leaves open; the first that may divide by zero is "
                + division);
      }
    }
    return none(bench, SearchResult.Outcome.UNSAT, "");
  }

  private static FirstSeed none(Bench bench, SearchResult.Outcome outcome, String message) {
    return new FirstSeed(null, bench.domain().widths(), outcome, message);
  }
}
