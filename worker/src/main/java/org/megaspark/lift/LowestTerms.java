package org.megaspark.lift;

import java.math.BigInteger;
import org.megaspark.column.Divisors;
import org.megaspark.column.NumberColumn;
import org.megaspark.column.StructColumn;
import org.megaspark.value.Ratio;

/**
 * Brings numerators over one denominator into lowest terms. A grid's denominator is mostly twos and
 * fives, so trying those is several times quicker than Euclid's algorithm, which is left for any
 * other factor.
 */
final class LowestTerms {
  private final BigInteger denominator;
  private final int twos;
  private final long fives;
  private final long rest;

  LowestTerms(BigInteger denominator) {
    this.denominator = denominator;
    twos = denominator.getLowestSetBit();
    long odd = denominator.bitLength() < Long.SIZE ? denominator.longValue() >> twos : 1;
    long power = 1;
    for (; odd % 5 == 0; odd /= 5) {
      power *= 5;
    }
    fives = power;
    rest = odd;
  }

  void write(NumberColumn in, StructColumn out, int from, int to, int count) {
    NumberColumn above = out.numbers(0);
    NumberColumn below = out.numbers(1);
    for (int i = 0; above.isWide() && i < count; i++) {
      Ratio ratio = Ratio.of(in.get(from + i), denominator);
      above.bigs()[to + i] = ratio.numerator();
      below.bigs()[to + i] = ratio.denominator();
    }
    if (!above.isWide()) {
      write(in.longs(), above.longs(), below.longs(), from, to, count);
    }
  }

  private void write(long[] in, long[] above, long[] below, int from, int to, int count) {
    for (int i = 0; i < count; i++) {
      int shift = Math.min(twos, Long.numberOfTrailingZeros(in[from + i]));
      long numerator = in[from + i] >> shift;
      long power = fives;
      for (; power > 1 && numerator % 5 == 0; power /= 5) {
        numerator /= 5;
      }
      long common = rest == 1 ? 1 : Divisors.greatestCommon(numerator % rest, rest);
      above[to + i] = common == 1 ? numerator : numerator / common;
      below[to + i] = (power * (common == 1 ? rest : rest / common)) << (twos - shift);
    }
  }
}
