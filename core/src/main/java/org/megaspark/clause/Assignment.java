package org.megaspark.clause;

import java.util.Arrays;

/**
 * A partial assignment by levels, with unit propagation over two watched literals a clause. A
 * clause is its place in one arena: its size, its glue, and its literals, the watched two first.
 */
final class Assignment {
  static final int NO_CLAUSE = -1;
  static final int GLUE = 1;
  static final int FIRST = 2;

  /** For each literal: 1 if it is true, -1 if it is false, and else 0. */
  final byte[] values;

  final int[] levels;
  final int[] reasons;
  final int[] trail;
  int[] arena;
  int assigned;

  /** Counts the watches and literals that were looked at. */
  long ticks;

  /** For each literal, pairs of a clause that watches it, and another literal of that clause. */
  private final int[][] watches;

  private final int[] watched;
  private final Ints levelStarts = new Ints();
  private int used;
  private int propagated;

  Assignment(Cnf cnf) {
    int variables = cnf.variables();
    values = new byte[2 * variables];
    levels = new int[variables];
    reasons = new int[variables];
    trail = new int[variables];
    arena = new int[cnf.literals().length + FIRST * cnf.clauses()];
    watches = new int[2 * variables][];
    watched = new int[2 * variables];
    // Growing millions of short lists would take longer than a solution does.
    for (int literal : cnf.literals()) {
      watched[literal]++;
    }
    Arrays.setAll(watches, literal -> new int[2 * watched[literal]]);
    Arrays.fill(watched, 0);
  }

  int level() {
    return levelStarts.size();
  }

  void newLevel() {
    levelStarts.add(assigned);
  }

  /** Where the assignments after this level start on the trail. */
  int endOf(int level) {
    return level < level() ? levelStarts.get(level) : assigned;
  }

  void backtrack(int level) {
    for (int end = endOf(level); assigned > end; ) {
      int literal = trail[--assigned];
      values[literal] = 0;
      values[literal ^ 1] = 0;
    }
    propagated = Math.min(propagated, assigned);
    levelStarts.cut(Math.min(level, level()));
  }

  void assign(int literal, int reason) {
    values[literal] = 1;
    values[literal ^ 1] = -1;
    levels[literal >> 1] = level();
    reasons[literal >> 1] = reason;
    trail[assigned++] = literal;
  }

  /** Adds a clause of two literals or more, and returns it. */
  int attach(Ints literals, int glue) {
    int clause = used;
    used += FIRST + literals.size();
    if (used > arena.length) {
      arena = Arrays.copyOf(arena, used + used / 2);
    }
    arena[clause] = literals.size();
    arena[clause + GLUE] = glue;
    for (int i = 0; i < literals.size(); i++) {
      arena[clause + FIRST + i] = literals.get(i);
    }
    watch(clause);
    return clause;
  }

  /**
   * At level 0, drops the clauses with more glue than this, in the older half of the learned ones.
   */
  void forget(int mostGlue, int learned) {
    Arrays.fill(watched, 0);
    int kept = 0;
    int old = learned / 2;
    for (int clause = 0, words; clause < used; clause += words) {
      words = FIRST + arena[clause];
      int glue = arena[clause + GLUE];
      if (glue == 0 || old-- <= 0 || glue <= mostGlue) {
        System.arraycopy(arena, clause, arena, kept, words);
        watch(kept);
        kept += words;
      }
    }
    ticks += used;
    used = kept;
  }

  /** Returns a clause that is false, or {@link #NO_CLAUSE}. */
  int propagate() {
    while (propagated < assigned) {
      int conflict = visit(trail[propagated++] ^ 1);
      if (conflict != NO_CLAUSE) {
        return conflict;
      }
    }
    return NO_CLAUSE;
  }

  private int visit(int lost) {
    int[] list = watches[lost];
    int size = watched[lost];
    int kept = 0;
    int conflict = NO_CLAUSE;
    ticks += 2 + size / 2;
    for (int i = 0; i < size; i += 2) {
      int clause = list[i];
      int other = list[i + 1];
      if (values[other] <= 0 && conflict == NO_CLAUSE) {
        int first = clause + FIRST;
        other = arena[first] ^ arena[first + 1] ^ lost;
        arena[first] = other;
        arena[first + 1] = lost;
        if (values[other] <= 0 && rewatch(clause)) {
          continue;
        } else if (values[other] == 0) {
          assign(other, clause);
        } else if (values[other] < 0) {
          conflict = clause;
        }
      }
      list[kept++] = clause;
      list[kept++] = other;
    }
    watched[lost] = kept;
    return conflict;
  }

  /** Moves a clause's second watch to a literal that is not false, if it has one. */
  private boolean rewatch(int clause) {
    int second = clause + FIRST + 1;
    for (int at = second + 1, end = clause + FIRST + arena[clause]; at < end; at++) {
      ticks++;
      int literal = arena[at];
      if (values[literal] >= 0) {
        arena[at] = arena[second];
        arena[second] = literal;
        watch(literal, clause, arena[second - 1]);
        return true;
      }
    }
    return false;
  }

  private void watch(int clause) {
    watch(arena[clause + FIRST], clause, arena[clause + FIRST + 1]);
    watch(arena[clause + FIRST + 1], clause, arena[clause + FIRST]);
  }

  private void watch(int literal, int clause, int other) {
    if (watched[literal] == watches[literal].length) {
      watches[literal] = Arrays.copyOf(watches[literal], 2 * watched[literal] + 4);
    }
    watches[literal][watched[literal]++] = clause;
    watches[literal][watched[literal]++] = other;
  }
}
