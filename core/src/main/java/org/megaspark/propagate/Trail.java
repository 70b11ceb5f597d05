package org.megaspark.propagate;

/** The variables' ranges, and each narrowing that led to them, so that it can be undone. */
final class Trail {
  static final int DECIDED = Integer.MIN_VALUE;

  private final LongList limits = new LongList();
  private final LongList latest = new LongList();
  private final LongList entries = new LongList();
  private final LongList earlierLimits = new LongList();
  private final LongList earlierEntries = new LongList();
  private final LongList reasons = new LongList();
  private final LongList levels = new LongList();
  private final LongList levelStarts = new LongList();
  private long steps;

  long steps() {
    return steps;
  }

  int newVariable(long low, long high) {
    limits.add(high);
    limits.add(-low);
    latest.add(-1);
    latest.add(-1);
    return variables() - 1;
  }

  int variables() {
    return limits.size() / 2;
  }

  long most(int side) {
    return limits.at(side);
  }

  long least(int side) {
    return -limits.at(side ^ 1);
  }

  boolean isFixed(int variable) {
    return most(2 * variable) == least(2 * variable);
  }

  boolean isTrue(long bound) {
    return most(Bound.side(bound)) <= Bound.limit(bound);
  }

  boolean isFalse(long bound) {
    return least(Bound.side(bound)) > Bound.limit(bound);
  }

  int size() {
    return entries.size();
  }

  int level() {
    return levelStarts.size();
  }

  long entry(int position) {
    return entries.at(position);
  }

  int reason(int position) {
    return reasons.intAt(position);
  }

  int levelOf(int position) {
    return position < 0 ? 0 : levels.intAt(position);
  }

  /** By how much an entry narrowed its side. */
  long narrowing(int position) {
    return earlierLimits.at(position) - Bound.limit(entry(position));
  }

  /** Narrows to a bound that is neither true nor false yet. */
  void push(long bound, int reason) {
    int side = Bound.side(bound);
    if (reason == DECIDED) {
      levelStarts.add(size());
    }
    earlierLimits.add(most(side));
    earlierEntries.add(latest.at(side));
    reasons.add(reason);
    levels.add(level());
    limits.set(side, Bound.limit(bound));
    latest.set(side, size());
    entries.add(bound);
  }

  /** How many entries there were at the end of a level. */
  int sizeAt(int level) {
    return level < level() ? levelStarts.intAt(level) : size();
  }

  void backtrack(int level) {
    int size = sizeAt(level);
    for (int position = size() - 1; position >= size; position--) {
      limits.set(Bound.side(entry(position)), earlierLimits.at(position));
      latest.set(Bound.side(entry(position)), earlierEntries.at(position));
    }
    entries.truncate(size);
    earlierLimits.truncate(size);
    earlierEntries.truncate(size);
    reasons.truncate(size);
    levels.truncate(size);
    levelStarts.truncate(Math.min(level, level()));
  }

  /** A side's limit when the trail had this many entries. */
  long mostBefore(int side, int size) {
    long limit = most(side);
    for (int at = latest.intAt(side); at >= size; at = earlierEntries.intAt(at)) {
      limit = earlierLimits.at(at);
      steps++;
    }
    return limit;
  }

  /** The entry that made a true bound true, or -1 if it always was. */
  int cause(long bound) {
    int at = latest.intAt(Bound.side(bound));
    while (at >= 0 && earlierLimits.at(at) <= Bound.limit(bound)) {
      at = earlierEntries.intAt(at);
      steps++;
    }
    return at;
  }
}
