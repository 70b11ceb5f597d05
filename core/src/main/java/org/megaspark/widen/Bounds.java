package org.megaspark.widen;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.implicant.Linear;

/** A set of constraints {@code form <= 0} that keeps the tightest one in each direction. */
final class Bounds {
  private final Map<Linear, BigInteger> offsets = new LinkedHashMap<>();

  static Bounds of(Stream<Linear> forms) {
    Bounds bounds = new Bounds();
    forms
        .filter(form -> !form.isConstant())
        .map(Linear::reduced)
        .forEach(
            form -> bounds.offsets.merge(form.withOffset(ZERO), form.offset(), BigInteger::max));
    return bounds;
  }

  List<Linear> all() {
    return offsets.entrySet().stream()
        .map(bound -> bound.getKey().withOffset(bound.getValue()))
        .toList();
  }

  /** How far the form of one of these bounds can move, if the opposite direction is bounded too. */
  @Nullable BigInteger play(Linear bound) {
    Linear direction = bound.withOffset(ZERO);
    BigInteger own = offsets.get(direction);
    BigInteger opposite = own == null ? null : offsets.get(direction.negate());
    return own == null || opposite == null ? null : own.add(opposite).negate();
  }
}
