package org.megaspark.term;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The sort rules of the bit-vector operators. */
final class BitVectorSorts {
  /** Arguments of one width, and a result of that width. */
  static final SortRule SAME = alike(Sort::bitVector);

  static final SortRule TEST = alike(width -> Sort.BOOL);
  static final SortRule TO_BIT = alike(width -> Sort.bitVector(1));
  static final SortRule TO_INT = alike(width -> Sort.INT);

  static final SortRule FROM_INT =
      (indices, given) -> new SortRule.Typing(List.of(Sort.INT), vector(positive(indices.get(0))));

  static final SortRule JOINED =
      (indices, given) -> {
        long width = IntStream.range(0, given.size()).mapToLong(i -> width(given, i)).sum();
        return new SortRule.Typing(given, vector(BigInteger.valueOf(width)));
      };

  static final SortRule SLICED = resized(BitVectorSorts::sliced);
  static final SortRule EXTENDED = resized((indices, width) -> width.add(natural(indices.get(0))));
  static final SortRule REPEATED =
      resized((indices, width) -> width.multiply(positive(indices.get(0))));

  static final SortRule ROTATED =
      resized(
          (indices, width) -> {
            natural(indices.get(0));
            return width;
          });

  private BitVectorSorts() {}

  private static SortRule alike(IntFunction<Sort> result) {
    return (indices, given) ->
        new SortRule.Typing(
            Collections.nCopies(given.size(), given.get(0)), result.apply(width(given, 0)));
  }

  private static SortRule resized(BiFunction<List<BigInteger>, BigInteger, BigInteger> result) {
    return (indices, given) ->
        new SortRule.Typing(
            given, vector(result.apply(indices, BigInteger.valueOf(width(given, 0)))));
  }

  private static BigInteger sliced(List<BigInteger> indices, BigInteger width) {
    BigInteger high = indices.get(0);
    BigInteger low = natural(indices.get(1));
    if (high.compareTo(low) < 0) {
      throw new SortRule.BadIndex("the high bit first, found " + high + " and " + low);
    } else if (high.compareTo(width) >= 0) {
      throw new SortRule.Mismatch(0, "a bit-vector that has a bit " + high);
    }
    return high.subtract(low).add(ONE);
  }

  private static int width(List<Sort> given, int position) {
    if (!given.get(position).isBitVector()) {
      throw new SortRule.Mismatch(position, "a bit-vector");
    }
    return given.get(position).width();
  }

  /** A width past an {@code int} is past every limit, so the greatest stands for it. */
  private static Sort vector(BigInteger width) {
    return Sort.bitVector(width.min(BigInteger.valueOf(Integer.MAX_VALUE)).intValue());
  }

  private static BigInteger natural(BigInteger index) {
    if (index.signum() < 0) {
      throw new SortRule.BadIndex("no negative index, found " + index);
    }
    return index;
  }

  private static BigInteger positive(BigInteger index) {
    if (index.signum() <= 0) {
      throw new SortRule.BadIndex("a positive index, found " + index);
    }
    return index;
  }
}
