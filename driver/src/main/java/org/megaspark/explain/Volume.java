package org.megaspark.explain;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Locale;

/** Says how many rows a region holds, which can take thousands of digits. */
public final class Volume {
  private static final int EXACT_BITS = 40;

  private Volume() {}

  /** Such as {@code 1 row}, {@code 4,096 rows} or {@code 1.8e19 rows}. */
  public static String text(BigInteger rows) {
    if (rows.bitLength() <= EXACT_BITS) {
      return rows.equals(BigInteger.ONE) ? "1 row" : String.format(Locale.ROOT, "%,d rows", rows);
    }
    return new BigDecimal(rows, new MathContext(2)).toString().replace("E+", "e") + " rows";
  }
}
