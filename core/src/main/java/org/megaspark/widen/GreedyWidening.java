package org.megaspark.widen;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.megaspark.value.Numbers;

/**
 * Widens coordinate by coordinate, so that slack which one cannot use goes to the next. A first
 * pass gives each its even share of what is left, and a second lets each take the rest; the paper's
 * rule would round every share of a two-valued sum down to nothing.
 *
 * <p>Invariant: the box holds the point, and lies inside the polytope.
 */
public final class GreedyWidening {
  private final Polytope polytope;
  private final Box box;
  private final BigInteger[] slacks;
  private final BigInteger horizon;

  private GreedyWidening(Polytope polytope, BigInteger[] point) {
    this.polytope = polytope;
    box = new Box(polytope, point, ZERO);
    slacks = polytope.slacks(point);
    horizon = polytope.horizon();
  }

  public static Box around(Polytope polytope, BigInteger[] point, SplittableRandom random) {
    GreedyWidening widening = new GreedyWidening(polytope, point);
    List<Integer> order = Shuffle.of(polytope.coordinates(), random);
    if (polytope.domain().isProjected()) {
      Set<Integer> counted = Projection.coordinates(polytope);
      widening.share(order.stream().filter(counted::contains).toList());
    }
    widening.share(order);
    polytope.curved().forEach(widening.box::keepAtMostZero);
    return widening.box;
  }

  private void share(List<Integer> order) {
    int[] waiting = new int[slacks.length];
    List<Integer> movable = order.stream().filter(this::hasRoom).toList();
    movable.forEach(
        coordinate -> polytope.column(coordinate).bounds().forEach(bound -> waiting[bound]++));
    for (int coordinate : movable) {
      extend(coordinate, 1, waiting);
      extend(coordinate, -1, waiting);
      polytope.column(coordinate).bounds().forEach(bound -> waiting[bound]--);
    }
    for (int coordinate : movable) {
      extend(coordinate, 1, waiting);
      extend(coordinate, -1, waiting);
    }
  }

  private boolean hasRoom(int coordinate) {
    Polytope.Column column = polytope.column(coordinate);
    boolean mayRise = true;
    boolean mayFall = true;
    for (int i = 0; i < column.bounds().size() && (mayRise || mayFall); i++) {
      if (slacks[column.bounds().get(i)].signum() == 0) {
        boolean isUpper = column.coefficients().get(i).signum() > 0;
        mayRise &= !isUpper;
        mayFall &= isUpper;
      }
    }
    return mayRise || mayFall;
  }

  private void extend(int coordinate, int sign, int[] waiting) {
    Polytope.Column column = polytope.column(coordinate);
    BigInteger step = horizon.subtract(box.reach(coordinate, sign));
    for (int i = 0; i < column.bounds().size() && step.signum() > 0; i++) {
      BigInteger coefficient = column.coefficients().get(i);
      if (coefficient.signum() == sign) {
        int bound = column.bounds().get(i);
        BigInteger cost =
            waiting[bound] > 1
                ? coefficient.abs().multiply(BigInteger.valueOf(waiting[bound]))
                : coefficient.abs();
        step = step.min(Numbers.floorDiv(slacks[bound], cost));
      }
    }
    for (int i = 0; i < column.bounds().size() && step.signum() > 0; i++) {
      BigInteger coefficient = column.coefficients().get(i);
      if (coefficient.signum() == sign) {
        int bound = column.bounds().get(i);
        slacks[bound] = slacks[bound].subtract(coefficient.abs().multiply(step));
      }
    }
    box.setReach(coordinate, sign, box.reach(coordinate, sign).add(step));
  }
}
