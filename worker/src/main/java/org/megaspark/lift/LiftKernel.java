package org.megaspark.lift;

import java.util.HashMap;
import java.util.Map;
import org.megaspark.column.Batch;
import org.megaspark.column.Column;
import org.megaspark.column.Layout;
import org.megaspark.column.NumberColumn;
import org.megaspark.column.StructColumn;
import org.megaspark.recast.Lift;
import org.megaspark.source.RowKernel;
import org.megaspark.source.RowSize;
import org.megaspark.source.Workspace;
import org.megaspark.term.Sort;
import org.megaspark.value.Value;

/**
 * Draws rows of a recast formula into a batch of its own, and converts them. Each is {@link
 * Lift#row} of its original.
 */
final class LiftKernel implements RowKernel {
  /** Strata can have a lift each, and take turns. */
  private static final int MOST_STAGES = 16;

  private static final int BYTES_PER_SYMBOL = 16;

  /** One thread's batch for the rows of one lift. */
  private record Stage(Layout layout, Batch batch, ColumnCopier copier) {}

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
    return lift.widths().bits().size()
        + 3 * size.cells().values().stream().mapToInt(Integer::intValue).sum();
  }

  @Override
  public long heapBytes() {
    return inner.heapBytes() == 0
        ? 0
        : inner.heapBytes() + (long) BYTES_PER_SYMBOL * lift.widths().bits().size();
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
    return new Stage(
        own, new Batch(own, cells), new ColumnCopier(new LowestTerms(lift.scale().denominator())));
  }

  private void convert(int symbol, Stage stage, Batch batch) {
    Batch drawn = stage.batch();
    Sort sort = layout.sort(symbol);
    Column in = drawn.column(symbol);
    Column out = batch.column(symbol);
    boolean isOnePart = lift.parts(symbol).size() == 1;
    if (isOnePart && !sort.isNested()) {
      stage.copier().copy(in, out, 0, batch.rows(), drawn.rows());
      return;
    }
    NumberColumn defaults = drawn.values(symbol);
    for (int i = 0; i < drawn.rows(); i++) {
      int row = i;
      if (isOnePart
          && (defaults.isWide() ? defaults.bigs()[row].signum() : defaults.longs()[row]) == 0) {
        stage.copier().nest((StructColumn) in, row, out, batch.rows() + row);
      } else {
        Value value =
            lift.value(
                symbol, sort, part -> stage.layout().type(part).get(drawn.column(part), row));
        layout.type(symbol).set(out, batch.rows() + row, value);
      }
    }
  }
}
