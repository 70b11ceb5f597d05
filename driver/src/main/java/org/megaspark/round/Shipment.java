package org.megaspark.round;

import java.io.IOException;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.dedup.Buckets;
import org.megaspark.dedup.RepeatFinder;
import org.megaspark.dedup.Sieve;
import org.megaspark.draw.Drawer;
import org.megaspark.draw.PackedSources;
import org.megaspark.draw.Schedule;
import org.megaspark.draw.SourceSizes;
import org.megaspark.parquet.Storage;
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
  private final boolean paysDrafts;
  private final StoredRows stored;
  private final FileMaker files;

  /** Shared by an executor's tasks, so that each source is compiled once. */
  private transient @Nullable Drawer drawer;

  /** Refuses a plan or a history of a scheme that this release cannot draw. */
  Shipment(
      RoundPlan plan,
      @Nullable BitSet redrawn,
      PackedSources all,
      List<RoundResult> earlier,
      Layout layout,
      Path samples,
      Configuration configuration)
      throws IOException {
    Schemes.requireCurrent(plan);
    Schemes.refuseNewer(earlier);
    Path folder = Storage.fileSystem(samples, configuration).makeQualified(samples);
    PackedSources known = all.first(plan.regions());
    SourceSizes sizes = new SourceSizes(known, layout);
    paysDrafts = redrawn == null && Drafts.pay(sizes);
    this.layout = layout.encode();
    sources = known.pack();
    randomSeed = plan.randomSeed();
    workingCells = sizes.workingCells();
    marks = plan.marks(sizes);
    overlapping = plan.overlappingSet().toLongArray();
    candidates = plan.candidates();
    ShippedConfiguration shipped = new ShippedConfiguration(configuration, folder);
    stored = new StoredRows(Schemes.olderFiles(earlier), folder, shipped);
    files = new FileMaker(plan, redrawn, sizes, folder, shipped);
  }

  /** The rows of an older scheme, any of which a candidate may repeat. */
  StoredRows stored() {
    return stored;
  }

  /** Whether its rows are worth {@link Drafts}. Files that are drawn again have none. */
  boolean paysDrafts() {
    return paysDrafts;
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
      drawer().draw(committed, from, to, into(buckets::addCommitted));
    }
    if (to > before) {
      BitSet chosen = BitSet.valueOf(overlapping);
      Drawer.Sink sink = into(batch -> buckets.add(batch, 0));
      drawer().draw(new Schedule(marks), from - before, to - before, chosen::get, sink);
    }
  }

  /** How many candidates belong to the sources that may overlap. */
  long doubtfulCandidates() {
    long[] used = new Schedule(marks).usedAt(candidates);
    return BitSet.valueOf(overlapping).stream()
        .mapToLong(source -> used[source] - marks[0][source])
        .sum();
  }

  /** The positions of the candidates that repeat, ascending, found without an exchange. */
  long[] repeats() throws IOException {
    RepeatFinder finder = new RepeatFinder(Buckets.Detail.FULL);
    LongStream.Builder repeats = LongStream.builder();
    Buckets buckets = new Buckets(layout(), 1, Buckets.Detail.FULL);
    stored.read(layout(), into(buckets::addCommitted));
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
    return files.write(draws(), 0, most, sieve::sift);
  }

  /** Writes a file's candidates, less those at the given offsets from its first. */
  WrittenFile writeExcept(int file, long most, BitSet repeats) throws IOException {
    return files.writeExcept(draws(), file, most, repeats);
  }

  /** Writes all of a file's candidates as its draft, and gathers their fingerprints. */
  WrittenFile writeDraft(int file, Buckets buckets) throws IOException {
    return files.writeDraft(draws(), file, batch -> buckets.add(batch, 0));
  }

  /** Gives what {@link #writeExcept} would, from the file's draft. */
  WrittenFile finishDraft(int file, WrittenFile draft, BitSet repeats) throws IOException {
    return files.finishDraft(draws(), file, draft, repeats);
  }

  private FileMaker.Draws draws() {
    return new FileMaker.Draws(drawer(), new Schedule(marks));
  }

  private static Drawer.Sink into(Consumer<Batch> gather) {
    return batch -> {
      Tasks.stopIfKilled();
      gather.accept(batch);
      return true;
    };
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
