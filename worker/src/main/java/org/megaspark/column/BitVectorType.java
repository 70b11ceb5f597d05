package org.megaspark.column;

import java.math.BigInteger;
import org.megaspark.term.Sort;
import org.megaspark.value.Value;

/** A bit-vector, as its unsigned number. Up to 64 bits, those are the low bits of a long. */
record BitVectorType(int bits) implements ScalarType {

  @Override
  public Sort sort() {
    return Sort.bitVector(bits);
  }

  @Override
  public PhysicalType physicalType() {
    if (bits < Long.SIZE) {
      return PhysicalType.INT64;
    }
    return bits == Long.SIZE ? PhysicalType.UINT64 : PhysicalType.BYTES;
  }

  @Override
  public boolean fits(Column column, int from, int to) {
    NumberColumn numbers = (NumberColumn) column;
    for (int index = from; index < to; index++) {
      int length =
          numbers.isWide()
              ? numbers.bigs()[index].bitLength()
              : Long.SIZE - Long.numberOfLeadingZeros(numbers.longs()[index]);
      if (length > bits) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void appendJson(StringBuilder text, Value value, Integers integers) {
    new IntType(bits + 1).appendJson(text, value, integers);
  }

  @Override
  public BigInteger toJava(Value value) {
    return value.number();
  }
}
