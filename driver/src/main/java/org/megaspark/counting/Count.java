package org.megaspark.counting;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.megaspark.count.Tally;
import org.megaspark.history.Status;

/**
 * What is proved of one input's number of solutions. The numbers are decimal strings, since they
 * pass any integer type.
 *
 * @param status {@code exact}, {@code bounds}, or what a manifest calls a formula that has a
 *     problem
 * @param solutions null unless it is exact
 * @param atMost null if no upper bound is known
 */
public record Count(
    String source,
    String status,
    @Nullable String solutions,
    String atLeast,
    @Nullable String atMost,
    String message) {
  private static final String EXACT = "exact";
  private static final String BOUNDS = "bounds";

  /** Longer bounds are also given rounded. */
  private static final int PLAIN_DIGITS = 9;

  static Count of(String source, Tally tally, String message) {
    String least = tally.least().toString();
    return new Count(
        source,
        tally.isExact() ? EXACT : BOUNDS,
        tally.isExact() ? least : null,
        least,
        tally.most() == null ? null : tally.most().toString(),
        message);
  }

  static Count ofProblem(String source, Status status, String message) {
    return new Count(source, status.toString(), null, "0", null, message);
  }

  public boolean isProblem() {
    return !status.equals(EXACT) && !status.equals(BOUNDS);
  }

  /** The number, the bounds marked as such, or the status. */
  public String text() {
    if (!status.equals(BOUNDS)) {
      return solutions == null ? status : solutions;
    }
    return "bounds: at least "
        + rounded(atLeast, RoundingMode.DOWN)
        + (atMost == null
            ? ", and no upper bound"
            : ", at most " + rounded(atMost, RoundingMode.UP));
  }

  /** Outwards, so that it stays a bound. */
  private static String rounded(String digits, RoundingMode mode) {
    return digits.length() <= PLAIN_DIGITS
        ? digits
        : String.format(Locale.ROOT, "%.3e", new BigDecimal(digits).round(new MathContext(4, mode)))
            .replace("e+", "e");
  }
}
