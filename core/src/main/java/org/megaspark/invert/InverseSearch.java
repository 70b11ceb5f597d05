package org.megaspark.invert;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.seed.SeedChecker;
import org.megaspark.term.Formula;
import org.megaspark.term.Term;
import org.megaspark.value.Table;
import org.megaspark.value.Value;
import org.megaspark.widen.Shuffle;
import org.megaspark.work.Effort;
import org.megaspark.work.Prices;

/**
 * Changes a row so that some terms take wanted values, and then mends the assertions that broke, as
 * the propagation-based local search of Niemetz, Preiner and Biere does. Unlike theirs it leaves a
 * scalar alone once that has met its demand, so that a change runs on through a chain of
 * definitions, and is never undone.
 */
public final class InverseSearch {
  /** A try ends after so many moves for each assertion, and so many at most. Round figures. */
  private static final int MOVES_PER_ASSERTION = 2;

  private static final int MOST_MOVES = 300;

  /** A change that is to stay small gets few moves. */
  private static final int MOST_ABSORBING_MOVES = 8;

  /** Or after so many descents that found no move. */
  private static final int MOST_MISSES = 6;

  /** A descent costs about so many evaluations. */
  private static final int PASSES_PER_MOVE = 2;

  /** One move in so many mends any broken assertion, and not the first. */
  private static final int ANY_ASSERTION_ODDS = 4;

  /** A wanted value of a scalar term, given its present one. */
  public record Demand(Term term, UnaryOperator<BigInteger> target) {}

  private final Formula formula;
  private final List<Term> assertions;
  private final Function<Model, Valuation> evaluate;
  private final SplittableRandom random;

  /** It counts its work. */
  public InverseSearch(SeedChecker checker, Effort effort, SplittableRandom random) {
    FormulaAnalysis analysis = checker.domain().analysis();
    formula = analysis.formula();
    long descent = PASSES_PER_MOVE * Prices.of(analysis).pass();
    evaluate =
        row -> {
          effort.add(descent);
          return checker.evaluate(Seed.of(row));
        };
    this.random = random;
    assertions = formula.conjuncts();
  }

  /**
   * Another row that satisfies the formula, if the moves lead to one. It need not meet the demands.
   */
  public Optional<Model> from(Valuation start, List<Demand> demands, Habit habit) {
    Deque<Demand> open = new ArrayDeque<>(demands);
    BitSet settled = new BitSet();

    Valuation now = start;
    int moves =
        demands.size()
            + Math.min(
                habit == Habit.ABSORB ? MOST_ABSORBING_MOVES : MOST_MOVES,
                MOST_MISSES + MOVES_PER_ASSERTION * assertions.size());
    for (int misses = 0;
        moves > 0 && misses < MOST_MISSES && !(open.isEmpty() && now.holds());
        moves--) {
      boolean mends = open.isEmpty();
      Demand demand = mends ? broken(now) : open.pop();
      Optional<Descent.Move> move = towards(demand, now, settled, habit);
      if (move.isPresent()) {
        List<Value> values = now.model().values();
        values.set(move.get().symbol(), move.get().value());
        now = evaluate.apply(Model.of(values));
        boolean isMet = !mends || now.is(demand.term(), true);
        // One that fell short gets another move now and then, since it may be read in several
        // places.
        settled.set(
            move.get().symbol(),
            !(move.get().value() instanceof Table) && (isMet || random.nextBoolean()));
      } else if (mends) {
        misses++;
      }
    }
    return Optional.of(now)
        .filter(Valuation::holds)
        .map(Valuation::model)
        .filter(row -> !row.equals(start.model()));
  }

  private Optional<Descent.Move> towards(
      Demand demand, Valuation now, BitSet settled, Habit habit) {
    Term term = demand.term();
    return Optional.of(term)
        .filter(now::isDefined)
        .map(defined -> demand.target().apply(now.number(term)))
        .filter(target -> !target.equals(now.number(term)))
        .flatMap(target -> new Descent(formula, now, settled, habit, random).towards(term, target));
  }

  /** Mostly the first, since definitions tend to come in order. */
  private Demand broken(Valuation now) {
    List<Term> broken = assertions.stream().filter(assertion -> !now.is(assertion, true)).toList();
    return new Demand(
        random.nextInt(ANY_ASSERTION_ODDS) > 0 ? broken.get(0) : Shuffle.any(broken, random),
        value -> ONE);
  }
}
