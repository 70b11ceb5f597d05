package org.megaspark.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.SplittableRandom;
import org.apache.hadoop.conf.Configuration;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.dedup.Fingerprints;
import org.megaspark.draw.Drawer;
import org.megaspark.draw.PackedSources;
import org.megaspark.draw.Schedule;
import org.megaspark.draw.SourceSizes;
import org.megaspark.parquet.RowGroupBuffers;
import org.megaspark.parquet.SampleWriter;

/** One task's work on a plan, stage by stage, with no Spark. Each stage includes the drawing. */
final class Stages {
  private static final long FILE_CELLS = 1 << 24;

  private final Drawer drawer;
  private final RowGroupBuffers buffers;
  private final Schedule schedule;
  private final long from;
  private final long rows;

  Stages(PackedSources sources, Layout layout) {
    SourceSizes sizes = new SourceSizes(sources, layout);
    drawer = new Drawer(sources, layout, 1, sizes.workingCells());
    buffers = new RowGroupBuffers(layout);
    schedule = new Schedule(new long[sources.size()], sizes.capacities());
    rows = Math.min(schedule.size(), Math.max(1 << 14, FILE_CELLS / sizes.cellsPerRow()));
    // A file from the middle of a large run.
    from = Math.min(10 * rows, schedule.size() - rows);
  }

  /** The rows of one file. */
  long rows() {
    return rows;
  }

  long draw() {
    long[] count = {0};
    drawer.draw(schedule, from, from + rows, batch -> (count[0] += batch.rows()) > 0);
    return count[0];
  }

  /**
   * Returns the nanoseconds of the fingerprints alone, which are too few to find by subtracting.
   */
  long fingerprintNanos() {
    Fingerprints fingerprints = new Fingerprints(drawer.layout());
    long[] nanos = {0};
    drawer.draw(
        schedule,
        from,
        from + rows,
        batch -> {
          long start = System.nanoTime();
          fingerprints.compute(batch);
          nanos[0] += System.nanoTime() - start;
          return true;
        });
    return nanos[0];
  }

  /** Returns the file's bytes. */
  long write(Path file) throws IOException {
    org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(file.toUri());
    try (SampleWriter writer = new SampleWriter(path, new Configuration(false), buffers)) {
      drawer.draw(schedule, from, from + rows, batch -> add(batch, writer));
      return writer.finish().bytes();
    }
  }

  /** The floor: writes ready bytes to a new file, as directly as Java can. */
  static void plainWrite(Path file, long bytes) throws IOException {
    byte[] noise = new byte[1 << 17];
    new SplittableRandom(1).nextBytes(noise);
    ByteBuffer buffer = ByteBuffer.allocateDirect(noise.length).put(noise);
    try (FileChannel out =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      for (long left = bytes; left > 0; ) {
        left -= out.write(buffer.clear().limit((int) Math.min(left, noise.length)));
      }
    }
  }

  private static boolean add(Batch batch, SampleWriter writer) {
    try {
      writer.add(batch);
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
