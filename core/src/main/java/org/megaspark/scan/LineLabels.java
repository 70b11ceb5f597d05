package org.megaspark.scan;

/** Names an assertion or a clause by its line, and by its order there if it shares the line. */
public final class LineLabels {
  private LineLabels() {}

  /**
   * Such as {@code line 3} or {@code line 3 (clause 2 there)}. {@code lines} has each one's line.
   */
  public static String of(int[] lines, int position, String noun) {
    int line = lines[position];
    int first = position;
    while (first > 0 && lines[first - 1] == line) {
      first--;
    }
    boolean isAlone =
        first == position && (position + 1 == lines.length || lines[position + 1] != line);
    return "line " + line + (isAlone ? "" : " (" + noun + " " + (position - first + 1) + " there)");
  }
}
