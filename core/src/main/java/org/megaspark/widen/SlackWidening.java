package org.megaspark.widen;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import org.megaspark.implicant.Linear;

/**
 * The paper's rules for sums and constant factors: each bound's slack is shared evenly among its
 * addends, bound by bound. Invariant: the box holds the seed, and lies inside the polytope.
 */
public final class SlackWidening {
  private SlackWidening() {}

  public static Box around(Polytope polytope, BigInteger[] point) {
    Box box = new Box(polytope, point, polytope.horizon());
    BigInteger[] slacks = polytope.slacks(point);
    for (int number = 0; number < slacks.length; number++) {
      Linear bound = polytope.bounds().get(number);
      BigInteger[] share = slacks[number].divideAndRemainder(BigInteger.valueOf(bound.size()));
      for (int i = 0; i < bound.size(); i++) {
        BigInteger portion = i < share[1].intValue() ? share[0].add(ONE) : share[0];
        int sign = bound.coefficient(i).signum();
        box.setReach(
            bound.unknown(i),
            sign,
            box.reach(bound.unknown(i), sign).min(portion.divide(bound.coefficient(i).abs())));
      }
    }
    polytope.curved().forEach(box::keepAtMostZero);
    return box;
  }
}
