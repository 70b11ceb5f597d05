package org.megaspark.simplify;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.megaspark.algebra.Algebra;
import org.megaspark.algebra.Expr;
import org.megaspark.algebra.Nonlinear;
import org.megaspark.algebra.Operands;
import org.megaspark.region.Interval;

/**
 * What is left of some constraints without a variable that they only bound, with weights of 1
 * (Fourier and Motzkin). It has a value just where each lower bound is at most each upper one.
 *
 * @param value one within those bounds, which {@code dice} picks
 * @param dice a new variable that no constraint has
 */
record Shadow(List<Expr> constraints, Expr value, Expr dice) {
  /** More pairs of bounds would make the problem larger. */
  private static final int MOST_PAIRS = 16;

  private static final Interval DICE = new Interval(ZERO, BigInteger.valueOf(Long.MAX_VALUE));

  static Optional<Shadow> of(Algebra algebra, List<Expr> constraints, Expr variable) {
    List<Expr> kept = new ArrayList<>();
    List<Expr> lows = new ArrayList<>(List.of(algebra.constant(variable.low())));
    List<Expr> highs = new ArrayList<>(List.of(algebra.constant(variable.high())));
    algebra.allowance().spend(Reduction.NANOS_PER_MENTION * constraints.size());
    for (Expr constraint : constraints) {
      if (!constraint.mentions(variable)) {
        kept.add(constraint);
        continue;
      } else if (constraint.kind() != Expr.Kind.AT_MOST
          || lows.size() * highs.size() > MOST_PAIRS) {
        return Optional.empty();
      }
      Expr high = algebra.minus(variable, constraint.arg(0));
      Expr low = algebra.sum().add(variable).add(constraint.arg(0)).build();
      if (high.mentions(variable) && low.mentions(variable)) {
        return Optional.empty();
      }
      (high.mentions(variable) ? lows : highs).add(high.mentions(variable) ? low : high);
    }
    lows.forEach(low -> highs.forEach(high -> kept.add(isAtMost(algebra, low, high))));
    Expr least =
        lows.stream()
            .reduce((one, other) -> algebra.choice(isAtMost(algebra, one, other), other, one))
            .orElseThrow();
    Expr most =
        highs.stream()
            .reduce((one, other) -> algebra.choice(isAtMost(algebra, one, other), one, other))
            .orElseThrow();
    Expr dice = algebra.fresh(DICE);
    Expr value =
        algebra
            .sum()
            .add(least)
            .add(Nonlinear.remainder(algebra, dice, algebra.plus(algebra.minus(most, least), ONE)))
            .build();
    return Optional.of(new Shadow(kept, value, dice))
        .filter(shadow -> Operands.fit(value, algebra.allowance()));
  }

  private static Expr isAtMost(Algebra algebra, Expr left, Expr right) {
    return algebra.atMost(algebra.minus(left, right));
  }
}
