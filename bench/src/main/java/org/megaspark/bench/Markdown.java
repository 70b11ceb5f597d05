package org.megaspark.bench;

import java.util.Locale;

/** A Markdown table. */
final class Markdown {
  private final StringBuilder text = new StringBuilder();

  Markdown(String... headings) {
    row(headings);
    text.append("| --- ".repeat(headings.length)).append("|\n");
  }

  /** Adds a row, and returns its line. */
  String row(String... cells) {
    StringBuilder line = new StringBuilder();
    for (String cell : cells) {
      line.append("| ").append(cell.replace("|", "\\|")).append(' ');
    }
    text.append(line).append("|\n");
    return line + "|";
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  static String bytes(double count) {
    int unit = (int) Math.log10(Math.max(1, count)) / 3;
    double value = count / Math.pow(1000, unit);
    return format(
        value < 10 && unit > 0 ? "%.1f %s" : "%.0f %s",
        value,
        new String[] {"B", "kB", "MB", "GB", "TB", "PB"}[unit]);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
