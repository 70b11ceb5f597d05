package org.megaspark.walk;

import static java.math.BigInteger.ZERO;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megaspark.implicant.Linear;

/**
 * Finds a direction that loosens every bound of a cone that can be loosened, and tightens none. It
 * asks for all of them at once. Those that stay violated add up to zero, so none of them can be
 * loosened; it then asks only that they stay level.
 */
public final class Recession {
  /** Each round is a cubic solve, and gives up all the broken bounds at once, so a few will do. */
  private static final int MOST_ROUNDS = 4;

  /**
   * A thin cone needs a long direction to survive rounding. This is the most that an int shifts.
   */
  private static final int MOST_SCALE_BITS = 30;

  /** A bound that is broken by less, of the distance of 1 that was asked for, is only inexact. */
  private static final double TOLERANCE = 1e-3;

  private Recession() {}

  /** An integer direction along which no form rises. The forms have no offset. */
  public static Optional<Linear> of(List<Linear> bounds, LongConsumer flops) {
    List<Linear> cone = withoutHeldAxes(bounds);
    if (cone.stream().allMatch(bound -> bound.size() == 1)
        || Relaxation.unknownsOf(cone).length > Relaxation.MOST_UNKNOWNS) {
      return Optional.empty();
    }
    Relaxation relaxation = new Relaxation(cone);
    double[] wanted = IntStream.range(0, cone.size()).mapToDouble(relaxation::norm).toArray();
    double[] point = relaxation.solve(wanted);
    for (int round = 1; round < MOST_ROUNDS && level(relaxation, point, wanted); round++) {
      point = relaxation.solve(wanted);
    }
    flops.accept(relaxation.flops());
    for (int bits = 0; bits <= MOST_SCALE_BITS; bits += 2) {
      Linear direction = relaxation.rounded(point, 1 << bits);
      if (!direction.isConstant()
          && IntStream.range(0, cone.size())
              .allMatch(
                  i ->
                      cone.get(i).valueAt(direction::coefficientOf).signum()
                          < (wanted[i] > 0 ? 0 : 1))) {
        return Optional.of(direction);
      }
    }
    return Optional.empty();
  }

  /** Gives up loosening the bounds that a point breaks, and tells whether there were any. */
  private static boolean level(Relaxation relaxation, double[] point, double[] wanted) {
    int[] broken =
        IntStream.range(0, wanted.length)
            .filter(i -> wanted[i] > 0 && relaxation.excess(i, point, wanted) > TOLERANCE)
            .toArray();
    Arrays.stream(broken).forEach(i -> wanted[i] = 0);
    return broken.length > 0;
  }

  /** An axis that is bounded on both sides cannot be part of a direction. */
  private static List<Linear> withoutHeldAxes(List<Linear> cone) {
    Set<Linear> sides =
        cone.stream().filter(bound -> bound.size() == 1).collect(Collectors.toSet());
    IntPredicate held =
        axis -> sides.contains(Linear.of(axis)) && sides.contains(Linear.of(axis).negate());
    return cone.stream()
        .map(bound -> bound.substitute(held, axis -> Linear.constant(ZERO)))
        .filter(bound -> !bound.isConstant())
        .distinct()
        .toList();
  }
}
