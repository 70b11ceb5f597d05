package org.megaspark.judge;

import java.math.BigInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Batch;
import org.megaspark.cross.Evaluated;
import org.megaspark.model.Evaluator;
import org.megaspark.term.Formula;
import org.megaspark.term.Term;

/**
 * Shows the value of every term in a batch's rows: 64 rows at once through {@link Lanes}, and then
 * one by one those that it loses. One thread at a time.
 */
public final class BatchValues {
  private final Formula formula;
  private final Evaluator exact;
  private final @Nullable Lanes lanes;
  private long slowRows;

  public BatchValues(Formula formula) {
    this.formula = formula;
    exact = new Evaluator(formula);
    lanes = Lanes.suit(formula) ? new Lanes(formula) : null;
  }

  /** Shows the rows from {@code from} up to {@code to}. What is shown is valid during the call. */
  public void show(Batch batch, int from, int to, Consumer<Evaluated> viewer) {
    for (int start = from; start < to; start += Words.LANES) {
      int count = Math.min(Words.LANES, to - start);
      long lost = Words.firstLanes(count);
      if (lanes != null) {
        long kept = lost & ~lanes.evaluate(batch, start, count);
        viewer.accept(new InLanes(lanes, kept & lanes.truth(formula.root())));
        lost &= ~kept;
      }
      slowRows += Long.bitCount(lost);
      for (; lost != 0; lost &= lost - 1) {
        viewer.accept(
            Evaluated.of(exact.evaluate(batch.model(start + Long.numberOfTrailingZeros(lost)))));
      }
    }
  }

  /** How many rows so far took the exact evaluator. */
  public long slowRows() {
    return slowRows;
  }

  private record InLanes(Lanes lanes, long rows) implements Evaluated {
    @Override
    public long defined(Term term) {
      return rows;
    }

    @Override
    public long truth(Term term) {
      return lanes.truth(term) & rows;
    }

    @Override
    public long[] lowBits(Term term) {
      return lanes.words(term).low;
    }

    @Override
    public BigInteger[] numbers(Term term) {
      return lanes.numbers(term);
    }

    @Override
    public long wide(Term term) {
      return lanes.words(term).wide() & rows;
    }
  }
}
