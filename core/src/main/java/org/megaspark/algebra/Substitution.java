package org.megaspark.algebra;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces variables, and simplifies what is left. It remembers each expression that it has seen.
 */
public final class Substitution {
  private static final int NANOS_PER_VISIT = 15;

  private final Algebra algebra;
  private final Map<Expr, Expr> done;
  private final BitSet replaced = new BitSet();

  /** If the expressions are of another algebra, all their variables must be replaced. */
  public Substitution(Algebra algebra, Map<Expr, Expr> replacements) {
    this.algebra = algebra;
    done = new HashMap<>(replacements);
    replacements.keySet().forEach(variable -> replaced.set(variable.index()));
  }

  public boolean replaces(Expr variable) {
    return replaced.get(variable.index());
  }

  public List<Expr> in(List<Expr> all) {
    return all.stream().map(this::in).toList();
  }

  public Expr in(Expr expr) {
    algebra.allowance().spend(NANOS_PER_VISIT + expr.variables().length);
    if (expr.isConstant()) {
      return algebra.constant(expr.low());
    } else if (!isTouched(expr)) {
      return expr;
    }
    Expr result = done.get(expr);
    if (result == null) {
      result = rebuilt(expr);
      done.put(expr, result);
    }
    return result;
  }

  private boolean isTouched(Expr expr) {
    for (Expr variable : expr.variables()) {
      if (replaces(variable)) {
        return true;
      }
    }
    return false;
  }

  private Expr rebuilt(Expr expr) {
    return switch (expr.kind()) {
      case VARIABLE ->
          throw new IllegalStateException("Variable " + expr.index() + " has two ranges");
      case SUM -> {
        Sum sum = algebra.sum().add(expr.offset());
        for (int i = 0; i < expr.addends(); i++) {
          sum.add(expr.weight(i), in(expr.addend(i)));
        }
        yield sum.build();
      }
      case AT_MOST -> algebra.atMost(in(expr.arg(0)));
      case IS_ZERO -> algebra.isZero(in(expr.arg(0)));
      case NONZERO -> algebra.not(algebra.isZero(in(expr.arg(0))));
      case PRODUCT -> Nonlinear.product(algebra, in(expr.arg(0)), in(expr.arg(1)));
      case QUOTIENT -> Nonlinear.quotient(algebra, in(expr.arg(0)), in(expr.arg(1)));
      case REMAINDER -> Nonlinear.remainder(algebra, in(expr.arg(0)), in(expr.arg(1)));
      case BIT_AND -> Bitwise.and(algebra, in(expr.arg(0)), in(expr.arg(1)));
      case BIT_XOR -> Bitwise.xor(algebra, in(expr.arg(0)), in(expr.arg(1)));
      case CHOICE -> {
        Expr condition = in(expr.arg(0));
        yield condition.isConstant()
            ? in(expr.arg(condition.isFalse() ? 2 : 1))
            : algebra.choice(condition, in(expr.arg(1)), in(expr.arg(2)));
      }
    };
  }
}
