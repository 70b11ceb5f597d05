package org.megaspark.expand;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;

/**
 * Bounds propagation over one comparison of sums of bound variables and constants. Such a sum
 * always has a value, so outside the ranges that are left the comparison is false.
 */
final class GuardComparison {
  /** A guard is short, and a sum that shares terms may be vast. */
  private static final int MOST_PARTS = 64;

  private final Binders binders;
  private final boolean isSigned;
  private final Map<Term, BigInteger> factors = new LinkedHashMap<>();
  private BigInteger constant = ZERO;
  private int parts;

  private GuardComparison(Binders binders, boolean isSigned) {
    this.binders = binders;
    this.isSigned = isSigned;
  }

  /** The part of the ranges in which the atom may lack the value {@code !truth}. */
  static VariableRanges narrow(Binders binders, Term atom, boolean truth, VariableRanges ranges) {
    Op op = atom.op().ordersVectors() ? atom.op().onNumbers() : atom.op();
    if (atom.arity() != 2 || !(op.isInequality() || op == Op.EQ || op == Op.DISTINCT)) {
      return ranges;
    }
    Sides sides = new Sides(binders, atom.op().ordersSigned(), atom.arg(0), atom.arg(1));
    if (!op.isInequality()) {
      return truth == (op == Op.EQ)
          ? sides.swapped().ordered(ZERO, sides.ordered(ZERO, ranges))
          : sides.ordered(ONE, ranges).or(sides.swapped().ordered(ONE, ranges));
    }
    boolean ascends = truth == (op == Op.LE || op == Op.LT);
    boolean isStrict = truth == (op == Op.LT || op == Op.GT);
    return (ascends ? sides : sides.swapped()).ordered(Numbers.bit(isStrict), ranges);
  }

  private record Sides(Binders binders, boolean isSigned, Term low, Term high) {
    Sides swapped() {
      return new Sides(binders, isSigned, high, low);
    }

    /** Where {@code low + gap <= high} may hold. An {@code abs} bounds both of its signs. */
    VariableRanges ordered(BigInteger gap, VariableRanges ranges) {
      boolean isMagnitude = low.op() == Op.ABS;
      VariableRanges left = ranges;
      for (BigInteger sign : isMagnitude ? List.of(ONE, ONE.negate()) : List.of(ONE)) {
        GuardComparison sum = new GuardComparison(binders, isSigned);
        if (sum.add(isMagnitude ? low.arg(0) : low, sign) && sum.add(high, ONE.negate())) {
          left = sum.atMost(gap.negate(), left);
        }
      }
      return left;
    }
  }

  /** Adds a multiple of the term; false if it is no such sum. */
  private boolean add(Term term, BigInteger factor) {
    Op op = term.op();
    if (++parts > MOST_PARTS) {
      return false;
    } else if (op == Op.NUMERAL) {
      BigInteger value =
          isSigned ? Numbers.signed(term.numeral(), term.sort().width()) : term.numeral();
      constant = constant.add(factor.multiply(value));
      return true;
    } else if (op == Op.SYMBOL) {
      factors.merge(term, factor, BigInteger::add);
      return binders.freeIn(term).contains(term) && isCountable(term);
    } else if (op == Op.ADD) {
      return term.args().stream().allMatch(arg -> add(arg, factor));
    } else if (op == Op.SUB) {
      return add(term.arg(0), factor) && add(term.arg(1), factor.negate());
    } else if (op == Op.NEG) {
      return add(term.arg(0), factor.negate());
    } else if (op == Op.MUL && term.arity() == 2) {
      int fixed = term.arg(0).op() == Op.NUMERAL ? 0 : 1;
      return term.arg(fixed).op() == Op.NUMERAL
          && add(term.arg(1 - fixed), factor.multiply(term.arg(fixed).numeral()));
    }
    boolean keepsNumber =
        isSigned ? op == Op.SIGN_EXTEND : op == Op.UBV_TO_INT || op == Op.ZERO_EXTEND;
    return keepsNumber && add(term.arg(0), factor);
  }

  private static boolean isCountable(Term variable) {
    return variable.sort().isInt()
        || variable.sort().isBitVector()
        || variable.sort().hasFewElements();
  }

  /** Each variable gets the room that the least values of the others leave it. */
  private VariableRanges atMost(BigInteger bound, VariableRanges ranges) {
    if (ranges.isEmpty()) {
      return ranges;
    }
    factors.values().removeIf(factor -> factor.signum() == 0);
    Map<Term, BigInteger> least = new LinkedHashMap<>();
    factors.forEach(
        (variable, factor) -> {
          IntegerSet numbers = numbers(variable, ranges.of(variable));
          BigInteger end = factor.signum() > 0 ? numbers.least() : numbers.most();
          if (end != null) {
            least.put(variable, factor.multiply(end));
          }
        });
    BigInteger slack =
        least.values().stream().reduce(constant, BigInteger::add).negate().add(bound);
    int unbounded = factors.size() - least.size();
    VariableRanges left = unbounded == 0 && slack.signum() < 0 ? VariableRanges.NONE : ranges;
    for (Map.Entry<Term, BigInteger> entry : factors.entrySet()) {
      Term variable = entry.getKey();
      BigInteger factor = entry.getValue();
      if (unbounded == (least.containsKey(variable) ? 0 : 1)) {
        BigInteger room = slack.add(least.getOrDefault(variable, ZERO));
        IntegerSet allowed =
            factor.signum() > 0
                ? IntegerSet.atMost(Numbers.floorDiv(room, factor))
                : IntegerSet.atLeast(Numbers.floorDiv(room, factor.negate()).negate());
        left = left.where(variable, patterns(variable, allowed));
      }
    }
    return left;
  }

  /** The numbers that the comparison takes these values for. */
  private IntegerSet numbers(Term variable, IntegerSet values) {
    if (!isSigned) {
      return values;
    }
    BigInteger half = ONE.shiftLeft(variable.sort().width() - 1);
    IntegerSet negative = values.and(IntegerSet.atLeast(half)).shifted(half.shiftLeft(1).negate());
    return values.and(IntegerSet.naturalsBelow(half)).or(negative);
  }

  /** The inverse of {@link #numbers}. */
  private IntegerSet patterns(Term variable, IntegerSet numbers) {
    if (!isSigned) {
      return numbers;
    }
    BigInteger half = ONE.shiftLeft(variable.sort().width() - 1);
    IntegerSet lower = IntegerSet.naturalsBelow(half);
    return numbers.and(lower).or(numbers.shifted(half.shiftLeft(1)).and(lower.shifted(half)));
  }
}
