package org.megaspark.dimacs;

import org.megaspark.scan.Fault;
import org.megaspark.scan.Source;

/** Steps through the lines of a text, and the words of each. It allocates nothing for a number. */
final class DimacsWords {
  /** What {@link #number} gives for a word that is none. */
  static final long NO_NUMBER = Long.MIN_VALUE;

  /** Past every limit, and far from an overflow. */
  private static final long GREATEST = 1L << 40;

  /** The end-of-file mark of DOS. */
  private static final int CONTROL_Z = 0x1a;

  private static final int LONGEST_TEXT = 400;

  private final Source source;
  private int start;
  private int end;

  DimacsWords(Source source) {
    this.source = source;
    next();
  }

  /** Whether the present line has a word left. */
  boolean hasWord() {
    return end > start;
  }

  /** Moves to the first word of the next line that has any. Returns whether there is one. */
  boolean nextLine() {
    do {
      while (!endsLine(end)) {
        end++;
      }
      if (end == source.length()) {
        start = end;
        return false;
      }
      end++;
      next();
    } while (!hasWord());
    return true;
  }

  /** Moves to the next word of this line. */
  void next() {
    for (start = end; blankAt(start) > 0; ) {
      start += blankAt(start);
    }
    for (end = start; !endsLine(end) && blankAt(end) == 0; ) {
      end++;
    }
  }

  /** Moves past the word's first character, to what follows it with or without a space. */
  void skipLetter() {
    end = start + 1;
    next();
  }

  /** Moves on if the word is this one. */
  boolean take(String word) {
    boolean matches = is(word);
    if (matches) {
      next();
    }
    return matches;
  }

  boolean is(String word) {
    return end - start == word.length() && text().equalsIgnoreCase(word);
  }

  boolean startsWith(char letter) {
    return hasWord() && Character.toLowerCase(source.at(start)) == letter;
  }

  int offset() {
    return start;
  }

  String text() {
    return source.text(start, Math.min(end, start + LONGEST_TEXT));
  }

  long number() {
    boolean isNegative = startsWith('-');
    int first = isNegative || startsWith('+') ? start + 1 : start;
    long value = 0;
    for (int at = first; at < end; at++) {
      int digit = source.at(at) - '0';
      if (digit < 0 || digit > 9) {
        return NO_NUMBER;
      }
      value = Math.min(GREATEST, 10 * value + digit);
    }
    return first >= end || (isNegative && value == 0) ? NO_NUMBER : isNegative ? -value : value;
  }

  Fault unexpected(String expected) {
    String found = hasWord() ? Fault.quote(text()) : "the end of the line";
    return Fault.invalid(start, "expected " + expected + ", found " + found);
  }

  private boolean endsLine(int at) {
    return at >= source.length() || source.at(at) == '\n' || source.at(at) == '\r';
  }

  /** The bytes of the blank that starts here: a space of some kind, or a byte-order mark. */
  private int blankAt(int at) {
    int first = source.at(at);
    if (first == ' ' || first == '\t' || first == '\f' || first == CONTROL_Z) {
      return 1;
    }
    return first == 0xC2 && source.at(at + 1) == 0xA0 ? 2 : source.hasByteOrderMarkAt(at) ? 3 : 0;
  }
}
