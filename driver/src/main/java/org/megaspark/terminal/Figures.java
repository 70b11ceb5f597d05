package org.megaspark.terminal;

import java.util.Locale;

/** Counts and times, as short as a glance needs them. */
public final class Figures {
  private Figures() {}

  /** A count in three digits or so: {@code 950}, {@code 12.5k}, {@code 1.20b}. */
  public static String brief(double count) {
    double value = count;
    int unit = 0;
    for (; value >= 999.5 && unit < 4; unit++) {
      value /= 1000;
    }
    String digits = unit == 0 || value >= 99.95 ? "%.0f" : value >= 9.995 ? "%.1f" : "%.2f";
    return String.format(Locale.ROOT, digits, value) + " kmbt".substring(unit, unit + 1).strip();
  }

  /** A time in its two largest units: {@code 0.4s}, {@code 2m05s}, {@code 1h10m}. */
  public static String time(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 60) {
      return String.format(Locale.ROOT, "%.1fs", seconds);
    }
    return whole < 3600
        ? String.format(Locale.ROOT, "%dm%02ds", whole / 60, whole % 60)
        : String.format(Locale.ROOT, "%dh%02dm", whole / 3600, whole / 60 % 60);
  }
}
