package org.megaspark.recast;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.megaspark.term.Sort;

/**
 * Numbers the elements of declared sorts as it meets them. The first element is a table's default,
 * so it stays.
 */
final class Renaming {
  private final Map<Sort, Map<BigInteger, BigInteger>> numbers = new HashMap<>();

  /** A value of any other sort stays as it is. */
  BigInteger of(Sort sort, BigInteger value) {
    if (!sort.isDeclared()) {
      return value;
    }
    Map<BigInteger, BigInteger> own =
        numbers.computeIfAbsent(
            sort, unused -> new HashMap<>(Map.of(BigInteger.ZERO, BigInteger.ZERO)));
    own.putIfAbsent(value, BigInteger.valueOf(own.size()));
    return own.get(value);
  }
}
