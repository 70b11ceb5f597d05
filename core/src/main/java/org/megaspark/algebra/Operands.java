package org.megaspark.algebra;

import java.util.HashSet;
import java.util.Set;
import org.megaspark.work.Allowance;

/** Tells whether an expression can be computed in {@code long}s with no check for overflow. */
public final class Operands {
  private static final int NANOS_PER_VISIT = 50;

  private final Allowance allowance;
  private final Set<Expr> fitting = new HashSet<>();

  private Operands(Allowance allowance) {
    this.allowance = allowance;
  }

  /**
   * Whether wrapping arithmetic gives the low 64 bits of the value. Sums, products, choices and
   * bitwise operators keep those bits whatever overflows; any other operator needs its arguments
   * whole.
   */
  public static boolean fit(Expr value, Allowance allowance) {
    return new Operands(allowance).fit(value);
  }

  private boolean fit(Expr expr) {
    allowance.spend(NANOS_PER_VISIT);
    if (!fitting.add(expr)) {
      return true;
    }
    boolean divides =
        (expr.kind() == Expr.Kind.QUOTIENT || expr.kind() == Expr.Kind.REMAINDER)
            && !expr.wraps()
            && !expr.dividesUnsigned();
    for (int i = 0; i < expr.arity(); i++) {
      Expr arg = expr.arg(i);
      if (((divides || expr.isTest()) && !arg.fitsLong()) || !fit(arg)) {
        return false;
      }
    }
    return !divides || expr.fitsLong();
  }
}
