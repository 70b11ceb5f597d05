package org.megaspark.algebra;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.megaspark.value.Signedness.SIGNED;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.megaspark.term.Op;
import org.megaspark.value.Signedness;

/**
 * The arithmetic of {@link Bundles}: on one number where they are narrow, and else limb by limb,
 * with carries. Division is on whole numbers, which a circuit refuses if they may pass 64 bits.
 */
final class Carries {
  /** The sums of the products of two such limbs fit a {@code long}. */
  private static final int FACTOR_LIMB = 16;

  private final Algebra algebra;
  private final Bundles bundles;

  Carries(Algebra algebra, Bundles bundles) {
    this.algebra = algebra;
    this.bundles = bundles;
  }

  /** Those that are added, less those that are taken. There is one at least. */
  List<Span> sum(List<List<Span>> added, List<List<Span>> taken) {
    int width = Span.width((added.isEmpty() ? taken : added).get(0));
    int limb = Bundles.limb(width);
    List<Sum> columns = columns(width, limb);
    added.forEach(bundle -> addLimbs(ONE, values(bundle, limb), columns));
    taken.forEach(bundle -> addLimbs(ONE.negate(), values(bundle, limb), columns));
    return carried(columns, width, limb);
  }

  List<Span> product(List<Span> left, List<Span> right) {
    int width = Span.width(left);
    if (width <= Bundles.NARROW) {
      return bundles.of(Nonlinear.product(algebra, factor(left), factor(right)), width);
    }
    List<Sum> columns = columns(width, FACTOR_LIMB);
    List<Expr> first = values(left, FACTOR_LIMB);
    List<Expr> second = values(right, FACTOR_LIMB);
    for (int i = 0; i < columns.size(); i++) {
      for (int j = 0; i + j < columns.size() && !first.get(i).isFalse(); j++) {
        columns.get(i + j).add(Nonlinear.product(algebra, first.get(i), second.get(j)));
      }
    }
    return carried(columns, width, FACTOR_LIMB);
  }

  /** Whether the first is at most the second. */
  Expr atMost(List<Span> left, List<Span> right, Signedness signedness) {
    int limb = Bundles.limb(Span.width(left));
    List<List<Span>> lefts = bundles.limbs(left, limb);
    List<List<Span>> rights = bundles.limbs(right, limb);
    Expr exceeds = algebra.truth(false);
    for (int i = 0; i < lefts.size(); i++) {
      Function<List<Span>, Expr> read =
          signedness == SIGNED && i == lefts.size() - 1 ? bundles::signed : bundles::unsigned;
      Expr gap = algebra.minus(read.apply(lefts.get(i)), read.apply(rights.get(i)));
      exceeds = algebra.not(algebra.atMost(algebra.sum().add(gap).add(exceeds).build()));
    }
    return algebra.not(exceeds);
  }

  /** One of the five divisions. Each is Euclid's, with a correction by the signs. */
  List<Span> division(Op op, List<Span> left, List<Span> right) {
    int width = Span.width(left);
    boolean isSigned = op != Op.BV_UDIV && op != Op.BV_UREM;
    Expr dividend = isSigned ? bundles.signed(left) : bundles.unsigned(left);
    Expr divisor = isSigned ? bundles.signed(right) : bundles.unsigned(right);
    Expr never = algebra.truth(false);
    Expr isBelow = isSigned ? bundles.isNegative(left) : never;
    Expr isReversed = isSigned ? bundles.isNegative(right) : never;
    Expr rest = Nonlinear.remainder(algebra, dividend, divisor);
    Expr corrects =
        algebra.and(
            List.of(op == Op.BV_SMOD ? isReversed : isBelow, algebra.not(algebra.isZero(rest))));
    Expr byZero = bundles.equal(right, bundles.constant(ZERO, width));
    if (op == Op.BV_UDIV || op == Op.BV_SDIV) {
      Expr step = algebra.choice(corrects, sign(isReversed), never);
      List<Span> floor = bundles.of(Nonlinear.quotient(algebra, dividend, divisor), width);
      return bundles.choice(
          byZero,
          bundles.of(algebra.times(ONE.negate(), sign(isBelow)), width),
          sum(List.of(floor, bundles.of(step, width)), List.of()));
    }
    List<Span> back =
        bundles.choice(
            corrects,
            bundles.choice(isReversed, right, sum(List.of(), List.of(right))),
            bundles.constant(ZERO, width));
    return bundles.choice(byZero, left, sum(List.of(bundles.of(rest, width), back), List.of()));
  }

  private Expr sign(Expr isNegative) {
    return algebra.sum().add(ONE).add(BigInteger.valueOf(-2), isNegative).build();
  }

  /** A constant near the top of its range is a small negative one. */
  private Expr factor(List<Span> bundle) {
    Expr value = bundles.unsigned(bundle);
    return value.isConstant() ? bundles.signed(bundle) : value;
  }

  private List<Expr> values(List<Span> bundle, int limb) {
    return bundles.limbs(bundle, limb).stream().map(bundles::unsigned).toList();
  }

  private List<Sum> columns(int width, int limb) {
    return Stream.generate(algebra::sum).limit((width + limb - 1) / limb).toList();
  }

  private static void addLimbs(BigInteger factor, List<Expr> limbs, List<Sum> columns) {
    for (int i = 0; i < limbs.size(); i++) {
      columns.get(i).add(factor, limbs.get(i));
    }
  }

  private List<Span> carried(List<Sum> columns, int width, int limb) {
    List<Span> bundle = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      Expr total = columns.get(i).build();
      bundle.addAll(bundles.of(total, Math.min(limb, width - i * limb)));
      if (i + 1 < columns.size()) {
        columns
            .get(i + 1)
            .add(Nonlinear.quotient(algebra, total, algebra.constant(ONE.shiftLeft(limb))));
      }
    }
    return bundle;
  }
}
