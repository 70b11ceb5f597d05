package org.megaspark.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.megaspark.ask.FirstAnswer;
import org.megaspark.ask.Portfolio;
import org.megaspark.explore.CheapFirstSeed;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Seed;
import org.megaspark.region.Widths;
import org.megaspark.seed.Answer;
import org.megaspark.seed.Wish;
import org.megaspark.task.Helpers;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;
import org.megaspark.work.Meter;

/** Looks for the first model of a formula, which settles the widths: cheaply, and then with Z3. */
final class FirstSeed {
  /** How the look ended. */
  sealed interface Result {}

  record Found(Seed seed, Widths widths) implements Result {}

  record None(StopReason stop) implements Result {}

  /** A narrower model is only nicer, so it gets some seconds, and twice the work so far. */
  private static final long LEAST_NARROWING_WORK = 3_000_000;

  /** Irrational models can come without end, so they get some seconds. */
  private static final long IRRATIONAL_WORK = 2_000_000;

  private final CheapFirstSeed cheap;
  private final Portfolio portfolio;
  private final FirstAnswer race;
  private final Seeds seeds;
  private final Effort effort;
  private final Meter meter;

  FirstSeed(
      CheapFirstSeed cheap, Portfolio portfolio, FirstAnswer race, Seeds seeds, Effort effort) {
    this.race = race;
    this.cheap = cheap;
    this.portfolio = portfolio;
    this.seeds = seeds;
    this.effort = effort;
    meter = new Meter("first/z3", effort);
  }

  /**
   * A model within widths that are fixed already. {@code refuted} is what it means if there is
   * none.
   */
  Result within(StopReason refuted) {
    Answer answer = cheaply().orElseGet(() -> portfolio.withinWidths(this::insistOnRationals));
    if (answer instanceof Answer.Found found) {
      return new Found(found.seed(), seeds.domain().widths());
    }
    if (answer instanceof Answer.Undecided undecided) {
      return new None(
          portfolio.metIrrationals()
              ? StopReason.IRRATIONAL_SO_FAR
              : StopReason.withoutSeed(undecided));
    }
    return new None(
        portfolio.metIrrationals()
            ? new StopReason(refuted.outcome(), StopReason.RATIONAL_ONLY)
            : refuted);
  }

  private Answer insistOnRationals() {
    Answer answer =
        seeds.domain().analysis().isNonlinear()
            ? insist(List.of(), 1)
            : Answer.Undecided.OUT_OF_BUDGET;
    return answer instanceof Answer.Undecided
        ? insist(List.of(), portfolio.metIrrationals() ? IRRATIONAL_WORK : Portfolio.FOREVER)
        : answer;
  }

  /**
   * A model within the widths asked for if there is one; else one with few symbols past them.
   * {@code users} is the formula as the user wrote it.
   */
  Result widening(Helpers helpers, FormulaAnalysis users) {
    Answer answer = cheaply().orElseGet(() -> meter.turn(() -> decide(helpers)));
    if (!(answer instanceof Answer.Found)
        && (portfolio.metIrrationals() || race.metIrrationals())) {
      return new None(
          answer instanceof Answer.Refuted ? StopReason.IRRATIONAL : StopReason.IRRATIONAL_SO_FAR);
    }
    if (!(answer instanceof Answer.Found found)) {
      return new None(
          answer instanceof Answer.Undecided undecided
              ? StopReason.withoutSeed(undecided)
              : ZeroDivisors.ofRefuted(users, effort));
    }
    Widths widths = seeds.domain().widths();
    Seed seed = found.seed();
    Set<Integer> asked = new HashSet<>();
    List<Wish> ranges = new ArrayList<>();
    while (!asked.containsAll(seeds.tooWide(seed).keySet())) {
      for (int symbol : seeds.tooWide(seed).keySet()) {
        if (asked.add(symbol)) {
          ranges.add(new Wish.Width(symbol, widths.of(symbol)));
        }
      }
      seed = narrower(ranges).orElse(seed);
    }
    return new Found(seed, widths.widened(seeds.tooWide(seed)));
  }

  List<Counters> counters() {
    return Stream.of(cheap.counters(), List.of(meter.counters()), race.counters())
        .flatMap(List::stream)
        .toList();
  }

  /** A model within the ranges, after those that stand in the way have been removed from them. */
  private Optional<Seed> narrower(List<Wish> ranges) {
    while (!ranges.isEmpty()) {
      Answer answer = insist(ranges, LEAST_NARROWING_WORK + 2 * effort.work());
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

  /** One round of the portfolio decides most formulas, and sooner than a race is set up. */
  private Answer decide(Helpers helpers) {
    Answer answer = portfolio.insist(List.of(), 1);
    if (answer instanceof Answer.Undecided && portfolio.metIrrationals()) {
      return portfolio.insist(List.of(), IRRATIONAL_WORK);
    }
    return answer instanceof Answer.Undecided && !effort.isOver() ? race.find(helpers) : answer;
  }

  private Optional<Answer> cheaply() {
    return cheap.find().map(Answer.Found::new);
  }

  private Answer insist(List<Wish> wishes, long mostWork) {
    return meter.turn(() -> portfolio.insist(wishes, mostWork));
  }
}
