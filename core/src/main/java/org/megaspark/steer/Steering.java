package org.megaspark.steer;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How a user divides the rows. The shares come first: a row counts for the first term that it
 * meets, or for the <i>rest</i>. Within each of those, the combinations of the balanced symbols get
 * equal parts.
 */
public record Steering(List<String> balance, List<TermShare> shares) {
  public static final Steering NONE = new Steering(List.of(), List.of());

  /** Each stratum has a search and a recipe of its own, and is in memory while rows are drawn. */
  public static final int MOST_STRATA = 4096;

  private static final int MOST_SHARES = 100;

  /** Throws {@link IllegalArgumentException} for what no formula could take. */
  public Steering {
    balance = balance.stream().distinct().toList();
    shares = List.copyOf(shares);
    if (shares.size() > MOST_SHARES) {
      throw new IllegalArgumentException(
          "Invalid --share: given "
              + shares.size()
              + " times (allowed: up to "
              + MOST_SHARES
              + ")");
    }
    if (rest(shares) < 0) {
      throw new IllegalArgumentException(
          "Invalid --share: the shares add up to "
              + TermShare.text(sum(shares).doubleValue())
              + " (allowed: up to 100%)");
    }
  }

  public boolean isNone() {
    return balance.isEmpty() && shares.isEmpty();
  }

  /** As on the command line, each after a space. */
  public String flags() {
    return (balance.isEmpty() ? "" : " --balance " + String.join(",", balance))
        + shares.stream().map(share -> " --share '" + share + "'").collect(Collectors.joining());
  }

  /** The percentage of each share, and last that of the rest. */
  public double[] percents() {
    return IntStream.rangeClosed(0, shares.size())
        .mapToDouble(share -> share < shares.size() ? shares.get(share).percent() : rest(shares))
        .toArray();
  }

  private static double rest(List<TermShare> shares) {
    return BigDecimal.valueOf(100).subtract(sum(shares)).doubleValue();
  }

  /** In decimal, where ten times 0.1 is 1. */
  private static BigDecimal sum(List<TermShare> shares) {
    return shares.stream()
        .map(share -> BigDecimal.valueOf(share.percent()))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
