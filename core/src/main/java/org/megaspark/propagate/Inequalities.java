package org.megaspark.propagate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Constraints "if the guard holds, a weighted sum of sides is at most a limit". Each keeps its
 * slack up to date, so one with room to spare costs an addition. As a reason, number n is {@code
 * ~n}.
 */
final class Inequalities {
  /** While the slack is at least {@code span}, no side can be narrowed. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Sum(long guard, int[] sides, long[] weights, long limit, long span) {}

  private final Trail trail;
  private final List<Sum> sums = new ArrayList<>();
  private final LongList slacks = new LongList();
  private final List<LongList> uses = new ArrayList<>();
  private long steps;

  Inequalities(Trail trail) {
    this.trail = trail;
  }

  long steps() {
    return steps;
  }

  /**
   * Adds one with positive weights, when this many trail entries have been propagated.
   *
   * @throws ArithmeticException if its sums could pass 64 bits
   */
  void add(long guard, int[] sides, long[] weights, long limit, int propagated) {
    long slack = limit;
    long span = 0;
    long magnitude = Math.absExact(limit);
    for (int i = 0; i < sides.length; i++) {
      long most = trail.mostBefore(sides[i], propagated);
      long least = -trail.mostBefore(sides[i] ^ 1, propagated);
      magnitude =
          Math.addExact(
              magnitude,
              Math.multiplyExact(weights[i], 2 * (Math.abs(most) + Math.abs(least) + 1)));
      slack -= weights[i] * least;
      span = Math.max(span, weights[i] * (most - least));
    }
    for (int i = 0; i < sides.length; i++) {
      use(sides[i] ^ 1, weights[i]);
    }
    use(Bound.side(guard), 0);
    sums.add(new Sum(guard, sides, weights, limit, span));
    slacks.add(slack);
  }

  /** Takes note of a trail entry. Returns the number of a broken constraint, or -1. */
  int propagate(int position) {
    LongList list = usesOf(Bound.side(trail.entry(position)));
    long narrowing = trail.narrowing(position);
    int broken = -1;
    for (int i = 0; i < list.size(); i += 2) {
      int number = list.intAt(i);
      slacks.set(number, slacks.at(number) - narrowing * list.at(i + 1));
      if (broken < 0 && !narrow(number)) {
        broken = number;
      }
    }
    steps += list.size();
    return broken;
  }

  void undo(int position) {
    LongList list = usesOf(Bound.side(trail.entry(position)));
    long narrowing = trail.narrowing(position);
    for (int i = 0; i < list.size(); i += 2) {
      slacks.set(list.intAt(i), slacks.at(list.intAt(i)) + narrowing * list.at(i + 1));
    }
  }

  /** Gives true bounds that together break a constraint. */
  void explainConflict(int number, LongConsumer causes) {
    causes.accept(sums.get(number).guard());
    explainExcess(sums.get(number), -1, 0, trail.size(), causes);
  }

  /** Gives bounds, true before a trail position, that imply {@code bound} by a constraint. */
  void explain(int number, long bound, int position, LongConsumer causes) {
    Sum sum = sums.get(number);
    if (Bound.side(bound) == (Bound.side(sum.guard()) ^ 1) && sum.guard() != Bound.TRUE) {
      explainExcess(sum, -1, 0, position, causes);
    } else {
      causes.accept(sum.guard());
      explainExcess(sum, Bound.side(bound), Bound.limit(bound) + 1, position, causes);
    }
  }

  /** With one side taken at {@code value}, the sum passes its limit: as weak a cause as will do. */
  private void explainExcess(Sum sum, int side, long value, int position, LongConsumer causes) {
    int[] sides = sum.sides();
    long excess = -sum.limit() - 1;
    for (int i = 0; i < sides.length; i++) {
      excess +=
          sum.weights()[i] * (sides[i] == side ? value : -trail.mostBefore(sides[i] ^ 1, position));
    }
    for (int i = 0; i < sides.length; i++) {
      if (sides[i] != side) {
        long limit = trail.mostBefore(sides[i] ^ 1, position);
        long free = trail.mostBefore(sides[i] ^ 1, trail.sizeAt(0)) - limit;
        long given = Math.min(free, excess / sum.weights()[i]);
        excess -= given * sum.weights()[i];
        if (given < free) {
          causes.accept(Bound.of(sides[i] ^ 1, limit + given));
        }
      }
    }
    steps += 4L * sides.length;
  }

  private boolean narrow(int number) {
    long slack = slacks.at(number);
    Sum sum = sums.get(number);
    if (slack >= sum.span()) {
      return true;
    }
    if (!trail.isTrue(sum.guard())) {
      if (slack < 0 && !trail.isFalse(sum.guard())) {
        trail.push(Bound.not(sum.guard()), ~number);
      }
      return true;
    }
    int[] sides = sum.sides();
    for (int i = 0; i < sides.length && slack >= 0; i++) {
      long least = trail.least(sides[i]);
      if (sum.weights()[i] * (trail.most(sides[i]) - least) > slack) {
        trail.push(Bound.of(sides[i], least + slack / sum.weights()[i]), ~number);
      }
    }
    steps += sides.length;
    return slack >= 0;
  }

  private void use(int side, long weight) {
    usesOf(side).add(sums.size());
    usesOf(side).add(weight);
  }

  private LongList usesOf(int side) {
    while (uses.size() <= side) {
      uses.add(new LongList());
    }
    return uses.get(side);
  }
}
