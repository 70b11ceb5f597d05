package org.megaspark.round;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.dedup.Buckets;
import org.megaspark.dedup.Owners;
import org.megaspark.dedup.RepeatFinder;
import org.megaspark.dedup.Sieve;
import org.megaspark.draw.Drawer;
import org.megaspark.draw.PackedSources;
import org.megaspark.draw.Schedule;
import org.megaspark.draw.SourceSizes;
import org.megaspark.parquet.RowGroupBuffers;
import org.megaspark.parquet.SampleWriter;
import scala.Tuple2;

/** A round as it is broadcast to executors, and the tasks that they run on it. */
final class Shipment implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] layout;
  private final byte[][] sources;
  private final long randomSeed;
  private final int workingCells;
  private final long[][] marks;
  private final long[] overlapping;
  private final long candidates;
  private final long candidatesPerFile;
  private final String folder;
  private final String filePrefix;
  private final ShippedConfiguration configuration;
  private final StoredRows stored;

  /** The only files to write, under their staged names; null in a round's first run. */
  private final long @Nullable [] redrawn;

  /** Shared by an executor's tasks, so that each source is compiled once. */
  private transient @Nullable Drawer drawer;

  /** What finished tasks have left for the next. */
  private transient @Nullable Deque<RowGroupBuffers> idle;

  Shipment(
      RoundPlan plan,
      @Nullable BitSet redrawn,
      PackedSources all,
      List<RoundResult> earlier,
      Layout layout,
      Path folder,
      Configuration configuration) {
    this.redrawn = redrawn == null ? null : redrawn.toLongArray();
    PackedSources known = all.first(plan.regions());
    SourceSizes sizes = new SourceSizes(known, layout);
    this.layout = layout.encode();
    sources = known.pack();
    randomSeed = plan.randomSeed();
    workingCells = sizes.workingCells();
    marks = plan.marks(sizes);
    overlapping = plan.overlappingSet().toLongArray();
    candidates = plan.candidates();
    candidatesPerFile = plan.candidatesPerFile();
    this.folder = folder.toUri().toString();
    filePrefix = plan.filePrefix();
    this.configuration = new ShippedConfiguration(configuration, folder);
    stored = new StoredRows(Schemes.olderFiles(earlier), folder, this.configuration);
  }

  /** The rows of an older scheme, any of which a candidate may repeat. */
  StoredRows stored() {
    return stored;
  }

  Layout layout() {
    return drawer().layout();
  }

  /** The rows of this scheme's earlier rounds that a candidate may repeat. */
  Schedule committed() {
    long[] used = new long[sources.length];
    BitSet.valueOf(overlapping).stream().forEach(source -> used[source] = marks[0][source]);
    return new Schedule(new long[sources.length], used);
  }

  /**
   * The fingerprints of the rows that may repeat, among one stretch of the committed rows followed
   * by the candidates.
   */
  Iterator<Tuple2<Integer, byte[]>> fingerprint(long from, long to, int bucketCount) {
    Buckets buckets = new Buckets(layout(), bucketCount, Buckets.Detail.FULL);
    gather(from, to, buckets);
    return buckets.drain(Tuple2::new).iterator();
  }

  private void gather(long from, long to, Buckets buckets) {
    Schedule committed = committed();
    long before = committed.size();
    if (from < before) {
      drawer().draw(committed, from, to, into(buckets, position -> Owners.COMMITTED));
    }
    if (to > before) {
      BitSet chosen = BitSet.valueOf(overlapping);
      Drawer.Sink sink = into(buckets, position -> position);
      drawer().draw(new Schedule(marks), from - before, to - before, chosen::get, sink);
    }
  }

  /**
   * How many rows, committed or candidate, are stored or belong to the sources that may overlap.
   */
  long doubtful() {
    long[] used = new Schedule(marks).usedAt(candidates);
    return stored.rows()
        + BitSet.valueOf(overlapping).stream().mapToLong(source -> used[source]).sum();
  }

  /** The positions of the candidates that repeat, ascending, found without an exchange. */
  long[] repeats() throws IOException {
    RepeatFinder finder = new RepeatFinder(Buckets.Detail.FULL);
    LongStream.Builder repeats = LongStream.builder();
    Buckets buckets = new Buckets(layout(), 1, Buckets.Detail.FULL);
    stored.read(layout(), into(buckets, position -> Owners.COMMITTED));
    gather(0, committed().size() + candidates, buckets);
    buckets.drain((bucket, block) -> block).forEach(block -> finder.add(block, repeats));
    finder.finish(repeats);
    return repeats.build().sorted().toArray();
  }

  /** Writes the round's only file, and finds the repeats on the way. */
  WrittenFile writeSifted(long most) throws IOException {
    Sieve sieve = new Sieve(layout());
    Drawer.Sink remember =
        batch -> {
          Tasks.stopIfKilled();
          sieve.sift(batch, Long.MAX_VALUE);
          return true;
        };
    stored.read(layout(), remember);
    Schedule committed = committed();
    drawer().draw(committed, 0, committed.size(), remember);
    return write(0, most, sieve::sift);
  }

  /** Writes a file's candidates, less those at the given offsets from its first. */
  WrittenFile writeExcept(int file, long most, BitSet repeats) throws IOException {
    long first = file * candidatesPerFile;
    return write(
        file,
        most,
        (batch, room) -> {
          if (!repeats.isEmpty()) {
            batch.retain(row -> !repeats.get((int) (batch.position(row) - first)));
          }
          batch.truncate(room);
        });
  }

  private WrittenFile write(int file, long most, BiConsumer<Batch, Long> filter)
      throws IOException {
    if (redrawn != null && !BitSet.valueOf(redrawn).get(file)) {
      return WrittenFile.NOTHING;
    }
    String name = FileNames.of(filePrefix, file);
    Path path =
        new Path(new Path(URI.create(folder)), redrawn == null ? name : FileNames.staged(name));
    long first = file * candidatesPerFile;
    long end = Math.min(candidates, first + candidatesPerFile);
    long[] afterLastRow = {first};
    RowGroupBuffers buffers = borrow();
    try (SampleWriter writer = new SampleWriter(path, configuration.open(), buffers)) {
      drawer()
          .draw(
              new Schedule(marks),
              first,
              end,
              batch -> {
                Tasks.stopIfKilled();
                filter.accept(batch, most - writer.rows());
                if (batch.rows() > 0) {
                  add(batch, writer);
                  afterLastRow[0] = batch.position(batch.rows() - 1) + 1;
                }
                return writer.rows() < most;
              });
      WrittenFile written =
          writer.rows() == 0
              ? WrittenFile.empty(end)
              : new WrittenFile(
                  name, writer.finish(), writer.rows() == most ? afterLastRow[0] : end);
      giveBack(buffers);
      return written;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static void add(Batch batch, SampleWriter writer) {
    try {
      writer.add(batch);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Drawer.Sink into(Buckets buckets, LongUnaryOperator renumber) {
    return batch -> {
      Tasks.stopIfKilled();
      buckets.add(batch, renumber);
      return true;
    };
  }

  private synchronized RowGroupBuffers borrow() {
    return idle == null || idle.isEmpty() ? new RowGroupBuffers(layout()) : idle.pop();
  }

  private synchronized void giveBack(RowGroupBuffers buffers) {
    if (idle == null) {
      idle = new ArrayDeque<>();
    }
    idle.push(buffers);
  }

  private synchronized Drawer drawer() {
    if (drawer == null) {
      drawer =
          new Drawer(
              PackedSources.unpack(sources), Layout.decode(layout), randomSeed, workingCells);
    }
    return drawer;
  }
}
