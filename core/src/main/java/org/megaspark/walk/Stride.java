package org.megaspark.walk;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import org.megaspark.region.Interval;
import org.megaspark.value.Numbers;
import org.megaspark.widen.Shuffle;

/** How a step picks its length within the range that the bounds allow. */
public enum Stride {
  /** Any length, each as likely. */
  UNIFORM,
  /** A length of any magnitude, each magnitude as likely. */
  NEAR,
  /** To 0, to its neighbours, or to a value of any magnitude and sign. */
  SMALL,
  /** To an end of the range, or next to it. */
  ENDS,
  /** To the middle of the range. */
  MIDDLE,
  /** One of the first four, afresh at each step. */
  MIXED;

  /** The ends themselves matter most, so only one pick in so many goes next to one. */
  private static final int INWARD_ODDS = 8;

  /** Among many magnitudes 0 and its neighbours would be rare, so one pick in so many is theirs. */
  private static final int ZERO_ODDS = 3;

  private static final List<Stride> MIXTURE = List.of(UNIFORM, NEAR, SMALL, ENDS);

  /** A length within {@code room}, which holds 0, for a coordinate that has this value now. */
  public BigInteger pick(Interval room, BigInteger value, SplittableRandom random) {
    BigInteger length =
        switch (this) {
          case UNIFORM -> Numbers.between(room.low(), room.high(), random);
          case NEAR ->
              scaled(
                  room.high().signum() == 0 || (room.low().signum() != 0 && random.nextBoolean())
                      ? room.low()
                      : room.high(),
                  random);
          case SMALL -> small(room.plus(Interval.point(value)), random).subtract(value);
          case ENDS -> {
            BigInteger inward = Numbers.bit(random.nextInt(INWARD_ODDS) == 0);
            yield random.nextBoolean() ? room.low().add(inward) : room.high().subtract(inward);
          }
          case MIDDLE -> room.low().add(room.high()).shiftRight(1);
          case MIXED -> Shuffle.any(MIXTURE, random).pick(room, value, random);
        };
    return length.max(room.low()).min(room.high());
  }

  /** A value from 0 to {@code limit}, of either sign as that has, whose bit length is uniform. */
  private static BigInteger scaled(BigInteger limit, SplittableRandom random) {
    int bits = random.nextInt(limit.abs().bitLength() + 1);
    BigInteger magnitude =
        bits == 0
            ? ZERO
            : Numbers.between(
                ONE.shiftLeft(bits - 1),
                ONE.shiftLeft(bits).subtract(ONE).min(limit.abs()),
                random);
    return limit.signum() < 0 ? magnitude.negate() : magnitude;
  }

  private static BigInteger small(Interval values, SplittableRandom random) {
    BigInteger nearest = ZERO.max(values.low()).min(values.high());
    if (random.nextInt(ZERO_ODDS) == 0) {
      return nearest.add(BigInteger.valueOf(random.nextInt(3) - 1));
    }
    return nearest.add(NEAR.pick(values.plus(Interval.point(nearest.negate())), ZERO, random));
  }
}
