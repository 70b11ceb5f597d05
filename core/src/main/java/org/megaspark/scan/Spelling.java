package org.megaspark.scan;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a misspelt one most likely meant, by edit distance. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 64;

  private Spelling() {}

  /** The nearest name, if any is near. Case costs nothing, and ties go to the first in order. */
  public static Optional<String> nearest(String wrong, Collection<String> names) {
    if (wrong.length() > LONGEST_COMPARED) {
      return Optional.empty();
    }
    String lower = wrong.toLowerCase(Locale.ROOT);
    int least = Math.min(2, wrong.length() / 3);
    String best = null;
    for (String name : names) {
      if (Math.abs(name.length() - wrong.length()) <= least) {
        int distance = distance(lower, name.toLowerCase(Locale.ROOT));
        if (distance < least || (distance == least && (best == null || name.compareTo(best) < 0))) {
          least = distance;
          best = name;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** The end of a message about an unknown name; empty if no name is near. */
  public static String hint(String wrong, Collection<String> names) {
    return nearest(wrong, names)
        .map(name -> "; did you mean " + Fault.quote(name) + "?")
        .orElse("");
  }

  private static int distance(String left, String right) {
    int[] row = new int[right.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < left.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (left.charAt(i) == right.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[right.length()];
  }
}
