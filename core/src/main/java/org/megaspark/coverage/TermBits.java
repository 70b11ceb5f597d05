package org.megaspark.coverage;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.megaspark.term.Formula;
import org.megaspark.term.Term;

/**
 * A growing set of the bits that {@link Coverage} counts in a formula's terms. They are kept in
 * words: first the lowest of each term by id, and then the others of the wide bit-vectors.
 */
public final class TermBits {
  private final long[] words;

  /** The bits of each word that count. */
  private final long[] counted;

  /** By id, where a term's second word is; the next term's start ends its words. */
  private final int[] higher;

  /** An empty set. */
  public TermBits(Formula formula) {
    int size = formula.terms().size();
    higher = new int[size + 1];
    higher[0] = size;
    for (Term term : formula.terms()) {
      higher[term.id() + 1] = higher[term.id()] + Coverage.words(term.sort()) - 1;
    }
    words = new long[higher[size]];
    counted = new long[words.length];
    for (Term term : formula.terms()) {
      for (int word = 0; word < wordsOf(term); word++) {
        int bits = Math.min(Long.SIZE, Coverage.bits(term.sort()) - word * Long.SIZE);
        counted[place(term, word)] = bits == 0 ? 0 : -1L >>> -bits;
      }
    }
  }

  /** Another empty set, of the same formula. */
  TermBits(TermBits like) {
    higher = like.higher;
    counted = like.counted;
    words = new long[counted.length];
  }

  /** Adds some of a term's low 64 bits, and returns how many were new. */
  public int add(Term term, long bits) {
    return addAt(term.id(), bits);
  }

  /** The same for any of its bits, in two's complement. */
  public int add(Term term, BigInteger bits) {
    byte[] bytes = bits.toByteArray();
    int added = 0;
    for (int word = 0; word < wordsOf(term); word++) {
      int end = bytes.length - word * Long.BYTES;
      long value = bits.signum() >> 1;
      for (int at = Math.max(0, end - Long.BYTES); at < end; at++) {
        value = (value << Byte.SIZE) | (bytes[at] & 0xff);
      }
      added += addAt(place(term, word), value);
    }
    return added;
  }

  /** Those among a term's low 64. */
  public long low(Term term) {
    return words[term.id()];
  }

  /** Those of a term, as a natural number. */
  public BigInteger of(Term term) {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * wordsOf(term));
    for (int word = wordsOf(term) - 1; word >= 0; word--) {
      bytes.putLong(words[place(term, word)]);
    }
    return new BigInteger(1, bytes.array());
  }

  /** How many words it takes. */
  public int length() {
    return words.length;
  }

  /** Its words, to send elsewhere and {@link #merge}. */
  public long[] toLongs() {
    return words.clone();
  }

  /** Adds the words of another set, which start at {@code from}. */
  public void merge(long[] others, int from) {
    for (int at = 0; at < words.length; at++) {
      addAt(at, others[from + at]);
    }
  }

  /** How many bits of a term are in both sets. */
  int common(TermBits other, Term term) {
    int count = 0;
    for (int word = 0; word < wordsOf(term); word++) {
      int at = place(term, word);
      count += Long.bitCount(words[at] & other.words[at]);
    }
    return count;
  }

  /** How many bits it can hold. */
  long capacity() {
    return Arrays.stream(counted).map(Long::bitCount).sum();
  }

  private int addAt(int at, long bits) {
    long added = bits & counted[at] & ~words[at];
    words[at] |= added;
    return Long.bitCount(added);
  }

  private int wordsOf(Term term) {
    return 1 + higher[term.id() + 1] - higher[term.id()];
  }

  private int place(Term term, int word) {
    return word == 0 ? term.id() : higher[term.id()] + word - 1;
  }
}
