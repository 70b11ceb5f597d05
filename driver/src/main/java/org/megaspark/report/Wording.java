package org.megaspark.report;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Locale;
import org.megaspark.term.Sort;
import org.megaspark.term.TermText;
import org.megaspark.value.Ratio;
import org.megaspark.value.Value;

/** Names and numbers as the page shows them. Only what would not fit on a screen is cut. */
final class Wording {
  private static final int LONGEST_NAME = 200;
  private static final int MOST_DIGITS = 40;
  private static final int LONGEST_FRACTION = 9;
  private static final int END_DIGITS = 10;

  private Wording() {}

  static String name(String name) {
    return cut(name.isBlank() ? TermText.name(name) : name, LONGEST_NAME);
  }

  static String cut(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length)) + "…";
  }

  static String value(Sort sort, Value value) {
    return switch (sort.kind()) {
      case BOOL -> TermText.value(sort, value);
      case INT -> integer(value.number());
      case BIT_VECTOR -> "0x" + shortened(value.number().toString(16));
      case ENUMERATION -> name(sort.constructors().get(value.number().intValueExact()));
      case DECLARED -> "element " + value.number();
      case REAL -> fraction(value.ratio());
      case ARRAY, FUNCTION -> "a table of " + count(value.table().entries().size(), "cell");
    };
  }

  /** Exact if that is short, and else as a decimal, which shows its size. */
  private static String fraction(Ratio ratio) {
    if (ratio.isWhole()) {
      return integer(ratio.numerator());
    } else if (ratio.toString().length() <= LONGEST_FRACTION) {
      return ratio.toString();
    }
    BigDecimal near =
        new BigDecimal(ratio.numerator())
            .divide(new BigDecimal(ratio.denominator()), new MathContext(END_DIGITS));
    return "≈ " + near;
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
