package org.megaspark.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megaspark.algebra.Expr;
import org.megaspark.simplify.Problem;

/**
 * What is left of a problem on the way down a diagram.
 *
 * @param variables those still open, by ascending index; each starts at 0
 * @param lost for each that is decided by value, a bit for every value that it can no longer take
 */
@SuppressWarnings("ArrayRecordComponent") // Remainders are compared by their keys.
record Remainder(List<Expr> variables, long[] lost, List<Expr> constraints) {
  private static final Comparator<Expr> BY_INDEX = (left, right) -> left.index() - right.index();

  /** Equal just for equal remainders, if their constraints are in order. */
  static final class Key {
    private final int[] words;

    private Key(int[] words) {
      this.words = words;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && Arrays.equals(words, key.words);
    }

    @Override
    public int hashCode() {
      long hash = 0;
      for (int word : words) {
        hash = (hash + word) * 0x9e3779b97f4a7c15L;
      }
      return Long.hashCode(hash);
    }
  }

  Key key() {
    int[] words = new int[1 + 2 * lost.length + constraints.size()];
    int at = 0;
    words[at++] = lost.length;
    for (int i = 0; i < lost.length; i++) {
      words[at++] = variables.get(i).id();
      words[at++] = (int) lost[i];
    }
    for (Expr constraint : constraints) {
      words[at++] = constraint.id();
    }
    return new Key(words);
  }

  List<Remainder> components() {
    List<Problem> problems = new Problem(variables, constraints).components();
    if (problems.size() == 1) {
      return List.of(this);
    }
    List<Remainder> parts = new ArrayList<>();
    for (Problem part : problems) {
      long[] own = new long[part.variables().size()];
      Arrays.setAll(own, i -> lost[position(part.variables().get(i))]);
      parts.add(new Remainder(part.variables(), own, part.constraints()));
    }
    return parts;
  }

  int position(Expr variable) {
    return Collections.binarySearch(variables, variable, BY_INDEX);
  }
}
