package org.megaspark.dedup;

import java.util.Arrays;
import java.util.function.Consumer;
import org.megaspark.column.Layout;
import org.megaspark.draw.Drawer;
import org.megaspark.draw.PackedSources;
import org.megaspark.draw.Schedule;
import org.megaspark.draw.SourceSizes;
import org.megaspark.draw.WaterFilling;
import org.megaspark.model.Model;

/**
 * Distinct rows on one thread, with no Spark and no files. Each call draws like a round of a
 * corpus. It remembers a fingerprint of every row given, so its memory grows with their number.
 */
public final class ModelStream {
  private final Layout layout;
  private final long randomSeed;
  private final Sieve sieve;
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
    if (rows == 0) {
      return 0;
    }
    SourceSizes sizes = new SourceSizes(sources, layout);
    long[] capacities = sizes.capacities();
    long[] from = Arrays.copyOf(used, sources.size());
    Schedule schedule = new Schedule(from, WaterFilling.raise(from, capacities, rows), capacities);
    given = 0;
    drawn = schedule.size();
    new Drawer(sources, layout, randomSeed, sizes.workingCells())
        .draw(
            schedule,
            0,
            drawn,
            batch -> {
              sieve.sift(batch, rows - given);
              for (int row = 0; row < batch.rows(); row++) {
                out.accept(batch.model(row));
              }
              given += batch.rows();
              if (given == rows) {
                drawn = batch.position(batch.rows() - 1) + 1;
              }
              return given < rows;
            });
    used = schedule.usedAt(drawn);
    return given;
  }
}
