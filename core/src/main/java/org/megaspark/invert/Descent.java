package org.megaspark.invert;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.megaspark.model.Valuation;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.value.Value;
import org.megaspark.widen.Shuffle;

/**
 * One move of the local search: a wanted value goes down from a term, by {@link InverseValues}, to
 * a symbol or a cell, which takes it.
 */
final class Descent {
  /** A change of one symbol. */
  record Move(int symbol, Value value) {}

  private record Goal(Term term, BigInteger target) {}

  /** One in so many reads moves its key and not its cell, and as many choices their condition. */
  private static final int DETOUR_ODDS = 6;

  private final Formula formula;
  private final Valuation now;
  private final Habit habit;
  private final InverseValues inverses;
  private final SplittableRandom random;
  private final BitSet movable = new BitSet();

  /** It leaves the {@code settled} symbols alone. */
  Descent(Formula formula, Valuation now, BitSet settled, Habit habit, SplittableRandom random) {
    this.habit = habit;
    this.formula = formula;
    this.now = now;
    this.random = random;
    inverses = new InverseValues(now, random);
    for (Term term : formula.terms()) {
      boolean isOpen = formula.symbolOf(term) >= 0 && !settled.get(formula.symbolOf(term));
      for (int i = 0; i < term.arity() && !isOpen; i++) {
        isOpen = movable.get(term.arg(i).id());
      }
      movable.set(term.id(), isOpen && now.isDefined(term));
    }
  }

  /** Empty if it meets only constants and settled symbols. */
  Optional<Move> towards(Term top, BigInteger wanted) {
    Optional<Goal> next = Optional.of(new Goal(top, wanted));
    while (next.isPresent() && movable.get(next.get().term().id())) {
      Term term = next.get().term();
      BigInteger target = InverseValues.within(next.get().target(), term.sort());
      if (term.op() == Op.SYMBOL) {
        return Optional.of(new Move(formula.symbolOf(term), Value.of(target)));
      } else if (!term.key().isEmpty() && random.nextInt(DETOUR_ODDS) > 0) {
        Term holder = term.op() == Op.APPLY ? term : holder(term.arg(0), now.numbers(term.key()));
        int symbol = formula.symbolOf(holder);
        if (symbol >= 0) {
          return Optional.of(
              new Move(
                  symbol,
                  now.model().table(symbol).with(now.numbers(term.key()), Value.of(target))));
        }
        next = Optional.of(new Goal(holder.written(), target));
      } else if (!term.key().isEmpty()) {
        Term key = Shuffle.any(term.key(), random);
        next = Optional.of(new Goal(key, inverses.near(now.number(key), key.sort())));
      } else if (term.arg(0).sort().isTable()) {
        return copy(term, target);
      } else {
        next = term.op() == Op.ITE ? Optional.of(choice(term, target)) : argument(term, target);
      }
    }
    return Optional.empty();
  }

  /** The symbol, store or constant array that gives an array its cell at this key. */
  private Term holder(Term array, List<BigInteger> key) {
    Term at = array;
    while (at.op() == Op.ITE || (at.op() == Op.STORE && !now.numbers(at.key()).equals(key))) {
      at = at.op() == Op.ITE ? taken(at) : at.arg(0);
    }
    return at;
  }

  /** Of two arrays that are to be equal, one that is a symbol takes the other's value. */
  private Optional<Move> copy(Term comparison, BigInteger target) {
    List<Term> sides = Shuffle.of(comparison.args(), random);
    return IntStream.range(0, sides.size())
        .filter(
            i ->
                sides.get(i).op() == Op.SYMBOL
                    && (comparison.op() == Op.EQ) == (target.signum() != 0))
        .mapToObj(
            i ->
                new Move(
                    formula.symbolOf(sides.get(i)), now.value(sides.get((i + 1) % sides.size()))))
        .findFirst();
  }

  private Goal choice(Term ite, BigInteger target) {
    Term other = ite.arg(now.is(ite.arg(0), true) ? 2 : 1);
    boolean flips =
        !movable.get(taken(ite).id())
            || random.nextInt(DETOUR_ODDS) == 0
            || (now.isDefined(other) && now.number(other).equals(target));
    return flips && movable.get(ite.arg(0).id())
        ? new Goal(ite.arg(0), ONE.subtract(now.number(ite.arg(0))))
        : new Goal(taken(ite), target);
  }

  private Term taken(Term ite) {
    return ite.arg(now.is(ite.arg(0), true) ? 1 : 2);
  }

  /**
   * One that reaches the target alone, if any does. A symbol mostly goes first or last, by the
   * habit.
   */
  private Optional<Goal> argument(Term term, BigInteger target) {
    if (!term.args().stream().allMatch(now::isDefined)) {
      return Optional.empty();
    }
    List<Integer> positions =
        Shuffle.of(
            IntStream.range(0, term.arity())
                .filter(i -> movable.get(term.arg(i).id()))
                .boxed()
                .toList(),
            random);
    if (random.nextInt(DETOUR_ODDS) > 0) {
      positions.sort(
          Comparator.comparing(i -> (term.arg(i).op() == Op.SYMBOL) == (habit == Habit.ABSORB)));
    }
    // A junction has one way for each argument, and testing them all would be quadratic.
    boolean isJunction = term.op() == Op.AND || term.op() == Op.OR;
    Optional<Goal> nearer = Optional.empty();
    for (int position : positions) {
      Term arg = term.arg(position);
      if (isJunction && !now.number(arg).equals(target)) {
        return Optional.of(new Goal(arg, target));
      }
      for (BigInteger guess :
          isJunction ? List.<BigInteger>of() : inverses.guesses(term, position, target).toList()) {
        if (inverses.reaches(term, position, guess, target)) {
          return Optional.of(new Goal(arg, guess));
        }
        nearer = nearer.or(() -> Optional.of(new Goal(arg, guess)));
      }
    }
    return nearer;
  }
}
