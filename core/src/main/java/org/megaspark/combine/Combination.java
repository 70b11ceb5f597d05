package org.megaspark.combine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.megaspark.model.Valuation;
import org.megaspark.term.Term;

/**
 * A seed, and changes of which every subset gives a solution: k of them are 2^k rows. Changes that
 * share no term always fit together. Those that share some often do, as QuickSampler (Dutra,
 * Laeufer, Bachrach and Sen) found; it guesses, and here {@link ShiftRules} prove it for all
 * subsets at once. Trying a change costs only the terms that it alters, however wide the formula
 * is.
 */
final class Combination {
  /** A subset is a mask, and a region's rows are counted in a {@code long}. */
  static final int MOST_CHANGES = 60;

  private static final int[] NO_ARGS = {};

  /** Queueing a term and noting its shift is priced as reading so many arguments. */
  private static final int STEPS_PER_TERM = 6;

  /** What a term had before the change that is being tried. */
  private record Earlier(int id, Shift shift) {}

  private final TermGraph graph;
  private final Scalars scalars;
  private final long[] start;
  private final Shift[] ofSymbols;
  private final Shift[] shifts;
  private final ShiftRules rules;

  /** For a term that skips unshifted arguments, those that have been shifted. */
  private final int[][] shiftedArgs;

  private final int[] shiftedCounts;

  private final PriorityQueue<Term> waiting =
      new PriorityQueue<>(Comparator.comparingInt(Term::id));
  private final BitSet queued = new BitSet();
  private final List<Earlier> trail = new ArrayList<>();
  private final List<Change> changes = new ArrayList<>();
  private int broken = -1;
  private long steps;

  /** {@code seed} is the valuation of a solution. */
  Combination(TermGraph graph, Scalars scalars, Valuation seed) {
    this.graph = graph;
    this.scalars = scalars;
    start = scalars.of(seed.model());
    ofSymbols = new Shift[start.length];
    shifts = new Shift[graph.terms.length];
    shiftedArgs = new int[shifts.length][];
    shiftedCounts = new int[shifts.length];
    Arrays.fill(ofSymbols, Shift.NONE);
    Arrays.fill(shifts, Shift.NONE);
    Arrays.fill(shiftedArgs, NO_ARGS);
    rules = new ShiftRules(graph, seed.longs(), shifts);
    queued.set(shifts.length);
  }

  /** Each has a compared symbol that no earlier one moves, so different subsets differ there. */
  List<Change> changes() {
    return changes;
  }

  boolean isFull() {
    return changes.size() == MOST_CHANGES;
  }

  /** A symbol's value at the seed, or {@link Meaning#UNKNOWN} if it cannot move. */
  long start(int symbol) {
    return start[symbol];
  }

  /** The id of a term that the last change tried would have altered, and may not; else -1. */
  int broken() {
    return broken;
  }

  /** About how many arguments have been read since the last call. */
  long takeSteps() {
    long taken = steps + rules.takeSteps();
    steps = 0;
    return taken;
  }

  /** Takes a change if it fits with every subset of those before it, and tells whether it did. */
  boolean add(Change change) {
    broken = -1;
    Shift[] moved = isFull() ? null : moved(change);
    if (moved == null) {
      return false;
    }
    trail.clear();
    for (int i = 0; i < moved.length && broken < 0; i++) {
      int term = graph.termOfSymbol[change.symbol(i)];
      if (term >= 0) {
        shift(term, moved[i]);
      }
    }
    while (!waiting.isEmpty() && broken < 0) {
      Term term = waiting.remove();
      int id = term.id();
      queued.clear(id);
      shift(
          id,
          rules.of(
              term,
              ShiftRules.skipsUnshifted(term)
                  ? Arrays.copyOf(shiftedArgs[id], shiftedCounts[id])
                  : graph.args[id]));
    }
    if (broken >= 0) {
      undo();
      return false;
    }
    for (int i = 0; i < moved.length; i++) {
      ofSymbols[change.symbol(i)] = moved[i];
    }
    return changes.add(change);
  }

  /**
   * The shifts of its symbols; null if one may leave its range, or it moves no new compared one.
   */
  private Shift @Nullable [] moved(Change change) {
    boolean isNew = false;
    for (int i = 0; i < change.size(); i++, steps++) {
      int symbol = change.symbol(i);
      Shift before = ofSymbols[symbol];
      long amount = change.amount(i);
      if (!scalars.allows(
          symbol, start[symbol], amount < 0 ? before.least() : before.most(), amount)) {
        return null;
      }
      isNew |= before.isNone() && scalars.isCompared(symbol);
    }
    if (!isNew) {
      return null;
    }
    Shift[] moved = new Shift[change.size()];
    Arrays.setAll(
        moved,
        i -> ofSymbols[change.symbol(i)].plus(1, Shift.of(changes.size(), change.amount(i))));
    return moved;
  }

  private void shift(int id, Shift shift) {
    steps += STEPS_PER_TERM;
    Shift before = shifts[id];
    if (shift.isSameAs(before) || (shift.isNone() && before.isUnknown())) {
      return;
    } else if (graph.pinned.get(id)) {
      broken = id;
      return;
    }
    trail.add(new Earlier(id, before));
    shifts[id] = shift;
    for (int parent : graph.parents[id]) {
      if (before.isNone() && ShiftRules.skipsUnshifted(graph.terms[parent])) {
        int count = shiftedCounts[parent]++;
        if (count == shiftedArgs[parent].length) {
          shiftedArgs[parent] = Arrays.copyOf(shiftedArgs[parent], 2 * count + 2);
        }
        shiftedArgs[parent][count] = id;
      }
      if (!queued.get(parent)) {
        queued.set(parent);
        waiting.add(graph.terms[parent]);
      }
    }
    steps += graph.parents[id].length;
  }

  private void undo() {
    waiting.forEach(term -> queued.clear(term.id()));
    waiting.clear();
    for (int i = trail.size() - 1; i >= 0; i--) {
      Earlier earlier = trail.get(i);
      shifts[earlier.id()] = earlier.shift();
      for (int parent : earlier.shift().isNone() ? graph.parents[earlier.id()] : NO_ARGS) {
        if (ShiftRules.skipsUnshifted(graph.terms[parent])) {
          shiftedCounts[parent]--;
        }
      }
    }
  }
}
