package org.megaspark.seed;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.model.Seed;
import org.megaspark.value.Value;

/**
 * The kinds of value that each scalar symbol has had, and the seeds with its least and its
 * greatest. A kind is a sign with a class of magnitudes; 0, 1 and -1 are kinds of their own.
 */
final class SeenValues {
  /** A class of magnitudes is a number of hexadecimal digits, near enough. */
  private static final int BITS_PER_CLASS = 4;

  /** A symbol's kinds are the bits of one {@code long}, half for each sign. */
  private static final int CLASSES = Long.SIZE / 2;

  private final long[] kinds;
  private final @Nullable Seed[] least;
  private final @Nullable Seed[] greatest;

  SeenValues(int symbols) {
    kinds = new long[symbols];
    least = new Seed[symbols];
    greatest = new Seed[symbols];
  }

  /** Tells whether the seed brings some symbol a new kind of value. */
  boolean add(Seed seed) {
    boolean fresh = false;
    for (int symbol = 0; symbol < kinds.length; symbol++) {
      if (seed.model().value(symbol) instanceof Value.Int integer) {
        BigInteger value = integer.number();
        long kind = 1L << kind(value);
        fresh |= (kinds[symbol] & kind) == 0;
        kinds[symbol] |= kind;
        Seed low = least[symbol];
        Seed high = greatest[symbol];
        least[symbol] = low == null || value.compareTo(low.model().scalar(symbol)) < 0 ? seed : low;
        greatest[symbol] =
            high == null || value.compareTo(high.model().scalar(symbol)) > 0 ? seed : high;
      }
    }
    return fresh;
  }

  /** The seeds with the least values, and then those with the greatest. */
  List<Seed> extremes() {
    return Stream.of(least, greatest).flatMap(Arrays::stream).filter(Objects::nonNull).toList();
  }

  private static int kind(BigInteger value) {
    int bits = value.abs().bitLength();
    int magnitude = bits < 2 ? bits : Math.min(CLASSES - 1, 2 + bits / BITS_PER_CLASS);
    return magnitude + (value.signum() < 0 ? CLASSES : 0);
  }
}
