package org.megaspark.search;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.region.Interval;
import org.megaspark.seed.Wish;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;
import org.megaspark.z3.Answer;

/** Finds models near an assignment: those that keep many of its values. */
final class Nearest {
  private static final int MOST_ROUNDS = 60;
  private static final int MOST_SKIPS = 64;

  private final Bench bench;
  private final Portfolio portfolio;
  private final List<Term> variables;
  private int backOff;
  private int skips;

  Nearest(Bench bench, Portfolio portfolio) {
    this.bench = bench;
    this.portfolio = portfolio;
    variables = bench.formula().terms().stream().filter(Term::isVariable).toList();
  }

  /** The terms that a model assigns: scalar symbols, and reads of tables. */
  List<Term> variables() {
    return variables;
  }

  /** Wishes that each variable keep its value in a seed. */
  List<Wish> holding(Seed seed) {
    Valuation valuation = bench.at(seed);
    return variables.stream()
        .filter(valuation::isDefined)
        .map(term -> Wish.is(term, valuation.number(term)))
        .toList();
  }

  /** The paper's seed: the model nearest a random assignment. MAX-SMT rests after it has failed. */
  Optional<Seed> toRandom() {
    List<Wish> assignment =
        variables.stream().map(term -> Wish.is(term, randomValue(term))).toList();
    if (skips-- <= 0) {
      if (portfolio.maximize(assignment) instanceof Answer.Found found) {
        backOff /= 2;
        return Optional.of(found.seed());
      }
      backOff = Math.min(2 * backOff + 1, MOST_SKIPS);
      skips = backOff;
    }
    return keeping(List.of(), assignment) instanceof Answer.Found found
        ? Optional.of(found.seed())
        : Optional.empty();
  }

  /**
   * A model that grants the hard wishes and many soft ones: each unsatisfiable core gives up its
   * soft members. A refutation names hard wishes only.
   */
  Answer keeping(List<Wish> hard, List<Wish> soft) {
    Set<Wish> kept = new LinkedHashSet<>(soft);
    hard.forEach(kept::remove);
    for (int round = 0; ; round++) {
      Answer answer = portfolio.ask(Stream.concat(hard.stream(), kept.stream()).toList());
      if (!(answer instanceof Answer.Refuted refuted)
          || !kept.removeAll(Set.copyOf(refuted.core()))) {
        return answer;
      } else if (round >= MOST_ROUNDS) {
        kept.removeIf(wish -> bench.random().nextInt(4) == 0);
      }
    }
  }

  private BigInteger randomValue(Term term) {
    Interval values =
        term.sort().isBool()
            ? Interval.BIT
            : Interval.signed(Math.min(32, Collections.min(bench.domain().widths().bits())));
    Interval likely = values.meet(bench.ranges().of(term));
    Interval range = likely.size().signum() > 0 ? likely : values;
    return Numbers.between(range.low(), range.high(), bench.random());
  }
}
