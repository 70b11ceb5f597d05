package org.megaspark.walk;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.megaspark.implicant.Linear;
import org.megaspark.widen.Polytope;

/**
 * The directions of a walk in one polytope, besides its axes. A step along one axis cannot follow a
 * slab that lies across several, but a step along two that cancel in the slab's bound can.
 */
public final class Directions {
  private final Polytope polytope;
  private final List<Linear> known = new ArrayList<>();

  /** Starts with the twins: pairs of coordinates that cancel in every bound that they share. */
  public Directions(Polytope polytope) {
    this.polytope = polytope;
    Map<Linear, Linear> lastTwin = new HashMap<>();
    for (int coordinate : polytope.coordinates()) {
      Linear column = sharedBounds(coordinate);
      if (!column.isConstant()) {
        Linear shape =
            column.coefficient(0).signum() < 0 ? column.reduced().negate() : column.reduced();
        Linear own =
            Linear.of(coordinate).times(column.coefficient(0).divide(shape.coefficient(0)));
        Linear twin = lastTwin.put(shape, own);
        if (twin != null) {
          known.add(
              cancelling(coordinate, own.coefficient(0), twin.unknown(0), twin.coefficient(0)));
        }
      }
    }
  }

  public Polytope polytope() {
    return polytope;
  }

  public void add(Linear direction) {
    known.add(direction);
  }

  List<Linear> known() {
    return known;
  }

  /** A direction over this coordinate and another, along which one of its bounds stays level. */
  Linear pair(int coordinate, int bound, SplittableRandom random) {
    Linear form = polytope.bounds().get(bound);
    int other = random.nextInt(form.size());
    return form.unknown(other) == coordinate
        ? Linear.of(coordinate)
        : cancelling(
            coordinate,
            form.coefficientOf(coordinate),
            form.unknown(other),
            form.coefficient(other));
  }

  private static Linear cancelling(
      int first, BigInteger firstRate, int second, BigInteger secondRate) {
    return Linear.of(first).times(secondRate).plus(firstRate.negate(), Linear.of(second)).reduced();
  }

  /** A coordinate's coefficients, by bound, in the bounds that mention another too. */
  private Linear sharedBounds(int coordinate) {
    Polytope.Column column = polytope.column(coordinate);
    Linear.Builder shared = new Linear.Builder();
    for (int i = 0; i < column.bounds().size(); i++) {
      if (polytope.bounds().get(column.bounds().get(i)).size() > 1) {
        shared.add(column.coefficients().get(i), column.bounds().get(i));
      }
    }
    return shared.build();
  }
}
