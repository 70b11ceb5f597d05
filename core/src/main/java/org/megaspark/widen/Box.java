package org.megaspark.widen;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.megaspark.implicant.Linear;
import org.megaspark.region.Interval;

/**
 * A range for each coordinate of a polytope, as a reach below and above a centre. Once widened it
 * only ever shrinks toward the centre, which keeps it inside the polytope.
 */
public final class Box {
  private final Polytope polytope;
  private final BigInteger[] centre;
  private final BigInteger[] below;
  private final BigInteger[] above;

  /** A box that reaches equally far on every side. */
  Box(Polytope polytope, BigInteger[] centre, BigInteger reach) {
    this.polytope = polytope;
    this.centre = centre.clone();
    below = new BigInteger[centre.length];
    Arrays.fill(below, reach);
    above = below.clone();
  }

  public Polytope polytope() {
    return polytope;
  }

  public BigInteger centre(int coordinate) {
    return centre[coordinate];
  }

  public Interval range(int coordinate) {
    return new Interval(
        centre[coordinate].subtract(below[coordinate]), centre[coordinate].add(above[coordinate]));
  }

  boolean isPinned(int coordinate) {
    return below[coordinate].signum() == 0 && above[coordinate].signum() == 0;
  }

  void pin(int coordinate) {
    below[coordinate] = ZERO;
    above[coordinate] = ZERO;
  }

  /** The reach on the side that {@code sign} points to. */
  BigInteger reach(int coordinate, int sign) {
    return (sign > 0 ? above : below)[coordinate];
  }

  void setReach(int coordinate, int sign, BigInteger reach) {
    (sign > 0 ? above : below)[coordinate] = reach;
  }

  /** Shrinks until a form, which is at most 0 at the centre, is so everywhere. */
  void keepAtMostZero(Linear form) {
    if (form.mentions(polytope.unknowns()::isProduct)) {
      shrinkUnderProducts(form);
      return;
    }
    BigInteger slack = form.valueAt(this::centre).negate();
    BigInteger rise = bounds(form, new HashMap<>()).high().add(slack);
    for (int i = 0; rise.compareTo(slack) > 0 && i < form.size(); i++) {
      int sign = form.coefficient(i).signum();
      setReach(form.unknown(i), sign, reach(form.unknown(i), sign).multiply(slack).divide(rise));
    }
  }

  /** Interval arithmetic is exact on a point, so halving the longest reaches must end. */
  private void shrinkUnderProducts(Linear form) {
    while (true) {
      Map<Integer, Interval> used = new TreeMap<>();
      BigInteger excess = bounds(form, used).high();
      if (excess.signum() <= 0) {
        return;
      }
      List<Integer> support =
          used.keySet().stream()
              .filter(unknown -> !polytope.unknowns().isProduct(unknown))
              .toList();
      BigInteger longest =
          support.stream()
              .map(unknown -> below[unknown].max(above[unknown]))
              .reduce(ZERO, BigInteger::max);
      if (longest.signum() == 0) {
        throw new IllegalStateException("the centre of a box breaks " + form);
      }
      BigInteger limit = longest.shiftRight(1 + longest.bitLength() / 16);
      for (int unknown : support) {
        below[unknown] = below[unknown].min(limit);
        above[unknown] = above[unknown].min(limit);
      }
    }
  }

  private Interval bounds(Linear form, Map<Integer, Interval> known) {
    Interval total = Interval.point(form.offset());
    for (int i = 0; i < form.size(); i++) {
      int unknown = form.unknown(i);
      Interval values = known.get(unknown);
      if (values == null) {
        values =
            polytope.unknowns().isProduct(unknown)
                ? polytope.factors(unknown).stream()
                    .map(factor -> bounds(factor, known))
                    .reduce(Interval.point(ONE), Interval::times)
                : range(unknown);
        known.put(unknown, values);
      }
      total = total.plus(values.times(form.coefficient(i)));
    }
    return total;
  }
}
