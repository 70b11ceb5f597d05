package org.megaspark.flags;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * Counts, times and sizes as people write them: {@code 25m}, {@code 1e6}, {@code 90s}, {@code 2g}.
 */
public final class Converters {
  /** A comma must part groups of three, since half the world would read 1,5 as a fraction. */
  private static final String DIGITS = "[1-9][0-9]{0,2}(?:,[0-9]{3})++|[0-9]++(?:_[0-9]++)*+";

  private static final Pattern QUANTITY =
      Pattern.compile("((?:" + DIGITS + ")(?:\\.[0-9]+)?(?:e[+-]?[0-9]{1,3})?)([a-z]*)");
  private static final long MOST = 1_000_000_000_000_000_000L;
  private static final Map<String, Long> COUNTS =
      Map.of("", 1L, "k", 1_000L, "m", 1_000_000L, "b", 1_000_000_000L, "t", 1_000_000_000_000L);
  private static final Map<String, Long> MILLISECONDS =
      Map.of(
          "ms",
          1L,
          "",
          1_000L,
          "s",
          1_000L,
          "m",
          60_000L,
          "min",
          60_000L,
          "h",
          3_600_000L,
          "d",
          86_400_000L);
  private static final Map<String, Long> BYTES =
      Map.of("m", 1L << 20, "mb", 1L << 20, "g", 1L << 30, "gb", 1L << 30);

  private Converters() {}

  /** A positive number of rows. */
  public static final class Count implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      String expected = "a positive whole number, such as 1000, 1,000, 1e6, 25m or 1b";
      return parse(text, COUNTS, MOST, "10^18", expected);
    }
  }

  /** A positive number of bytes. */
  public static final class Size implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return parse(text, BYTES, MOST, "10^18 bytes", "a size, such as 512m or 2g");
    }
  }

  public static Duration duration(String text) {
    long most = Duration.ofDays(10_000).toMillis();
    return Duration.ofMillis(
        parse(text, MILLISECONDS, most, "10000d", "a time, such as 500ms, 60s, 5m or 2h"));
  }

  private static long parse(
      String text, Map<String, Long> units, long most, String limit, String expected) {
    Matcher parts = QUANTITY.matcher(text.toLowerCase(Locale.ROOT));
    Long unit = parts.matches() ? units.get(parts.group(2)) : null;
    if (unit != null) {
      BigDecimal value =
          new BigDecimal(parts.group(1).replaceAll("[_,]", "")).multiply(BigDecimal.valueOf(unit));
      if (value.compareTo(BigDecimal.valueOf(most)) > 0) {
        throw new TypeConversionException("'" + text + "' is too large: the most is " + limit);
      }
      if (value.signum() > 0 && value.stripTrailingZeros().scale() <= 0) {
        return value.longValueExact();
      }
    }
    String commas =
        !parts.matches() && text.contains(",")
            ? " (a comma only parts groups of three digits)"
            : "";
    throw new TypeConversionException("'" + text + "' is not " + expected + commas);
  }
}
