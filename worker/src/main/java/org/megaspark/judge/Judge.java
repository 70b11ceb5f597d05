package org.megaspark.judge;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Batch;
import org.megaspark.coverage.Coverage;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Valuation;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/**
 * Gives the verdicts of {@link Evaluator} and the masks of {@link Coverage}, for whole batches.
 * Rows go through {@link Lanes}, and those that it loses through the exact evaluator. One thread at
 * a time.
 */
public final class Judge {
  /** The bit of {@link #outcomes} for a term that was true in some row. */
  public static final long WAS_TRUE = 1;

  public static final long WAS_FALSE = 2;

  private final Formula formula;
  private final Evaluator exact;
  private final @Nullable Lanes lanes;
  private final Coverage coverage;

  private final long[] reached;
  private final List<Term> bools;
  private final long[] outcomes;

  public Judge(Formula formula) {
    this.formula = formula;
    exact = new Evaluator(formula);
    lanes = Lanes.suit(formula) ? new Lanes(formula) : null;
    coverage = new Coverage(formula);
    reached = new long[formula.terms().size()];
    bools = formula.terms().stream().filter(term -> term.sort().isBool()).toList();
    outcomes = new long[reached.length];
  }

  /**
   * Reports, in order, each row that does not satisfy the formula. The {@code skipped} ones have no
   * value to judge, such as a fraction over 0.
   */
  public void check(Batch batch, BitSet skipped, IntConsumer wrong) {
    for (int from = 0; from < batch.rows(); from += Words.LANES) {
      int count = Math.min(Words.LANES, batch.rows() - from);
      long held =
          lanes == null ? 0 : ~lanes.evaluate(batch, from, count) & lanes.truth(formula.root());
      for (long rest = Words.firstLanes(count) & ~held; rest != 0; rest &= rest - 1) {
        int row = from + Long.numberOfTrailingZeros(rest);
        if (!skipped.get(row) && !exact.holds(batch.model(row))) {
          wrong.accept(row);
        }
      }
    }
  }

  /** Adds the rows from {@code from} up to {@code to} to the coverage. */
  public void cover(Batch batch, int from, int to) {
    for (int start = from; start < to; start += Words.LANES) {
      int count = Math.min(Words.LANES, to - start);
      long lost = -1;
      if (lanes != null) {
        lost = lanes.evaluate(batch, start, count);
        cover(lanes, Words.firstLanes(count) & ~lost);
      }
      for (long rest = Words.firstLanes(count) & lost; rest != 0; rest &= rest - 1) {
        Valuation row = exact.evaluate(batch.model(start + Long.numberOfTrailingZeros(rest)));
        coverage.add(row);
        bools.forEach(term -> note(term, row.is(term, true), row.is(term, false)));
      }
    }
  }

  /** The coverage of the rows so far. */
  public Coverage coverage() {
    return coverage;
  }

  /** For each Bool term by id, the values that it took in the covered rows, reached or not. */
  public long[] outcomes() {
    return outcomes.clone();
  }

  private void note(Term term, boolean wasTrue, boolean wasFalse) {
    outcomes[term.id()] |= (wasTrue ? WAS_TRUE : 0) | (wasFalse ? WAS_FALSE : 0);
  }

  private void cover(Lanes values, long rows) {
    for (Term term : bools) {
      note(term, (values.truth(term) & rows) != 0, (~values.truth(term) & rows) != 0);
    }
    List<Term> terms = formula.terms();
    Arrays.fill(reached, 0);
    reached[reached.length - 1] = rows;
    for (int id = reached.length - 1; id >= 0; id--) {
      Term term = terms.get(id);
      long mask = reached[id];
      if (mask == 0) {
        continue;
      }
      reachArguments(term, values, mask);
      if (!coverage.covers(term)) {
        show(term, values, mask);
      }
    }
  }

  private void show(Term term, Lanes values, long mask) {
    if (term.sort().isBool()) {
      coverage.show(term, values.truth(term) & mask, ~values.truth(term) & mask);
    } else if (LaneValues.isWide(term.sort())) {
      coverage.show(term, values.numbers(term), mask);
    } else {
      coverage.show(term, values.words(term).low, mask);
    }
  }

  private void reachArguments(Term term, Lanes values, long mask) {
    long open = mask;
    for (int i = 0; i < term.arity(); i++) {
      Term arg = term.arg(i);
      if (term.op() == Op.ITE && i > 0) {
        open = mask & (i == 1 ? values.truth(term.arg(0)) : ~values.truth(term.arg(0)));
      }
      reached[arg.id()] |= open;
      if (term.op() == Op.AND || term.op() == Op.IMPLIES) {
        open &= values.truth(arg);
      } else if (term.op() == Op.OR) {
        open &= ~values.truth(arg);
      }
    }
  }
}
