package org.megaspark.recast;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;
import org.megaspark.value.Numbers;
import org.megaspark.value.Ratio;

/** Real arithmetic on quotients of Int terms. It is exact, and keeps the constant factors small. */
final class RealForms {
  /**
   * {@code factor * above / below}, where a missing term is 1.
   *
   * @param below never 0, and of either sign
   */
  record Quotient(Ratio factor, @Nullable Term above, @Nullable Term below) {
    static Quotient of(Ratio constant) {
      return new Quotient(constant, null, null);
    }

    static Quotient of(Term numerator, BigInteger denominator) {
      return new Quotient(Ratio.of(BigInteger.ONE, denominator), numerator, null);
    }

    Quotient negate() {
      return new Quotient(factor.negate(), above, below);
    }
  }

  /** Several quotients as {@code factor * numerator / below}, with a positive factor. */
  record Common(Ratio factor, List<Term> numerators, @Nullable Term below) {}

  private final Terms builder;

  RealForms(Terms builder) {
    this.builder = builder;
  }

  Quotient sum(List<Quotient> addends) {
    Common common = common(addends);
    return new Quotient(common.factor(), builder.of(Op.ADD, common.numerators()), common.below());
  }

  Quotient difference(Quotient left, Quotient right) {
    Common common = common(List.of(left, right));
    return new Quotient(common.factor(), builder.of(Op.SUB, common.numerators()), common.below());
  }

  Quotient times(Quotient left, Quotient right) {
    return new Quotient(
        left.factor().times(right.factor()),
        product(left.above(), right.above()),
        product(left.below(), right.below()));
  }

  /** The divisor is never 0. */
  Quotient over(Quotient left, Quotient right) {
    Ratio inverse =
        right.factor().signum() == 0
            ? right.factor()
            : Ratio.of(BigInteger.ONE).over(right.factor());
    return times(
        left, new Quotient(inverse, /* above= */ right.below(), /* below= */ right.above()));
  }

  Quotient abs(Quotient value) {
    return new Quotient(value.factor().abs(), abs(value.above()), abs(value.below()));
  }

  Quotient choice(Term condition, Quotient then, Quotient otherwise) {
    Common common =
        common(
            List.of(
                new Quotient(then.factor(), then.above(), null),
                new Quotient(otherwise.factor(), otherwise.above(), null)));
    return new Quotient(
        common.factor(),
        builder.of(Op.ITE, condition, common.numerators().get(0), common.numerators().get(1)),
        Objects.equals(then.below(), otherwise.below())
            ? then.below()
            : builder.of(
                Op.ITE,
                condition,
                multiple(BigInteger.ONE, then.below()),
                multiple(BigInteger.ONE, otherwise.below())));
  }

  /** {@code order} is an inequality of Ints. */
  Term compare(Op order, Quotient left, Quotient right) {
    Common common = common(List.of(left, right));
    List<Term> sides = common.numerators();
    Term below = common.below();
    return below == null
        ? builder.of(order, sides)
        : builder.of(
            Op.ITE,
            isPositive(below),
            builder.of(order, sides),
            builder.of(order, sides.get(1), sides.get(0)));
  }

  Term floor(Quotient value) {
    Term above = multiple(value.factor().numerator(), value.above());
    Term below = value.below();
    if (below == null && value.factor().isWhole()) {
      return above;
    }
    return builder.of(
        Op.DIV,
        below == null
            ? above
            : builder.of(Op.ITE, isPositive(below), above, builder.of(Op.NEG, above)),
        multiple(value.factor().denominator(), abs(below)));
  }

  Term isWhole(Quotient value) {
    if (value.below() == null && value.factor().isWhole()) {
      return builder.bool(true);
    }
    Term rest =
        builder.of(
            Op.MOD,
            multiple(value.factor().numerator(), value.above()),
            multiple(value.factor().denominator(), value.below()));
    return builder.of(Op.EQ, rest, builder.numeral(BigInteger.ZERO));
  }

  Common common(List<Quotient> values) {
    BigInteger shared = BigInteger.ZERO;
    BigInteger denominator = BigInteger.ONE;
    for (Quotient value : values) {
      shared = shared.gcd(value.factor().numerator());
      denominator = Numbers.lcm(denominator, value.factor().denominator());
    }
    Ratio factor = Ratio.of(shared.max(BigInteger.ONE), denominator);
    List<Term> belows =
        values.stream().map(Quotient::below).filter(Objects::nonNull).distinct().toList();
    List<Term> numerators = new ArrayList<>();
    for (Quotient value : values) {
      Term above = value.above();
      for (Term other : belows) {
        above = other.equals(value.below()) ? above : product(above, other);
      }
      numerators.add(multiple(value.factor().over(factor).numerator(), above));
    }
    return new Common(
        factor,
        numerators,
        belows.stream().reduce((left, right) -> builder.of(Op.MUL, left, right)).orElse(null));
  }

  private Term isPositive(Term term) {
    return builder.of(Op.GT, term, builder.numeral(BigInteger.ZERO));
  }

  private @Nullable Term abs(@Nullable Term term) {
    return term == null ? null : builder.of(Op.ABS, term);
  }

  private @Nullable Term product(@Nullable Term left, @Nullable Term right) {
    return left == null ? right : right == null ? left : builder.of(Op.MUL, left, right);
  }

  Term multiple(BigInteger factor, @Nullable Term term) {
    if (term == null) {
      return builder.numeral(factor);
    }
    return factor.equals(BigInteger.ONE) ? term : builder.of(Op.MUL, builder.numeral(factor), term);
  }
}
