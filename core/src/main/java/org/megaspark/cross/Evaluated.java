package org.megaspark.cross;

import java.math.BigInteger;
import org.megaspark.model.Valuation;
import org.megaspark.term.Term;

/**
 * The scalar terms' values in up to 64 rows. A mask has one bit for each row, and never that of a
 * row in which the formula is false.
 */
public interface Evaluated {
  /** The rows that satisfy the formula. */
  long rows();

  /** The rows in which the term has a value. */
  long defined(Term term);

  /** The rows in which a Bool term is true. */
  long truth(Term term);

  /**
   * By row, the low 64 bits of an Int, a bit-vector or an element. The array is lent until the next
   * call.
   */
  long[] lowBits(Term term);

  /** By row, the values of a bit-vector past 64 bits. The array is lent until the next call. */
  BigInteger[] numbers(Term term);

  /** The rows in which an Int or a bit-vector is no value of a {@code long}. */
  long wide(Term term);

  /** A single row. */
  static Evaluated of(Valuation row) {
    long rows = row.holds() ? 1 : 0;
    long[] lent = new long[1];
    return new Evaluated() {
      @Override
      public long rows() {
        return rows;
      }

      @Override
      public long defined(Term term) {
        return row.isDefined(term) ? rows : 0;
      }

      @Override
      public long truth(Term term) {
        return row.is(term, true) ? rows : 0;
      }

      @Override
      public long[] lowBits(Term term) {
        lent[0] = row.lowBits(term);
        return lent;
      }

      @Override
      public BigInteger[] numbers(Term term) {
        return new BigInteger[] {row.isDefined(term) ? row.number(term) : BigInteger.ZERO};
      }

      @Override
      public long wide(Term term) {
        return row.isDefined(term) && row.number(term).bitLength() >= Long.SIZE ? rows : 0;
      }
    };
  }
}
