package org.megaspark.dedup;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.draw.Drawer;
import org.megaspark.draw.PackedSources;
import org.megaspark.draw.Schedule;
import org.megaspark.draw.Sharing;
import org.megaspark.draw.SourceSizes;
import org.megaspark.model.Model;

/**
 * Distinct rows on one thread, with no Spark and no files. Each call draws like a round of a
 * corpus. It remembers a fingerprint of every row given, so its memory grows with their number.
 */
public final class ModelStream {
  private final Layout layout;
  private final long randomSeed;
  private final Sieve sieve;
  private final BitSet dry = new BitSet();
  private @Nullable Drawer drawer;
  private long[] used = {};
  private long given;
  private long drawn;

  public ModelStream(Layout layout, long randomSeed) {
    this.layout = layout;
    this.randomSeed = randomSeed;
    sieve = new Sieve(layout);
  }

  /**
   * Gives rows that it has not given before, and returns how many: fewer than {@code rows} only if
   * the sources are used up. The sources of the last call must come first in {@code sources}.
   */
  public long next(PackedSources sources, long rows, Consumer<Model> out) {
    given = 0;
    SourceSizes sizes = new SourceSizes(sources, layout);
    if (drawer == null || used.length != sources.size()) {
      drawer = new Drawer(sources, layout, randomSeed, sizes.workingCells());
      used = Arrays.copyOf(used, sources.size());
    }
    while (given < rows) {
      Sharing sharing = new Sharing(sizes, used, dry::get);
      if (sharing.available() == 0) {
        break;
      }
      long before = given;
      Schedule schedule = sharing.schedule(rows - given);
      drawn = sharing.mostCandidates(rows - given);
      drawer.draw(schedule, 0, drawn, batch -> give(batch, rows, out));
      used = schedule.usedAt(drawn);
      if (given < rows && Sharing.isDry(given - before, drawn)) {
        dry.set(0, sources.size());
      }
    }
    return given;
  }

  private boolean give(Batch batch, long rows, Consumer<Model> out) {
    sieve.sift(batch, rows - given);
    for (int row = 0; row < batch.rows(); row++) {
      out.accept(batch.model(row));
    }
    given += batch.rows();
    if (given == rows) {
      drawn = batch.position(batch.rows() - 1) + 1;
    }
    return given < rows;
  }
}
