package org.megaspark.propagate;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Propagates bounds, and learns a clause from each conflict: lazy clause generation (Ohrimenko,
 * Stuckey and Codish), with bounds as the only literals and explanations made on demand.
 */
final class Propagator {
  /** Handling an entry of the trail is priced as so many coefficients: a rough estimate. */
  private static final int STEPS_PER_ENTRY = 12;

  private final Trail trail = new Trail();
  private final DecisionOrder choices = new DecisionOrder();
  private final DecisionOrder numbers = new DecisionOrder();
  private final Inequalities inequalities = new Inequalities(trail);
  private final Clauses clauses = new Clauses(trail);

  /** Of the trail entries behind a conflict, the weakest bound of each that suffices. */
  private final TreeMap<Integer, Long> causes = new TreeMap<>();

  private int head;
  private long steps;
  private long conflicts;
  private boolean broken;

  Propagator() {
    trail.newVariable(0, 0);
  }

  Trail trail() {
    return trail;
  }

  /** Makes a variable one to decide, before all others of its kind. */
  void offer(int variable) {
    boolean isNumber =
        numbers.has(variable) || trail.most(2 * variable) - trail.least(2 * variable) > 1;
    (isNumber ? numbers : choices).toFront(variable);
  }

  /**
   * The next variable to decide, or -1. Two-valued ones come first, as they often settle the rest.
   */
  int undecided() {
    int variable = choices.next(trail);
    return variable >= 0 ? variable : numbers.next(trail);
  }

  long steps() {
    return steps + trail.steps() + inequalities.steps() + clauses.steps();
  }

  long conflicts() {
    return conflicts;
  }

  /** Adds a disjunction, when nothing is decided. */
  void require(long... bounds) {
    Map<Integer, Long> open = new TreeMap<>();
    for (long bound : bounds) {
      if (trail.isTrue(bound)) {
        return;
      }
      if (!trail.isFalse(bound)) {
        open.merge(Bound.side(bound), bound, Math::max);
      }
    }
    long[] clause = open.values().stream().mapToLong(Long::longValue).toArray();
    broken |= clause.length == 0;
    int number = clauses.add(clause);
    if (clause.length == 1) {
      trail.push(clause[0], number);
    }
  }

  /** Adds a guarded inequality with positive weights, when nothing is decided. */
  void add(long guard, int[] sides, long[] weights, long limit) {
    inequalities.add(guard, sides, weights, limit, head);
  }

  /** Propagates, and backs out of conflicts. False if the steps ran out or no way is left. */
  boolean settle(long lastStep) {
    while (head < trail.size() && !broken && steps() < lastStep) {
      int position = head++;
      steps += STEPS_PER_ENTRY;
      int sum = inequalities.propagate(position);
      int clause = sum >= 0 ? -1 : clauses.propagate(Bound.side(trail.entry(position)));
      if (sum >= 0) {
        inequalities.explainConflict(sum, this::blame);
        learn(lastStep);
      } else if (clause >= 0) {
        blameOthers(clause, -1);
        learn(lastStep);
      }
    }
    return !broken && steps() < lastStep;
  }

  void restart() {
    backtrack(0);
    clauses.forget();
  }

  private void backtrack(int level) {
    int size = trail.sizeAt(level);
    for (int position = trail.size() - 1; position >= size; position--) {
      if (position < head) {
        inequalities.undo(position);
      }
      int variable = Bound.side(trail.entry(position)) / 2;
      choices.reopen(variable);
      numbers.reopen(variable);
    }
    head = Math.min(head, size);
    trail.backtrack(level);
  }

  /** Replaces causes by theirs until the last level has one, then asserts that one's opposite. */
  private void learn(long lastStep) {
    conflicts++;
    while (!causes.isEmpty() && lastLevelHasSeveral()) {
      if (steps() >= lastStep) {
        causes.clear();
        backtrack(0);
        return;
      }
      Map.Entry<Integer, Long> last = causes.pollLastEntry();
      int reason = trail.reason(last.getKey());
      if (reason < 0) {
        inequalities.explain(~reason, last.getValue(), last.getKey(), this::blame);
      } else {
        blameOthers(reason, Bound.side(last.getValue()));
      }
    }
    if (causes.isEmpty()) {
      broken = true;
      return;
    }
    LongList clause = new LongList();
    Set<Integer> sides = new HashSet<>();
    int level = 0;
    for (Map.Entry<Integer, Long> cause : causes.descendingMap().entrySet()) {
      if (sides.add(Bound.side(cause.getValue()))) {
        clause.add(Bound.not(cause.getValue()));
        level = clause.size() == 2 ? trail.levelOf(cause.getKey()) : level;
      }
    }
    causes.clear();
    backtrack(level);
    trail.push(clause.at(0), clauses.learn(clause.toArray()));
  }

  private boolean lastLevelHasSeveral() {
    Integer second = causes.lowerKey(causes.lastKey());
    return second != null && trail.levelOf(second) == trail.levelOf(causes.lastKey());
  }

  private void blameOthers(int clause, int side) {
    for (long bound : clauses.clause(clause)) {
      if (Bound.side(bound) != side) {
        blame(Bound.not(bound));
      }
    }
  }

  private void blame(long bound) {
    int position = trail.cause(bound);
    steps += STEPS_PER_ENTRY;
    if (trail.levelOf(position) > 0) {
      causes.merge(position, bound, Math::min);
      int variable = Bound.side(bound) / 2;
      if (choices.has(variable) || numbers.has(variable)) {
        offer(variable);
      }
    }
  }
}
