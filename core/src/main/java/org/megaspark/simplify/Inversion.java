package org.megaspark.simplify;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.megaspark.algebra.Algebra;
import org.megaspark.algebra.Bitwise;
import org.megaspark.algebra.Expr;
import org.megaspark.algebra.Nonlinear;
import org.megaspark.value.Numbers;

/**
 * Solves an equality for a variable that lies under wrapping sums and {@code xor}s, which can be
 * undone: checksums, parities and offsets. Invariant: the equality holds just where the variable
 * has its {@code value} and the {@code conditions} hold.
 */
record Inversion(Expr variable, Expr value, List<Expr> conditions) {
  /** Shared terms could make the search exponential. */
  private static final int MOST_VISITS = 200;

  /** For a variable that suits, given its value. {@code zero} is what is to be 0. */
  static Optional<Inversion> of(Algebra algebra, Expr zero, BiPredicate<Expr, Expr> suits) {
    return new Descent(algebra, suits)
        .through(zero, algebra.truth(false), List.of(), /* hasUndone= */ false);
  }

  private static final class Descent {
    private final Algebra algebra;
    private final BiPredicate<Expr, Expr> suits;
    private int visits;

    Descent(Algebra algebra, BiPredicate<Expr, Expr> suits) {
      this.algebra = algebra;
      this.suits = suits;
    }

    /**
     * A sum that is to equal a target. A plain definition, with nothing undone, is left to others.
     */
    Optional<Inversion> through(Expr sum, Expr target, List<Expr> conditions, boolean hasUndone) {
      Optional<Inversion> found = Optional.empty();
      for (int i = 0; i < sum.addends() && found.isEmpty(); i++) {
        Expr addend = sum.addend(i);
        boolean mayGo =
            addend.isVariable() ? hasUndone : addend.kind() == Expr.Kind.BIT_XOR || addend.wraps();
        if (mayGo && sum.weight(i).abs().equals(ONE)) {
          found = into(addend, algebra.times(sum.weight(i), share(sum, i, target)), conditions);
        }
      }
      return found;
    }

    private Optional<Inversion> into(Expr expr, Expr target, List<Expr> conditions) {
      if (++visits > MOST_VISITS) {
        return Optional.empty();
      } else if (expr.isVariable()) {
        boolean isAlone =
            !target.mentions(expr) && conditions.stream().noneMatch(each -> each.mentions(expr));
        return isAlone && suits.test(expr, target)
            ? Optional.of(new Inversion(expr, target, conditions))
            : Optional.empty();
      } else if (expr.kind() == Expr.Kind.BIT_XOR) {
        return through(
                expr.arg(1),
                Bitwise.xor(algebra, target, expr.arg(0)),
                conditions,
                /* hasUndone= */ true)
            .or(
                () ->
                    through(
                        expr.arg(0),
                        Bitwise.xor(algebra, target, expr.arg(1)),
                        conditions,
                        /* hasUndone= */ true));
      }
      return expr.wraps() ? unwrapped(expr, target, conditions) : Optional.empty();
    }

    /**
     * An addend with an odd weight, and about a value for each residue, is decided by the others.
     */
    private Optional<Inversion> unwrapped(Expr remainder, Expr target, List<Expr> conditions) {
      Expr sum = remainder.arg(0);
      BigInteger modulus = remainder.arg(1).low();
      Optional<Inversion> found = Optional.empty();
      for (int i = sum.addends() - 1; i >= 0 && found.isEmpty() && visits <= MOST_VISITS; i--) {
        Expr addend = sum.addend(i);
        BigInteger size = addend.range().size();
        if (sum.weight(i).testBit(0)
            && size.compareTo(modulus) <= 0
            && size.shiftLeft(1).compareTo(modulus) > 0) {
          BigInteger inverse =
              Numbers.signed(sum.weight(i).modInverse(modulus), modulus.getLowestSetBit());
          Expr excess =
              algebra.plus(algebra.times(inverse, share(sum, i, target)), addend.low().negate());
          found =
              into(
                  addend,
                  algebra.plus(
                      Nonlinear.remainder(algebra, excess, remainder.arg(1)), addend.low()),
                  Stream.concat(
                          conditions.stream(), Stream.of(algebra.within(target, remainder.range())))
                      .toList());
        }
      }
      return found;
    }

    /** What one addend, with its weight, must make up. */
    private Expr share(Expr sum, int position, Expr target) {
      return algebra
          .sum()
          .add(target)
          .add(ONE.negate(), sum)
          .add(sum.weight(position), sum.addend(position))
          .build();
    }
  }
}
