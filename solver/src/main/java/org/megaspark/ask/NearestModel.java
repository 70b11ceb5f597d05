package org.megaspark.ask;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.seed.Answer;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.Wish;
import org.megaspark.term.Term;

/** Finds models near an assignment: those that keep many of its values. */
public final class NearestModel {
  /** After so many cores, wishes are dropped at random too: small cores release them slowly. */
  private static final int MOST_ROUNDS = 60;

  /** Then one in so many goes each round, so that even thousands are gone in some thirty more. */
  private static final int DROP_ODDS = 4;

  private final Portfolio portfolio;
  private final SeedChecker checker;
  private final SplittableRandom random;
  private final List<Term> variables;

  public NearestModel(Portfolio portfolio, SeedChecker checker, SplittableRandom random) {
    this.checker = checker;
    this.random = random;
    this.portfolio = portfolio;
    variables =
        checker.domain().analysis().formula().terms().stream().filter(Term::isVariable).toList();
  }

  /** The terms that a model assigns: scalar symbols, and reads of tables. */
  List<Term> variables() {
    return variables;
  }

  /** Wishes that each variable keep its value in a seed. */
  List<Wish> holding(Seed seed) {
    Valuation valuation = checker.evaluate(seed);
    return variables.stream()
        .filter(valuation::isDefined)
        .map(term -> Wish.is(term, valuation.number(term)))
        .toList();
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
        kept.removeIf(wish -> random.nextInt(DROP_ODDS) == 0);
      }
    }
  }
}
