package org.megaspark.column;

import java.math.BigInteger;
import java.util.HexFormat;
import org.megaspark.column.ColumnType.Notation.Integers;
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
  public void appendJson(StringBuilder text, Value value, Notation notation) {
    String quote = notation.integers() == Integers.NUMBERS ? "" : "\"";
    appendCsv(text.append(quote), value, notation);
    text.append(quote);
  }

  @Override
  public void appendCsv(StringBuilder text, Value value, Notation notation) {
    BigInteger number = value.number();
    if (notation.integers() == Integers.HEXADECIMAL) {
      // A 1 above the top digit keeps the leading zeros.
      int digits = (bits + 3) / 4;
      String padded = HexFormat.of().formatHex(number.setBit(4 * digits).toByteArray());
      text.append("0x").append(padded, padded.length() - digits, padded.length());
    } else if (number.bitLength() <= Long.SIZE) {
      text.append(Long.toUnsignedString(number.longValue()));
    } else {
      text.append(number);
    }
  }
}
