package org.megaspark.combine;

import java.util.Arrays;

/**
 * How far a term is from its value at the seed, for every subset of some changes: a polynomial in
 * one bit for each change, with no constant. A subset, and so a monomial, is a mask. Arithmetic
 * that would pass 64 bits throws {@link ArithmeticException}.
 */
final class Shift {
  /** A table over so many changes has 64 rows. Each further one would double its cost. */
  static final int MOST_TABULATED = 6;

  static final Shift NONE = new Shift(new long[0], new long[0], 0);

  /** Of a term that may have any value, or none. It takes no part in arithmetic. */
  static final Shift UNKNOWN = new Shift(new long[0], new long[0], 0);

  private final long[] monomials;
  private final long[] coefficients;
  private final int size;
  private long support;
  private long least;
  private long most;

  private Shift(long[] monomials, long[] coefficients, int size) {
    this.monomials = monomials;
    this.coefficients = coefficients;
    this.size = size;
    for (int i = 0; i < size; i++) {
      support |= monomials[i];
      least = Math.addExact(least, Math.min(0, coefficients[i]));
      most = Math.addExact(most, Math.max(0, coefficients[i]));
    }
  }

  /** So much, wherever the change of this number is made. */
  static Shift of(int change, long amount) {
    return new Shift(new long[] {1L << change}, new long[] {amount}, 1);
  }

  /** The polynomial with these values at the subsets of a support, ascending. It uses them up. */
  static Shift through(long support, long[] values) {
    int count = 1 << Long.bitCount(support);
    for (int bit = 1; bit < count; bit <<= 1) {
      for (int row = bit; row < count; row = (row + 1) | bit) {
        values[row] = Math.subtractExact(values[row], values[row ^ bit]);
      }
    }
    int size = 0;
    for (int row = 1; row < count; row++) {
      size += values[row] == 0 ? 0 : 1;
    }
    if (size == 0) {
      return NONE;
    }
    long[] monomials = new long[size];
    long[] coefficients = new long[size];
    long subset = 0;
    for (int row = 1, at = 0; at < size; row++) {
      subset = next(subset, support);
      if (values[row] != 0) {
        monomials[at] = subset;
        coefficients[at++] = values[row];
      }
    }
    return new Shift(monomials, coefficients, size);
  }

  /** The next greater subset of a support; 0 after the last. */
  static long next(long subset, long support) {
    return (subset - support) & support;
  }

  @SuppressWarnings("ReferenceEquality") // there is one such object
  boolean isUnknown() {
    return this == UNKNOWN;
  }

  boolean isNone() {
    return size == 0 && !isUnknown();
  }

  /** The changes that it depends on. */
  long support() {
    return support;
  }

  /** A lower bound, which is reached if no monomial has two changes. */
  long least() {
    return least;
  }

  long most() {
    return most;
  }

  long at(long subset) {
    long value = 0;
    for (int i = 0; i < size; i++) {
      value += (monomials[i] & ~subset) == 0 ? coefficients[i] : 0;
    }
    return value;
  }

  /** Whether it may have this value. It errs only towards yes. */
  boolean mayBe(long value) {
    if (value < least || value > most) {
      return false;
    }
    long subset = 0;
    do {
      if (Long.bitCount(support) > MOST_TABULATED || at(subset) == value) {
        return true;
      }
      subset = next(subset, support);
    } while (subset != 0);
    return false;
  }

  /** This plus {@code factor} times the other. */
  Shift plus(long factor, Shift other) {
    if (other.size == 0 || (size == 0 && factor == 1)) {
      return other.size == 0 ? this : other;
    }
    long[] merged = new long[size + other.size];
    long[] sums = new long[merged.length];
    int count = 0;
    for (int i = 0, j = 0; i < size || j < other.size; ) {
      long own = i < size ? monomials[i] : Long.MAX_VALUE;
      long theirs = j < other.size ? other.monomials[j] : Long.MAX_VALUE;
      merged[count] = Math.min(own, theirs);
      sums[count] =
          Math.addExact(
              own <= theirs ? coefficients[i++] : 0,
              theirs <= own ? Math.multiplyExact(factor, other.coefficients[j++]) : 0);
      count += sums[count] == 0 ? 0 : 1;
    }
    return count == 0 ? NONE : new Shift(merged, sums, count);
  }

  boolean isSameAs(Shift other) {
    return isUnknown() == other.isUnknown()
        && Arrays.equals(monomials, 0, size, other.monomials, 0, other.size)
        && Arrays.equals(coefficients, 0, size, other.coefficients, 0, other.size);
  }
}
