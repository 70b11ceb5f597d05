package org.megaspark.value;

import java.math.BigInteger;
import java.util.stream.IntStream;

/**
 * What a symbol or a term can be. A value does not know its sort: a Bool is the {@link Int} 0 or 1,
 * so that bounds, linear forms and regions treat it as they do a narrow integer. An element of an
 * enumeration or a declared sort is its number.
 */
public sealed interface Value permits Value.Int, Ratio, Table {
  /** An integer of any size. {@link Value#of} shares the small ones. */
  record Int(BigInteger number) implements Value {

    /** A plan holds millions of values, and most fit a byte. */
    private static final int SHARED = 128;

    private static final Int[] SMALL =
        IntStream.range(-SHARED, SHARED)
            .mapToObj(small -> new Int(BigInteger.valueOf(small)))
            .toArray(Int[]::new);

    @Override
    public String toString() {
      return number.toString();
    }
  }

  static Value of(BigInteger number) {
    return number.bitLength() < Byte.SIZE
        ? Int.SMALL[number.intValue() + Int.SHARED]
        : new Int(number);
  }

  static Value of(long number) {
    return number == (byte) number
        ? Int.SMALL[(int) number + Int.SHARED]
        : new Int(BigInteger.valueOf(number));
  }

  static Value of(boolean truth) {
    return of(truth ? 1 : 0);
  }

  /** The integer, for a caller that knows from the sort that this is one. */
  default BigInteger number() {
    throw new IllegalStateException("Not an integer: " + this);
  }

  /** The fraction, for a caller that knows from the sort that this is one. */
  default Ratio ratio() {
    throw new IllegalStateException("Not a fraction: " + this);
  }

  /** A scalar as one integer, as in the key of a table. An integer is itself. */
  default BigInteger key() {
    return number();
  }

  /** The table, for a caller that knows from the sort that this is one. */
  default Table table() {
    throw new IllegalStateException("Not a table: " + this);
  }
}
