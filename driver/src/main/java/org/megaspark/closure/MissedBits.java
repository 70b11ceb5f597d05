package org.megaspark.closure;

import java.math.BigInteger;
import java.util.StringJoiner;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;

/**
 * Bits of a term that no row varied.
 *
 * @param bits their positions, such as {@code 0, 8-31}; a Bool has only bit 0
 */
public record MissedBits(String term, String bits, Standing state) {
  static MissedBits of(Term term, BigInteger mask, Standing state) {
    StringJoiner runs = new StringJoiner(", ");
    int end = mask.bitLength();
    for (int first = 0; first < end; ) {
      int last = first + Numbers.run(mask, first, end) - 1;
      if (mask.testBit(first)) {
        runs.add(first == last ? String.valueOf(first) : first + "-" + last);
      }
      first = last + 1;
    }
    return new MissedBits(term.toString(), runs.toString(), state);
  }
}
