package org.megaspark.chain;

import static java.math.BigInteger.ONE;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megaspark.algebra.Algebra;
import org.megaspark.algebra.Expr;
import org.megaspark.algebra.Nonlinear;
import org.megaspark.algebra.Operands;
import org.megaspark.algebra.Sum;
import org.megaspark.simplify.Problem;

/**
 * Finds variables that equalities decide under conditions, as in {@code (=> (= p 3) (= y (+ x
 * 1)))}. No move of p or x alone could succeed, so y <i>follows</i>: it moves by as much as its
 * <i>lead</i>, the value that the conditions ask of it. A lead does not mention its variable, so
 * that is a shear, and the move stays symmetric whatever the conditions are.
 */
final class Followers {
  /** Conditions are looked for so deep in a constraint. */
  private static final int MOST_DEPTH = 4;

  private final Algebra algebra;
  private final Map<Expr, Map<Expr, Expr>> cases = new LinkedHashMap<>();

  private Followers(Algebra algebra) {
    this.algebra = algebra;
  }

  /** The lead of each variable that has one. */
  static Map<Expr, Expr> of(Problem problem, Algebra algebra) {
    Followers found = new Followers(algebra);
    problem.constraints().forEach(constraint -> found.look(constraint, algebra.truth(true), 0));
    Map<Expr, Expr> leads = new LinkedHashMap<>();
    found.cases.forEach(
        (variable, own) -> {
          Sum lead = algebra.sum();
          own.forEach((condition, value) -> lead.add(Nonlinear.product(algebra, condition, value)));
          Expr built = lead.build();
          if (!built.isConstant() && Operands.fit(built, algebra.allowance())) {
            leads.put(variable, built);
          }
        });
    return leads;
  }

  /** The truth must hold wherever the condition does. */
  private void look(Expr truth, Expr condition, int depth) {
    if (depth > MOST_DEPTH) {
      return;
    } else if (truth.kind() == Expr.Kind.CHOICE) {
      look(truth.arg(1), algebra.and(List.of(condition, truth.arg(0))), depth + 1);
      look(truth.arg(2), algebra.and(List.of(condition, algebra.not(truth.arg(0)))), depth + 1);
    } else if (truth.isTest()) {
      Expr sum = truth.arg(0);
      if (truth.kind() == Expr.Kind.IS_ZERO
          || (truth.kind() == Expr.Kind.AT_MOST && sum.low().signum() == 0)) {
        note(sum, condition);
      }
      for (int i = 0;
          truth.kind() == Expr.Kind.AT_MOST && sum.addends() <= MOST_DEPTH && i < sum.addends();
          i++) {
        Expr member = sum.addend(i);
        if (member.isTest() && sum.weight(i).signum() < 0) {
          // It must hold where the sum would be too large without it.
          Expr without = algebra.sum().add(sum).add(sum.weight(i).negate(), member).build();
          look(
              member,
              sum.low().signum() == 0
                  ? condition
                  : algebra.and(List.of(condition, algebra.not(algebra.atMost(without)))),
              depth + 1);
        }
      }
    }
  }

  private void note(Expr zero, Expr condition) {
    for (int i = 0; i < zero.addends(); i++) {
      Expr variable = zero.addend(i);
      if (variable.isVariable()
          && zero.weight(i).abs().equals(ONE)
          && !condition.mentions(variable)) {
        Expr value = algebra.sum().add(variable).add(zero.weight(i).negate(), zero).build();
        if (!value.mentions(variable)) {
          cases
              .computeIfAbsent(variable, unused -> new LinkedHashMap<>())
              .putIfAbsent(condition, value);
        }
      }
    }
  }
}
