package org.megaspark.closure;

import java.util.StringJoiner;
import org.megaspark.term.Term;

/**
 * Bits of a term that no row varied.
 *
 * @param bits their positions, such as {@code 0, 8-31}; a Bool has only bit 0
 */
public record MissedBits(String term, String bits, Standing state) {
  static MissedBits of(Term term, long mask, Standing state) {
    StringJoiner runs = new StringJoiner(", ");
    for (long rest = mask; rest != 0; ) {
      int first = Long.numberOfTrailingZeros(rest);
      int last = first + Long.numberOfTrailingZeros(~(rest >>> first)) - 1;
      runs.add(first == last ? String.valueOf(first) : first + "-" + last);
      rest &= -2L << last;
    }
    return new MissedBits(term.toString(), runs.toString(), state);
  }
}
