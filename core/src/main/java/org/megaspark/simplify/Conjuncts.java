package org.megaspark.simplify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megaspark.algebra.Algebra;
import org.megaspark.algebra.Expr;

/** Cuts constraints into the smallest ones that say the same. */
public final class Conjuncts {
  private Conjuncts() {}

  /** Each once and none a constant, in the order of their ids; null if one is false. */
  public static @Nullable List<Expr> of(Algebra algebra, List<Expr> constraints) {
    List<Expr> parts = new ArrayList<>(constraints.size());
    for (Expr constraint : constraints) {
      if (!add(algebra, constraint, parts)) {
        return null;
      }
    }
    // Sorting numbers is several times faster than sorting objects, and a diagram sorts at each
    // step.
    long[] order = new long[parts.size()];
    for (int i = 0; i < order.length; i++) {
      order[i] = ((long) parts.get(i).id() << Integer.SIZE) | i;
    }
    Arrays.sort(order);
    List<Expr> sorted = new ArrayList<>(order.length);
    for (int i = 0; i < order.length; i++) {
      if (i == 0 || order[i] >>> Integer.SIZE != order[i - 1] >>> Integer.SIZE) {
        sorted.add(parts.get((int) order[i]));
      }
    }
    return sorted;
  }

  /** A sum that may not pass its least value has each addend at an end. That covers {@code and}. */
  private static boolean add(Algebra algebra, Expr constraint, List<Expr> parts) {
    if (constraint.isConstant()) {
      return !constraint.isFalse();
    } else if (constraint.kind() != Expr.Kind.AT_MOST
        || constraint.arg(0).low().signum() != 0
        || constraint.arg(0).addends() == 1) {
      return parts.add(constraint);
    }
    Expr sum = constraint.arg(0);
    for (int i = 0; i < sum.addends(); i++) {
      Expr addend = sum.addend(i);
      Expr end = algebra.constant(sum.weight(i).signum() > 0 ? addend.low() : addend.high());
      if (!add(algebra, algebra.equal(addend, end), parts)) {
        return false;
      }
    }
    return true;
  }
}
