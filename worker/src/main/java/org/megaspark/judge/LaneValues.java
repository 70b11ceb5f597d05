package org.megaspark.judge;

import java.math.BigInteger;
import java.util.Arrays;
import org.megaspark.term.Formula;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;

/**
 * The values of a formula's scalar terms in 64 rows. A Bool term is one mask, a Real is {@link
 * RealWords}, and any other is {@link Words}. Those of a bit-vector past 64 bits only sum up its
 * {@link #numbers}.
 */
final class LaneValues {
  static final Words ZERO = new Words();

  private static final BigInteger[] NO_NUMBERS = {};

  private static final RealWords NO_REALS = new RealWords();

  private final long[] truth;
  private final Words[] words;
  private final BigInteger[][] numbers;
  private final RealWords[] realWords;

  LaneValues(Formula formula) {
    truth = new long[formula.terms().size()];
    words = new Words[truth.length];
    numbers = new BigInteger[truth.length][];
    realWords = new RealWords[truth.length];
    for (Term term : formula.terms()) {
      realWords[term.id()] = term.sort().isReal() ? new RealWords() : NO_REALS;
      words[term.id()] = hasWords(term.sort()) ? new Words() : ZERO;
      numbers[term.id()] = isWide(term.sort()) ? new BigInteger[Words.LANES] : NO_NUMBERS;
      Arrays.fill(numbers[term.id()], BigInteger.ZERO);
    }
  }

  static boolean hasWords(Sort sort) {
    return switch (sort.kind()) {
      case INT, BIT_VECTOR, ENUMERATION, DECLARED -> true;
      case BOOL, REAL, ARRAY, FUNCTION -> false;
    };
  }

  /** Whether it is a bit-vector of more than 64 bits. */
  static boolean isWide(Sort sort) {
    return sort.width() > Long.SIZE;
  }

  long truth(Term term) {
    return truth[term.id()];
  }

  Words words(Term term) {
    return words[term.id()];
  }

  RealWords realWords(Term real) {
    return realWords[real.id()];
  }

  /** Those of a term that {@link #isWide}. */
  BigInteger[] numbers(Term term) {
    return numbers[term.id()];
  }

  /** Sets a Bool term, and returns the mask of no lost lane. */
  long set(Term term, long mask) {
    truth[term.id()] = mask;
    return 0;
  }

  BigInteger get(Term term, int lane) {
    if (term.sort().isBool()) {
      return BigInteger.valueOf((truth(term) >>> lane) & 1);
    }
    return isWide(term.sort()) ? numbers(term)[lane] : words(term).get(lane);
  }

  /** Sets one lane of a scalar, and returns its mask if that loses it. */
  long set(Term term, int lane, BigInteger value) {
    if (term.sort().isBool()) {
      return set(term, (truth(term) & ~(1L << lane)) | (value.longValue() << lane));
    } else if (isWide(term.sort())) {
      numbers(term)[lane] = value;
      words(term).summarise(lane, value);
      return 0;
    }
    return words(term).set(lane, value);
  }
}
