package org.megaspark.bounds;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.implicant.Linear;
import org.megaspark.region.Interval;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;

/**
 * Tightens the symbols' {@link Ranges} by bounds propagation over the comparisons that every model
 * obeys, so that {@code 0 <= lo <= hi <= 255} bounds both. Invariant: no model is cut off.
 */
final class ImpliedRanges {
  /** Bounds can creep towards each other without end, and a loose one only costs a wider column. */
  private static final int MOST_ROUNDS = 8;

  private final FormulaAnalysis analysis;
  private final Ranges ranges;
  private final Interval[] symbols;

  ImpliedRanges(FormulaAnalysis analysis, Ranges ranges) {
    this.analysis = analysis;
    this.ranges = ranges;
    symbols = new Interval[analysis.formula().symbols().size()];
    Arrays.setAll(symbols, ranges::ofSymbol);
    List<Linear> bounds = forcedBounds();
    boolean changed = true;
    for (int round = 0; changed && round < MOST_ROUNDS; round++) {
      changed = false;
      for (int i = 0; i < bounds.size(); i++) {
        // By turns forwards and backwards, so that a chain in either order takes one round.
        changed |= tighten(bounds.get(round % 2 == 0 ? i : bounds.size() - 1 - i));
      }
    }
  }

  Interval of(Term term) {
    return term.op() == Op.SYMBOL ? symbols[analysis.formula().symbolOf(term)] : ranges.of(term);
  }

  /** Forms that are at most 0 in every model. */
  private List<Linear> forcedBounds() {
    List<Linear> bounds = new ArrayList<>();
    for (Term term : analysis.formula().terms()) {
      if (!term.sort().isBool() || !ranges.of(term).isPoint()) {
        continue;
      }
      boolean value = ranges.of(term).low().signum() != 0;
      if (term.op().isInequality()) {
        bounds.add(FormulaAnalysis.bound(term.op(), analysis.expand(term).form(), value));
      } else if (term.op() == Op.EQ && value && term.arg(0).sort().isInt()) {
        bounds.add(analysis.expand(term).form());
        bounds.add(analysis.expand(term).form().negate());
      }
    }
    return bounds;
  }

  /** Bounds each symbol by what the other addends leave it, when they are at their least. */
  private boolean tighten(Linear bound) {
    BigInteger least = bound.offset();
    int open = 0;
    for (int i = 0; i < bound.size(); i++) {
      open += Ranges.isOpen(lowEnd(bound, i)) ? 1 : 0;
      least = least.add(leastShare(bound, i));
    }
    boolean changed = false;
    for (int i = 0; open <= 1 && i < bound.size(); i++) {
      int symbol = bound.unknown(i);
      if (analysis.isLeaf(symbol) || (open == 1 && !Ranges.isOpen(lowEnd(bound, i)))) {
        continue;
      }
      BigInteger coefficient = bound.coefficient(i);
      BigInteger end = Numbers.floorDiv(leastShare(bound, i).subtract(least), coefficient.abs());
      Interval old = symbols[symbol];
      if (!Ranges.isOpen(end)) {
        symbols[symbol] =
            old.meet(
                coefficient.signum() > 0
                    ? new Interval(old.low(), end)
                    : new Interval(end.negate(), old.high()));
        changed |= !symbols[symbol].equals(old);
      }
    }
    return changed;
  }

  /** The least value of an addend; 0 if it has none. */
  private BigInteger leastShare(Linear bound, int position) {
    BigInteger end = lowEnd(bound, position);
    return Ranges.isOpen(end) ? ZERO : end.multiply(bound.coefficient(position));
  }

  /** The end of an unknown's range at which its addend is least. */
  private BigInteger lowEnd(Linear bound, int position) {
    int unknown = bound.unknown(position);
    Interval range =
        analysis.isLeaf(unknown) ? ranges.of(analysis.leaf(unknown)) : symbols[unknown];
    return bound.coefficient(position).signum() > 0 ? range.low() : range.high();
  }
}
