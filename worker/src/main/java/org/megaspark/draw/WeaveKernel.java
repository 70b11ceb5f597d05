package org.megaspark.draw;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.source.RowKernel;
import org.megaspark.source.Workspace;

/** Draws a {@link WeaveSource} a row at a time, each by the kernel of its own source. */
final class WeaveKernel implements RowKernel {
  /** A strand's candidates are looked up so many at a time. */
  private static final int AHEAD = 128;

  /** One thread's place in a weave. */
  private static final class Place {
    @Nullable WeaveKernel kernel;
    Weave.@Nullable Period period;
    long[] turns = {};
    long next;
    @Nullable Reel[] reels = {};
  }

  private final WeaveSource source;
  private final Drawer[] drawers;

  WeaveKernel(WeaveSource source, Layout layout) {
    this.source = source;
    drawers = new Drawer[source.yarns().size()];
    Arrays.setAll(
        drawers,
        place ->
            Yarn.drawer(source.yarns().get(place).strand(), place, layout, source.randomSeed()));
  }

  @Override
  public long heapBytes() {
    return 0;
  }

  @Override
  public void fill(
      long firstIndex, int count, long firstPosition, Workspace workspace, Batch batch) {
    Place place = workspace.part(Place.class, capacity -> new Place());
    if (!equals(place.kernel)) {
      place.kernel = this;
      place.period = null;
      place.reels = new Reel[drawers.length];
    }
    for (int row = 0; row < count; row++) {
      int strand = turn(place, firstIndex + row);
      Reel reel = place.reels[strand];
      if (reel == null) {
        reel = new Reel(source.yarns().get(strand), drawers[strand], batch.capacity());
        place.reels[strand] = reel;
      }
      reel.give(place.turns[strand]++, firstPosition + row, workspace, batch);
    }
  }

  /** Whose turn an index is. It leaves the turns that each strand has had before it. */
  private int turn(Place place, long index) {
    Weave.Period period = place.period;
    if (period == null
        || index != place.next
        || index == period.start() + period.strands().length) {
      period = source.weave().around(index);
      place.period = period;
      place.turns = period.before().clone();
      for (int i = 0; i < index - period.start(); i++) {
        place.turns[period.strands()[i]]++;
      }
    }
    place.next = index + 1;
    return period.strands()[(int) (index - period.start())];
  }

  /** One thread's place in a yarn. */
  private static final class Reel {
    private final Yarn yarn;
    private final Drawer drawer;
    private final Schedule schedule;
    private final int bulk;

    /** A mix keeps its block and its chains here. */
    private final Workspace own;

    private final int[] sources = new int[AHEAD];
    private final long[] indices = new long[AHEAD];
    private int at;
    private int end;
    private long ordinal;
    private long position;

    Reel(Yarn yarn, Drawer drawer, int capacity) {
      this.yarn = yarn;
      this.drawer = drawer;
      schedule = new Schedule(yarn.strand().marks(yarn.from(), yarn.bulkEnd()));
      bulk = yarn.strand().bulk();
      own = new Workspace(capacity);
    }

    void give(long wanted, long rowPosition, Workspace shared, Batch batch) {
      if (wanted != ordinal) {
        position = yarn.position(wanted);
        at = end;
      }
      while (at == end) {
        lookAhead();
      }
      drawer.fill(
          sources[at], indices[at], 1, rowPosition, sources[at] == bulk ? own : shared, batch);
      at++;
      ordinal = wanted + 1;
    }

    private void lookAhead() {
      if (position >= schedule.size()) {
        throw new IllegalStateException(
            "A weave has more turns for " + yarn.strand().text() + " than that has rows");
      }
      at = 0;
      end = 0;
      schedule.visit(
          position,
          position + AHEAD,
          (source, index, count, first) -> {
            for (int i = 0; i < count; i++) {
              if (!yarn.skips(first + i)) {
                sources[end] = source;
                indices[end++] = index + i;
              }
            }
            return true;
          });
      position += AHEAD;
    }
  }
}
