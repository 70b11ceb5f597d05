package org.megaspark.column;

import java.math.BigInteger;
import org.megaspark.region.Widths;
import org.megaspark.term.Sort;
import org.megaspark.value.Value;

/** Int, of at most so many bits with the sign, in the narrowest Parquet type that takes them. */
record IntType(int bits) implements ScalarType {

  @Override
  public Sort sort() {
    return Sort.INT;
  }

  @Override
  public PhysicalType physicalType() {
    if (bits <= Long.SIZE) {
      return PhysicalType.INT64;
    }
    return bits <= Widths.DECIMAL_BITS ? PhysicalType.DECIMAL : PhysicalType.DIGITS;
  }

  @Override
  public boolean fits(Column column, int from, int to) {
    NumberColumn numbers = (NumberColumn) column;
    if (!numbers.isWide() && bits >= Long.SIZE) {
      return true;
    }
    for (int index = from; index < to; index++) {
      if (bitLength(numbers, index) >= bits) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void appendJson(StringBuilder text, Value value, Notation notation) {
    String quote = notation.quote();
    BigInteger number = value.number();
    if (number.bitLength() < Long.SIZE) {
      // Several times faster than BigInteger's own conversion.
      text.append(quote).append(number.longValue()).append(quote);
    } else {
      text.append(quote).append(number).append(quote);
    }
  }

  private static int bitLength(NumberColumn numbers, int index) {
    if (numbers.isWide()) {
      return numbers.bigs()[index].bitLength();
    }
    long value = numbers.longs()[index];
    return Long.SIZE - Long.numberOfLeadingZeros(value ^ (value >> 63));
  }
}
