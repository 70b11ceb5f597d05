package org.megaspark.report;

import java.math.BigInteger;
import java.util.Locale;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.TermText;
import org.megaspark.value.Value;

/** Names and numbers as the page shows them. Only what would not fit on a screen is cut. */
final class Wording {
  private static final int LONGEST_NAME = 200;
  private static final int MOST_DIGITS = 40;
  private static final int END_DIGITS = 10;

  private Wording() {}

  static String name(Symbol symbol) {
    return symbol.name().isBlank()
        ? TermText.name(symbol.name())
        : cut(symbol.name(), LONGEST_NAME);
  }

  static String cut(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length)) + "…";
  }

  static String value(Sort sort, BigInteger value) {
    if (sort.isBitVector()) {
      return "0x" + shortened(value.toString(16));
    }
    return sort.isBool() ? TermText.value(sort, Value.of(value)) : integer(value);
  }

  static String integer(BigInteger value) {
    return (value.signum() < 0 ? "-" : "") + shortened(value.abs().toString());
  }

  private static String shortened(String digits) {
    int length = digits.length();
    return length <= MOST_DIGITS
        ? digits
        : "%s…%s (%s digits)"
            .formatted(
                digits.substring(0, END_DIGITS), digits.substring(length - END_DIGITS), length);
  }

  /** Such as {@code 1 row} or {@code 2,500 rows}. */
  static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
