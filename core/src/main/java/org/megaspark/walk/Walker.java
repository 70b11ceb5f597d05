package org.megaspark.walk;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.megaspark.implicant.Linear;
import org.megaspark.model.Seed;
import org.megaspark.region.Interval;
import org.megaspark.value.Numbers;
import org.megaspark.widen.Polytope;
import org.megaspark.widen.Shuffle;

/**
 * A hit-and-run walk over the integer points of a polytope: pick a direction, work out how far the
 * bounds allow a step, and jump. Invariant: the point satisfies every linear bound.
 */
public final class Walker {
  /** A step along a pair costs more than one along an axis, so it follows one in so many. */
  private static final int PAIR_ODDS = 8;

  /** Where the axis did not move, a pair may be the only way on, so it is tried more often. */
  private static final int STUCK_PAIR_ODDS = 2;

  private final Directions directions;
  private final Polytope polytope;
  private final SplittableRandom random;
  private final BigInteger[] point;
  private final BigInteger[] slacks;
  private long touched;

  public Walker(Directions directions, BigInteger[] start, SplittableRandom random) {
    this(directions, start, directions.polytope().slacks(start), random);
  }

  private Walker(
      Directions directions, BigInteger[] point, BigInteger[] slacks, SplittableRandom random) {
    this.directions = directions;
    this.polytope = directions.polytope();
    this.random = random;
    this.point = point.clone();
    this.slacks = slacks.clone();
  }

  /** A second walker at the same point. */
  public Walker fork() {
    return new Walker(directions, point, slacks, random);
  }

  public BigInteger[] point() {
    return point.clone();
  }

  public Seed seed() {
    return polytope.seed(point);
  }

  /** How many coefficients the steps since the last call have handled. */
  public long takeCost() {
    long cost = touched;
    touched = 0;
    return cost;
  }

  /** Steps once along each known direction and each axis. Tells whether the point moved. */
  public boolean sweep(Stride stride) {
    boolean moved = false;
    for (Linear direction : directions.known()) {
      moved |= step(direction, stride);
    }
    for (int coordinate : Shuffle.of(polytope.coordinates(), random)) {
      boolean alone = step(coordinate, stride);
      moved |= alone;
      if (random.nextInt(alone ? PAIR_ODDS : STUCK_PAIR_ODDS) == 0
          && !polytope.column(coordinate).bounds().isEmpty()) {
        moved |= step(directions.pair(coordinate, tightBound(coordinate), random), stride);
      }
    }
    return moved;
  }

  public boolean step(int coordinate, Stride stride) {
    Polytope.Column column = polytope.column(coordinate);
    BigInteger length = stride.pick(room(column), point[coordinate], random);
    if (length.signum() != 0) {
      point[coordinate] = point[coordinate].add(length);
      spend(column, length);
    }
    return length.signum() != 0;
  }

  public boolean step(Linear direction, Stride stride) {
    Polytope.Column rates = rates(direction);
    BigInteger length =
        stride.pick(
            room(rates), point[direction.unknown(0)].divide(direction.coefficient(0)), random);
    for (int i = 0; i < direction.size() && length.signum() != 0; i++) {
      point[direction.unknown(i)] =
          point[direction.unknown(i)].add(length.multiply(direction.coefficient(i)));
    }
    spend(rates, length);
    return length.signum() != 0;
  }

  /** The row one past where a random axis leaves the polytope. Another implicant may hold it. */
  public Seed overstep() {
    int coordinate = polytope.coordinates().get(random.nextInt(polytope.coordinates().size()));
    Interval room = room(polytope.column(coordinate));
    BigInteger[] outside = point();
    outside[coordinate] =
        outside[coordinate].add(
            random.nextBoolean() ? room.high().add(ONE) : room.low().subtract(ONE));
    return polytope.seed(outside);
  }

  /** The row at a random scale of the way from another point to this one; rounding may spoil it. */
  public Seed between(BigInteger[] other) {
    int span =
        polytope.coordinates().stream()
            .mapToInt(coordinate -> point[coordinate].subtract(other[coordinate]).bitLength())
            .max()
            .orElse(0);
    int shift = random.nextInt(span + 1);
    BigInteger[] scaled = point();
    polytope
        .coordinates()
        .forEach(
            coordinate ->
                scaled[coordinate] =
                    other[coordinate].add(
                        point[coordinate].subtract(other[coordinate]).shiftRight(shift)));
    return polytope.seed(scaled);
  }

  /** The bounds, less their offsets, whose slack has at most this many bits. */
  public List<Linear> cone(int slackBits) {
    return IntStream.range(0, slacks.length)
        .filter(bound -> slacks[bound].bitLength() <= slackBits)
        .mapToObj(bound -> polytope.bounds().get(bound).withOffset(ZERO))
        .toList();
  }

  /** The tighter of two of a coordinate's bounds. */
  private int tightBound(int coordinate) {
    List<Integer> bounds = polytope.column(coordinate).bounds();
    int first = bounds.get(random.nextInt(bounds.size()));
    int second = bounds.get(random.nextInt(bounds.size()));
    return slacks[first].compareTo(slacks[second]) <= 0 ? first : second;
  }

  private Polytope.Column rates(Linear direction) {
    Map<Integer, BigInteger> rates = new HashMap<>();
    for (int i = 0; i < direction.size(); i++) {
      Polytope.Column column = polytope.column(direction.unknown(i));
      touched += 2L * column.bounds().size();
      for (int j = 0; j < column.bounds().size(); j++) {
        rates.merge(
            column.bounds().get(j),
            column.coefficients().get(j).multiply(direction.coefficient(i)),
            BigInteger::add);
      }
    }
    rates.values().removeIf(rate -> rate.signum() == 0);
    return new Polytope.Column(List.copyOf(rates.keySet()), List.copyOf(rates.values()));
  }

  private Interval room(Polytope.Column rates) {
    BigInteger up = polytope.horizon();
    BigInteger down = up;
    for (int i = 0; i < rates.bounds().size() && (up.signum() != 0 || down.signum() != 0); i++) {
      BigInteger rate = rates.coefficients().get(i);
      BigInteger slack = slacks[rates.bounds().get(i)];
      BigInteger most = rate.signum() > 0 ? up : down;
      touched++;
      if (slack.bitLength() <= most.bitLength() + rate.bitLength() + 1) {
        most = most.min(Numbers.floorDiv(slack, rate.abs()));
        up = rate.signum() > 0 ? most : up;
        down = rate.signum() > 0 ? down : most;
      }
    }
    return new Interval(down.negate(), up);
  }

  private void spend(Polytope.Column rates, BigInteger length) {
    for (int i = 0; i < rates.bounds().size() && length.signum() != 0; i++) {
      int bound = rates.bounds().get(i);
      slacks[bound] = slacks[bound].subtract(rates.coefficients().get(i).multiply(length));
      touched++;
    }
  }
}
