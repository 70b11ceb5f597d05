package org.megaspark.invert;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.coverage.Coverage;
import org.megaspark.model.Valuation;
import org.megaspark.term.Arguments;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.term.Wiring;
import org.megaspark.value.Numbers;
import org.megaspark.value.Value;

/**
 * Values for one argument that give a term a wanted value while its other arguments stay. Each is a
 * guess, which keeps as many of the argument's bits as it can. Nothing rests on a guess being
 * right.
 */
final class InverseValues {
  /** So many values are tried at random, for the operators that have no rule. */
  private static final int RANDOM_TRIES = 3;

  /** One of those in so many is near the argument's own value, and the rest near the other's. */
  private static final int OWN_ODDS = 3;

  private final Valuation now;
  private final SplittableRandom random;

  InverseValues(Valuation now, SplittableRandom random) {
    this.now = now;
    this.random = random;
  }

  /**
   * The likeliest first. Each is within the argument's sort, and differs from its present value.
   */
  Stream<BigInteger> guesses(Term term, int position, BigInteger target) {
    Term arg = term.arg(position);
    BigInteger own = now.number(arg);
    BigInteger other = now.number(term.arg(position == 0 ? term.arity() - 1 : 0));
    return Stream.concat(
            Stream.ofNullable(byRule(term, position, target, own, other)),
            Stream.generate(() -> near(random.nextInt(OWN_ODDS) > 0 ? other : own, arg.sort()))
                .limit(RANDOM_TRIES))
        .map(value -> within(value, arg.sort()))
        .filter(value -> !value.equals(own));
  }

  /** Whether the term has the target value, once this argument has this one. */
  boolean reaches(Term term, int position, BigInteger value, BigInteger target) {
    Arguments changed =
        new Arguments() {
          @Override
          public Term term() {
            return term;
          }

          @Override
          public Value valueOrNull(int at) {
            return at == position ? Value.of(value) : now.value(term.arg(at));
          }
        };
    return Value.of(target).equals(term.op().meaning().exact().of(changed));
  }

  /** A value at any scale of distance. */
  BigInteger near(BigInteger value, Sort sort) {
    int bits = random.nextInt(bits(sort) + 1);
    return within(
        value.add(Numbers.between(ONE.shiftLeft(bits).negate(), ONE.shiftLeft(bits), random)),
        sort);
  }

  static BigInteger within(BigInteger value, Sort sort) {
    if (sort.isNumbered()) {
      return value.mod(BigInteger.valueOf(sort.elements()));
    }
    return sort.isInt() ? value : Numbers.unsigned(value, bits(sort));
  }

  private static int bits(Sort sort) {
    return sort.isNumbered()
        ? BigInteger.valueOf(sort.elements()).bitLength()
        : Coverage.bits(sort);
  }

  private @Nullable BigInteger byRule(
      Term term, int position, BigInteger target, BigInteger own, BigInteger other) {
    int width = term.sort().width();
    BigInteger gap = target.subtract(now.number(term));
    BigInteger flips = target.xor(now.number(term));
    if (Wiring.isFixed(term.op())) {
      return rewired(Wiring.of(term), position, own, flips);
    } else if (Wiring.shifts(term.op())) {
      return position == 0
          ? rewired(Wiring.shifted(term.op(), width, other), 0, own, flips)
          : BigInteger.valueOf(random.nextInt(width + 1));
    }
    return switch (term.op()) {
      case NOT, XOR, IMPLIES, BV_NOT, BV_XOR, BV_XNOR -> own.xor(flips);
      case AND, OR, BV_AND, BV_OR -> own.andNot(flips).or(target.and(flips));
      case BV_NAND, BV_NOR -> own.andNot(flips).or(flips.andNot(target));
      case ADD, BV_ADD, UBV_TO_INT, SBV_TO_INT, INT_TO_BV -> own.add(gap);
      case NEG, BV_NEG -> own.subtract(gap);
      case SUB, BV_SUB, BV_UREM, BV_SREM, BV_SMOD ->
          position == 0 ? own.add(gap) : own.subtract(gap);
      case BV_MUL -> factor(own, other, target, width);
      case BV_UDIV -> position == 0 ? other.multiply(target) : quotient(other, target);
      case BV_SDIV ->
          position == 0
              ? other.multiply(target)
              : quotient(Numbers.signed(other, width), Numbers.signed(target, width));
      case EQ, BV_COMP ->
          target.signum() != 0 ? other : own.flipBit(random.nextInt(bits(term.arg(0).sort())));
      case DISTINCT -> target.signum() == 0 ? other : null;
      case BV_REDOR, BV_REDAND -> target.negate();
      default -> null;
    };
  }

  private static BigInteger rewired(
      List<Wiring.Wire> wires, int position, BigInteger own, BigInteger flips) {
    BigInteger flipped = ZERO;
    int low = 0;
    for (Wiring.Wire wire : wires) {
      if (wire.arg() == position && wire.feed() != Wiring.Feed.ZEROS) {
        int read = wire.feed() == Wiring.Feed.SLICE ? wire.width() : 1;
        flipped = flipped.or(Numbers.unsigned(flips.shiftRight(low), read).shiftLeft(wire.from()));
      }
      low += wire.width();
    }
    return own.xor(flipped);
  }

  /** The other factor's low zeros push as many of this one's high bits out, and those stay. */
  private static @Nullable BigInteger factor(
      BigInteger own, BigInteger other, BigInteger product, int width) {
    int zeros = other.getLowestSetBit();
    if (zeros < 0) {
      return null;
    }
    int decided = width - zeros;
    BigInteger low =
        product
            .shiftRight(zeros)
            .multiply(other.shiftRight(zeros).modInverse(ONE.shiftLeft(decided)));
    return own.shiftRight(decided).shiftLeft(decided).or(Numbers.unsigned(low, decided));
  }

  private static @Nullable BigInteger quotient(BigInteger dividend, BigInteger divisor) {
    return divisor.signum() == 0 ? null : dividend.divide(divisor);
  }
}
