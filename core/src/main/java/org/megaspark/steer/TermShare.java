package org.megaspark.steer;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.megaspark.scan.Fault;
import org.megaspark.script.BadTerm;

/** One {@code --share}: so many rows in a hundred meet this SMT-LIB term. */
public record TermShare(String term, double percent) {
  private static final int LONGEST_TERM = 10_000;
  private static final Pattern PERCENT =
      Pattern.compile("\\s*([0-9]{1,9}(?:\\.[0-9]{1,9})?|\\.[0-9]{1,9})\\s*%\\s*");

  /** Throws {@link IllegalArgumentException} for what no formula could take. */
  public TermShare {
    term = term.strip();
    if (term.length() > LONGEST_TERM) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "Invalid --share %s: it passes the limit of %,d characters; name it with a define-fun",
              Fault.quote(term),
              LONGEST_TERM));
    }
    if (!(percent >= 0 && percent <= 100)) {
      throw new IllegalArgumentException(
          "Invalid --share " + Fault.quote(term) + ": " + percent + "% (allowed: 0% to 100%)");
    }
    try {
      BadTerm.refuseMalformed(term);
    } catch (BadTerm bad) {
      throw new IllegalArgumentException("Invalid --share " + bad.getMessage(), bad);
    }
  }

  /** Reads {@code TERM=60%}. */
  public static TermShare parse(String flag) {
    int sign = flag.lastIndexOf('=');
    Matcher percent = PERCENT.matcher(flag.substring(sign + 1));
    if (sign < 0 || !percent.matches()) {
      throw new IllegalArgumentException(
          "Invalid --share "
              + Fault.quote(flag)
              + ": expected a term and then a percentage, such as '(= size 8)=60%'");
    }
    return new TermShare(flag.substring(0, sign), Double.parseDouble(percent.group(1)));
  }

  static String text(double percent) {
    return BigDecimal.valueOf(percent).stripTrailingZeros().toPlainString() + "%";
  }

  /** As on the command line. */
  @Override
  public String toString() {
    return term + "=" + text(percent);
  }
}
