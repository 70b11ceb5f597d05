package org.megaspark.propagate;

/** The order of decisions: the variable that was last moved to the front comes first. */
final class DecisionOrder {
  private static final int NONE = -1;

  private final LongList stamps = new LongList();
  private final LongList behind = new LongList();
  private final LongList ahead = new LongList();
  private int front = NONE;
  private int cursor = NONE;
  private long clock;

  boolean has(int variable) {
    return variable < stamps.size() && stamps.at(variable) > 0;
  }

  /** Adds a variable if it is new. */
  void toFront(int variable) {
    while (stamps.size() <= variable) {
      stamps.add(0);
      behind.add(NONE);
      ahead.add(NONE);
    }
    if (variable != front) {
      if (has(variable)) {
        behind.set(ahead.intAt(variable), behind.at(variable));
        if (behind.at(variable) != NONE) {
          ahead.set(behind.intAt(variable), ahead.at(variable));
        }
      }
      if (front != NONE) {
        ahead.set(front, variable);
      }
      behind.set(variable, front);
      front = variable;
    }
    stamps.set(variable, ++clock);
    cursor = front;
  }

  /** Takes note that a variable may be open again. */
  void reopen(int variable) {
    if (has(variable) && (cursor == NONE || stamps.at(variable) > stamps.at(cursor))) {
      cursor = variable;
    }
  }

  /** The first variable that is not fixed, or -1. */
  int next(Trail trail) {
    while (cursor != NONE && trail.isFixed(cursor)) {
      cursor = behind.intAt(cursor);
    }
    return cursor;
  }
}
