package org.megaspark.lift;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.megaspark.column.Batch;
import org.megaspark.column.Column;
import org.megaspark.column.Entries;
import org.megaspark.column.Layout;
import org.megaspark.column.NumberColumn;
import org.megaspark.column.StructColumn;
import org.megaspark.recast.Lift;
import org.megaspark.source.RowKernel;
import org.megaspark.source.RowSize;
import org.megaspark.source.Workspace;
import org.megaspark.term.Sort;

/**
 * Draws rows of a recast formula into a batch of its own, and converts them. Each is {@link
 * Lift#row} of its original.
 */
final class LiftKernel implements RowKernel {
  /** Strata can have a lift each, and take turns. */
  private static final int MOST_STAGES = 16;

  private static final int BYTES_PER_SYMBOL = 16;

  /** One thread's batch for the rows of one lift. */
  private record Stage(Layout layout, Batch batch, LowestTerms[] fractions) {}

  private static final class Stages {
    final Map<Lift, Stage> byLift = new HashMap<>();
  }

  private final Lift lift;
  private final Layout layout;
  private final RowKernel inner;
  private final int cells;

  LiftKernel(Lift lift, Layout layout, RowKernel inner, RowSize size) {
    this.lift = lift;
    this.layout = layout;
    this.inner = inner;
    cells = cells(lift, size);
  }

  /** About how many numbers a recast row has. */
  static int cells(Lift lift, RowSize size) {
    return lift.powers().size()
        + 3 * size.cells().values().stream().mapToInt(Integer::intValue).sum();
  }

  @Override
  public long heapBytes() {
    return inner.heapBytes() == 0
        ? 0
        : inner.heapBytes() + (long) BYTES_PER_SYMBOL * lift.powers().size();
  }

  @Override
  public void fill(
      long firstIndex, int count, long firstPosition, Workspace workspace, Batch batch) {
    Map<Lift, Stage> stages = workspace.part(Stages.class, capacity -> new Stages()).byLift;
    if (stages.size() > MOST_STAGES) {
      stages.clear();
    }
    Stage stage = stages.computeIfAbsent(lift, unused -> stage());
    Batch drawn = stage.batch();
    for (int done = 0; done < count; done += drawn.rows()) {
      drawn.truncate(0);
      // A box or a mix gives a row for each index.
      inner.fill(
          firstIndex + done,
          Math.min(count - done, drawn.capacity()),
          firstPosition + done,
          workspace,
          drawn);
      for (int symbol = 0; symbol < layout.size(); symbol++) {
        convert(symbol, stage, batch);
      }
      batch.extend(drawn.rows(), firstPosition + done);
    }
  }

  private Stage stage() {
    Layout own = LiftedSource.innerLayout(lift, layout);
    Map<BigInteger, LowestTerms> shared = new HashMap<>();
    LowestTerms[] fractions = new LowestTerms[layout.size()];
    Arrays.setAll(
        fractions, symbol -> shared.computeIfAbsent(lift.denominator(symbol), LowestTerms::new));
    return new Stage(own, new Batch(own, cells), fractions);
  }

  private void convert(int symbol, Stage stage, Batch batch) {
    Batch drawn = stage.batch();
    Sort sort = layout.sort(symbol);
    if (!sort.isTable() || (!sort.isNested() && lift.parts(symbol).size() == 1)) {
      copy(
          drawn.column(symbol),
          batch.column(symbol),
          0,
          batch.rows(),
          drawn.rows(),
          stage.fractions()[symbol]);
      return;
    }
    for (int i = 0; i < drawn.rows(); i++) {
      int row = i;
      layout
          .type(symbol)
          .set(
              batch.column(symbol),
              batch.rows() + row,
              lift.value(
                  symbol, sort, part -> stage.layout().type(part).get(drawn.column(part), row)));
    }
  }

  /** The columns have one shape, but that the second may have fractions for numbers. */
  private static void copy(Column in, Column out, int from, int to, int count, LowestTerms lowest) {
    if (in instanceof NumberColumn numbers && out instanceof StructColumn pairs) {
      lowest.write(numbers, pairs, from, to, count);
    } else if (in instanceof NumberColumn numbers) {
      copy(numbers, (NumberColumn) out, from, to, count);
    } else if (in instanceof StructColumn struct) {
      for (int field = 0; field < struct.size(); field++) {
        copy(struct.field(field), ((StructColumn) out).field(field), from, to, count, lowest);
      }
    } else {
      Entries lists = (Entries) in;
      Entries copies = (Entries) out;
      int shift = copies.start(to) - lists.start(from);
      copies.element().reserve(lists.start(from + count) + shift);
      copy(
          lists.element(),
          copies.element(),
          lists.start(from),
          copies.start(to),
          lists.start(from + count) - lists.start(from),
          lowest);
      for (int i = 0; i < count; i++) {
        copies.setEnd(to + i, lists.start(from + i + 1) + shift);
      }
    }
  }

  /** A later search may have widened the second. */
  private static void copy(NumberColumn in, NumberColumn out, int from, int to, int count) {
    if (!out.isWide()) {
      System.arraycopy(in.longs(), from, out.longs(), to, count);
    }
    for (int i = 0; out.isWide() && i < count; i++) {
      out.bigs()[to + i] = in.get(from + i);
    }
  }
}
