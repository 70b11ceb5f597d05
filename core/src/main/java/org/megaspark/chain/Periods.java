package org.megaspark.chain;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.megaspark.algebra.Expr;
import org.megaspark.simplify.Problem;
import org.megaspark.value.Numbers;

/** For each variable, a step that changes none of the remainders over it, such as an alignment. */
final class Periods {
  private final Map<Expr, BigInteger> periods = new HashMap<>();
  private final Set<Expr> seen = new HashSet<>();

  Periods(Problem problem) {
    problem.constraints().forEach(this::look);
  }

  /** It is 1 if there is no such step that leaves the variable room. */
  BigInteger of(Expr variable) {
    return periods.getOrDefault(variable, ONE);
  }

  /** A step that suits both. */
  BigInteger common(Expr one, Expr other) {
    return Numbers.lcm(of(one), of(other));
  }

  private void look(Expr expr) {
    if (seen.add(expr)) {
      if (expr.kind() == Expr.Kind.REMAINDER && expr.arg(1).isConstant()) {
        note(expr.arg(0), expr.arg(1).low());
      }
      IntStream.range(0, expr.arity()).mapToObj(expr::arg).forEach(this::look);
    }
  }

  private void note(Expr sum, BigInteger modulus) {
    for (int i = 0; i < sum.addends(); i++) {
      Expr addend = sum.addend(i);
      if (addend.isVariable()) {
        BigInteger period = Numbers.lcm(of(addend), modulus);
        if (period.shiftLeft(1).compareTo(addend.range().size()) < 0) {
          periods.put(addend, period);
        }
      } else if (addend.kind() == Expr.Kind.QUOTIENT
          && addend.arg(1).isConstant()
          && modulus.bitLength() < Long.SIZE) {
        note(addend.arg(0), modulus.multiply(addend.arg(1).low()));
      }
    }
  }
}
