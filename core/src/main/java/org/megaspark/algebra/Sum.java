package org.megaspark.algebra;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import org.megaspark.region.Interval;

/** Gathers the addends of one sum, flattened, merged and in the order of their ids. */
public final class Sum {
  private static final int USUAL_ADDENDS = 4;

  private final Algebra algebra;
  private Expr[] addends = new Expr[USUAL_ADDENDS];
  private BigInteger[] weights = new BigInteger[USUAL_ADDENDS];
  private int size;
  private BigInteger offset = ZERO;

  Sum(Algebra algebra) {
    this.algebra = algebra;
  }

  public Sum add(BigInteger value) {
    offset = offset.add(value);
    return this;
  }

  public Sum add(Expr expr) {
    return add(ONE, expr);
  }

  public Sum add(BigInteger factor, Expr expr) {
    offset = offset.add(times(factor, expr.offset()));
    for (int i = 0; i < expr.addends(); i++) {
      insert(times(factor, expr.weight(i)), expr.addend(i));
    }
    return this;
  }

  public Expr build() {
    int kept = 0;
    BigInteger low = offset;
    BigInteger high = offset;
    for (int i = 0; i < size; i++) {
      BigInteger weight = weights[i];
      if (weight.signum() != 0) {
        Expr addend = addends[i];
        low = low.add(times(weight, weight.signum() > 0 ? addend.low() : addend.high()));
        high = high.add(times(weight, weight.signum() > 0 ? addend.high() : addend.low()));
        addends[kept] = addend;
        weights[kept++] = weight;
      }
    }
    size = kept;
    if (size == 1 && offset.signum() == 0 && weights[0].equals(ONE)) {
      return addends[0];
    }
    return algebra.intern(
        Expr.Kind.SUM,
        -1,
        Arrays.copyOf(addends, size),
        Arrays.copyOf(weights, size),
        offset,
        new Interval(low, high));
  }

  /** Addends mostly come in order, so the place is looked for from the end. */
  private void insert(BigInteger weight, Expr addend) {
    int place = size;
    while (place > 0 && addends[place - 1].id() > addend.id()) {
      place--;
    }
    algebra.allowance().spend(size - place);
    if (place > 0 && addends[place - 1].id() == addend.id()) {
      weights[place - 1] = weights[place - 1].add(weight);
      return;
    }
    if (size == addends.length) {
      addends = Arrays.copyOf(addends, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
    }
    System.arraycopy(addends, place, addends, place + 1, size - place);
    System.arraycopy(weights, place, weights, place + 1, size - place);
    addends[place] = addend;
    weights[place] = weight;
    size++;
  }

  private static BigInteger times(BigInteger left, BigInteger right) {
    return left.equals(ONE) ? right : right.equals(ONE) ? left : left.multiply(right);
  }
}
