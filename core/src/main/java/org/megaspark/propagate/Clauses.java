package org.megaspark.propagate;

import java.util.ArrayList;
import java.util.List;

/** Disjunctions of bounds, each watched by its first two. No clause has two bounds on one side. */
final class Clauses {
  /** Learned clauses slow every propagation, and one solver serves many calls. A round figure. */
  private static final int MOST_LEARNED = 4_000;

  /** Clauses of up to so many bounds prune most and cost least, so they are never forgotten. */
  private static final int ALWAYS_KEPT = 3;

  /** A watch is stored as its bound, its clause and a blocker. */
  private static final int WATCH_SIZE = 3;

  private final Trail trail;
  private final List<long[]> clauses = new ArrayList<>();
  private final LongList learned = new LongList();
  private final List<LongList> watches = new ArrayList<>();
  private long steps;

  Clauses(Trail trail) {
    this.trail = trail;
  }

  long steps() {
    return steps;
  }

  long[] clause(int number) {
    return clauses.get(number);
  }

  /** Adds a clause whose first two bounds are the last to be false, and returns its number. */
  int add(long[] clause) {
    clauses.add(clause);
    for (int i = 0; i < 2 && clause.length > 1; i++) {
      watch(clause[i], clauses.size() - 1, clause[1 - i]);
    }
    return clauses.size() - 1;
  }

  /** The same for a clause that may be forgotten. */
  int learn(long[] clause) {
    if (clause.length > ALWAYS_KEPT) {
      learned.add(clauses.size());
    }
    return add(clause);
  }

  /** Drops the older half of the learned clauses if they are many. Nothing may be decided. */
  void forget() {
    if (learned.size() > MOST_LEARNED) {
      long[] numbers = learned.toArray();
      learned.truncate(0);
      for (int i = 0; i < numbers.length; i++) {
        if (i < numbers.length / 2) {
          clauses.set((int) numbers[i], new long[0]);
        } else {
          learned.add(numbers[i]);
        }
      }
    }
  }

  /** Takes note that a side has narrowed. Returns the number of a broken clause, or -1. */
  int propagate(int side) {
    LongList list = watchesOf(side);
    int broken = -1;
    int kept = 0;
    steps += list.size() / WATCH_SIZE;
    long most = trail.most(side);
    for (int i = 0; i < list.size(); i += WATCH_SIZE) {
      long threshold = list.at(i);
      int number = list.intAt(i + 1);
      long blocker = list.at(i + 2);
      if (most <= threshold && broken < 0 && !trail.isTrue(blocker)) {
        long[] clause = clauses.get(number);
        if (clause.length == 0 || movesWatch(clause, number, side)) {
          continue;
        }
        blocker = clause[0];
        if (trail.isFalse(blocker)) {
          broken = number;
        } else if (!trail.isTrue(blocker)) {
          trail.push(blocker, number);
        }
      }
      list.set(kept++, threshold);
      list.set(kept++, number);
      list.set(kept++, blocker);
    }
    list.truncate(kept);
    return broken;
  }

  /** Puts the false bound on a side second, and replaces it if another is not false. */
  private boolean movesWatch(long[] clause, int number, int side) {
    if (Bound.side(clause[0]) == (side ^ 1)) {
      swap(clause, 0, 1);
    }
    for (int i = 2; i < clause.length && !trail.isTrue(clause[0]); i++) {
      steps += 2;
      if (!trail.isFalse(clause[i])) {
        swap(clause, 1, i);
        watch(clause[1], number, clause[0]);
        return true;
      }
    }
    return false;
  }

  /** A watch is the limit at which its bound turns false, its clause, and another bound of that. */
  private void watch(long bound, int number, long blocker) {
    LongList list = watchesOf(Bound.side(bound) ^ 1);
    list.add(Bound.limit(Bound.not(bound)));
    list.add(number);
    list.add(blocker);
  }

  private LongList watchesOf(int side) {
    while (watches.size() <= side) {
      watches.add(new LongList());
    }
    return watches.get(side);
  }

  private static void swap(long[] clause, int first, int second) {
    long bound = clause[first];
    clause[first] = clause[second];
    clause[second] = bound;
  }
}
