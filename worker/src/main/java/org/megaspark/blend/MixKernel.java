package org.megaspark.blend;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.megaspark.box.BoxSource;
import org.megaspark.column.Batch;
import org.megaspark.column.Entries;
import org.megaspark.column.Layout;
import org.megaspark.column.NumberColumn;
import org.megaspark.mix.Blocks;
import org.megaspark.mix.Fields;
import org.megaspark.mix.Mix;
import org.megaspark.random.SplitMix;
import org.megaspark.region.Region;
import org.megaspark.source.RowKernel;
import org.megaspark.source.Workspace;

/**
 * Copies the {@link Blocks} of a mix into batches. If some symbols come from boxes, it first draws
 * a whole row of a box, and then replaces the others: the two share no assertion.
 */
final class MixKernel implements RowKernel {
  /** The boxes take turns, with so many rows each. */
  private static final int BOX_RUN = 16;

  /** One thread's place in a mix. */
  private static final class Place {
    @Nullable MixKernel kernel;
    @Nullable Blocks blocks;
    int[][] sorted = {};
  }

  private final Mix mix;
  private final long key;
  private final RowKernel[] boxes;
  private final long[] capacities;

  MixKernel(Mix mix, Layout layout, long key) {
    this.mix = mix;
    this.key = key;
    boxes = new RowKernel[mix.boxes().size()];
    Arrays.setAll(
        boxes,
        box ->
            new BoxSource(mix.boxes().get(box))
                .kernel(layout, SplitMix.at(SplitMix.at(key, -2), box)));
    capacities = mix.boxes().stream().mapToLong(Region::capacity).toArray();
  }

  @Override
  public long heapBytes() {
    return 0;
  }

  @Override
  public void fill(
      long firstIndex, int count, long firstPosition, Workspace workspace, Batch batch) {
    Place place = workspace.part(Place.class, capacity -> new Place());
    if (place.blocks == null || !equals(place.kernel)) {
      place.kernel = this;
      place.blocks = new Blocks(mix, key);
      place.sorted =
          new int
              [mix.fields().tables().stream()
                  .mapToInt(table -> table.cells().size())
                  .max()
                  .orElse(0)]
              [];
    }
    Blocks blocks = place.blocks;
    int first = batch.rows();
    if (boxes.length == 0) {
      batch.extend(count, firstPosition);
    } else {
      fillFromBoxes(firstIndex, count, firstPosition, workspace, batch);
    }
    for (int done = 0; done < count; ) {
      int from = (int) ((firstIndex + done) % blocks.rows());
      int length = Math.min(count - done, blocks.rows() - from);
      blocks.draw((firstIndex + done) / blocks.rows());
      copyScalars(blocks, from, batch, first + done, length);
      for (int i = 0; i < mix.fields().tables().size(); i++) {
        copyTable(
            mix.fields().tables().get(i), blocks, place.sorted, from, batch, first + done, length);
      }
      done += length;
    }
  }

  private void fillFromBoxes(
      long firstIndex, int count, long firstPosition, Workspace workspace, Batch batch) {
    for (int done = 0; done < count; ) {
      long run = (firstIndex + done) / BOX_RUN;
      int box = (int) (run % boxes.length);
      long within = (firstIndex + done) % BOX_RUN;
      long index = (run / boxes.length * BOX_RUN + within) % capacities[box];
      int length =
          (int) Math.min(Math.min(count - done, BOX_RUN - within), capacities[box] - index);
      boxes[box].fill(index, length, firstPosition + done, workspace, batch);
      done += length;
    }
  }

  private void copyScalars(Blocks blocks, int from, Batch batch, int to, int length) {
    for (int i = 0; i < mix.fields().scalars().size(); i++) {
      Fields.Scalar scalar = mix.fields().scalars().get(i);
      NumberColumn out = batch.values(scalar.symbol());
      long[] values = blocks.output(scalar.output());
      if (out.isWide()) {
        for (int row = 0; row < length; row++) {
          out.bigs()[to + row] = blocks.number(scalar, from + row);
        }
      } else {
        System.arraycopy(values, from, out.longs(), to, length);
      }
    }
  }

  private static void copyTable(
      Fields.Mapping table,
      Blocks blocks,
      int[][] sorted,
      int from,
      Batch batch,
      int to,
      int length) {
    batch.values(table.symbol()).fill(to, length, 0);
    Entries entries = batch.entries(table.symbol());
    int end = entries.start(to);
    entries.element().reserve(end + length * sorted.length);
    for (int row = 0; row < length; row++) {
      int count = blocks.entries(table, from + row, sorted);
      for (int i = 0; i < count; i++, end++) {
        for (int field = 0; field < sorted[i].length; field++) {
          entries.field(field).longs()[end] = blocks.output(sorted[i][field])[from + row];
        }
      }
      entries.setEnd(to + row, end);
    }
  }
}
