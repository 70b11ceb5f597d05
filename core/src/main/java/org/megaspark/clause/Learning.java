package org.megaspark.clause;

import static org.megaspark.clause.Assignment.FIRST;
import static org.megaspark.clause.Assignment.NO_CLAUSE;

/**
 * Resolves a conflict to its first unique implication point, and drops literals that others imply.
 */
final class Learning {
  /**
   * The last clause learned: the literal that it asserts, and then one of the next highest level.
   */
  final Ints clause = new Ints();

  private final Assignment state;
  private final Activity activity;
  private final boolean[] seen;
  private final Ints met = new Ints();
  private final Ints levels = new Ints();

  Learning(Assignment state, Activity activity) {
    this.state = state;
    this.activity = activity;
    seen = new boolean[state.levels.length];
  }

  /** Returns the level at which the learned clause is a unit. */
  int analyze(int conflict) {
    clause.cut(0);
    clause.add(0);
    int open = meet(conflict);
    int at = state.assigned;
    while (true) {
      int literal = state.trail[--at];
      if (seen[literal >> 1] && --open == 0) {
        clause.set(0, literal ^ 1);
        break;
      } else if (seen[literal >> 1]) {
        open += meet(state.reasons[literal >> 1]);
      }
    }
    int kept = 1;
    for (int i = 1; i < clause.size(); i++) {
      int literal = clause.get(i);
      if (!isImplied(literal >> 1)) {
        boolean leads = kept > 1 && level(literal) > level(clause.get(1));
        clause.set(kept++, leads ? clause.get(1) : literal);
        clause.set(1, leads ? literal : clause.get(1));
      }
    }
    clause.cut(kept);
    while (met.size() > 0) {
      seen[met.pop()] = false;
    }
    activity.decay();
    return kept == 1 ? 0 : level(clause.get(1));
  }

  /** The number of levels in the learned clause, counted up to this many. */
  int glue(int most) {
    levels.cut(0);
    for (int i = 0; i < clause.size() && levels.size() < most; i++) {
      int known = 0;
      while (known < levels.size() && levels.get(known) != level(clause.get(i))) {
        known++;
      }
      if (known == levels.size()) {
        levels.add(level(clause.get(i)));
      }
    }
    return levels.size();
  }

  /** Returns how many new literals of the present level the clause has. */
  private int meet(int reason) {
    int open = 0;
    state.ticks += 4L * state.arena[reason];
    for (int i = 0; i < state.arena[reason]; i++) {
      int literal = state.arena[reason + FIRST + i];
      if (!seen[literal >> 1] && level(literal) > 0) {
        seen[literal >> 1] = true;
        met.add(literal >> 1);
        activity.bump(literal >> 1);
        if (level(literal) == state.level()) {
          open++;
        } else {
          clause.add(literal);
        }
      }
    }
    return open;
  }

  private boolean isImplied(int variable) {
    int reason = state.reasons[variable];
    for (int i = 0; reason != NO_CLAUSE && i < state.arena[reason]; i++) {
      int literal = state.arena[reason + FIRST + i];
      if (!seen[literal >> 1] && level(literal) > 0) {
        return false;
      }
    }
    return reason != NO_CLAUSE;
  }

  private int level(int literal) {
    return state.levels[literal >> 1];
  }
}
