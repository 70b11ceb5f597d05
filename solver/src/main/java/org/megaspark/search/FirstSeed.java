package org.megaspark.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.region.Widths;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.seed.Wish;
import org.megaspark.term.Op;
import org.megaspark.walk.Mutation;
import org.megaspark.z3.Answer;

/**
 * The first model of a formula, and the widths that it settles; or why there is none.
 *
 * @param stop what to report if there is no seed
 */
record FirstSeed(@Nullable Seed seed, Widths widths, Stop stop) {
  private static final long FOREVER = Long.MAX_VALUE / 2;
  private static final long LEAST_PATIENCE = 3_000_000;
  private static final long MOST_LOCAL_WORK = 700_000;
  private static final List<Integer> LOCAL_BITS = List.of(3, 6, Long.SIZE);
  private static final int LOCAL_PASSES = 1_500;

  /** With fewer stores Z3 answers before guessing would. */
  private static final int LONG_CHAIN = 100;

  private static final int GUESSES = 64;

  /** A model within widths that are fixed already. */
  static FirstSeed within(Bench bench, Portfolio portfolio) {
    Answer answer =
        withoutSolver(bench)
            .orElseGet(() -> portfolio.withinWidths(() -> portfolio.insist(List.of(), FOREVER)));
    if (answer instanceof Answer.Found found) {
      return of(found.seed(), bench.domain().widths());
    }
    return none(
        bench,
        answer instanceof Answer.Undecided undecided
            ? Stop.withoutSeed(undecided)
            : new Stop(Outcome.FAILED, "no solution fits the widths of the earlier search"));
  }

  /** A model within the widths asked for if there is one; else one with few symbols past them. */
  static FirstSeed widening(Bench bench, Portfolio portfolio) {
    Answer answer = withoutSolver(bench).orElseGet(() -> portfolio.insist(List.of(), FOREVER));
    if (!(answer instanceof Answer.Found found)) {
      return none(
          bench,
          answer instanceof Answer.Undecided undecided
              ? Stop.withoutSeed(undecided)
              : ZeroDivisors.ofRefuted(bench));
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
    return of(seed, bench.domain().widths().widened(bench.seeds().tooWide(seed)));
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
        .or(() -> byGuessing(bench))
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

  /**
   * Z3 relates every read of an array to every store that may hide it, which is quadratic. A path
   * condition over such a memory is often loose enough for a row of zeros, with a few values
   * changed.
   */
  private static Optional<Seed> byGuessing(Bench bench) {
    if (!bench.uses(Technique.MUTATION)
        || bench.formula().terms().stream().filter(term -> term.op() == Op.STORE).count()
            < LONG_CHAIN) {
      return Optional.empty();
    }
    Mutation mutation = new Mutation(bench.domain());
    Seed zeros =
        Seed.of(
            Model.of(
                bench.domain().symbols().stream().map(symbol -> symbol.sort().zero()).toList()));
    return Stream.iterate(zeros, guess -> mutation.of(guess, bench.random()))
        .limit(GUESSES)
        .takeWhile(guess -> !bench.effort().isOver())
        .flatMap(guess -> bench.admit(guess).stream())
        .findFirst();
  }

  private static FirstSeed of(Seed seed, Widths widths) {
    return new FirstSeed(seed, widths, new Stop(Outcome.ENOUGH, ""));
  }

  private static FirstSeed none(Bench bench, Stop stop) {
    return new FirstSeed(null, bench.domain().widths(), stop);
  }
}
