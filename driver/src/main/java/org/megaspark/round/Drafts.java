package org.megaspark.round;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import org.megaspark.dedup.Buckets;
import org.megaspark.draw.SourceSizes;
import scala.Tuple2;

/**
 * The files that a round writes before it knows their repeats, in the pass that fingerprints their
 * rows. A draft with no repeat becomes its file by a rename, so costly rows are drawn only once.
 * Invariant: a file has the same bytes with a draft as without.
 */
final class Drafts {
  /** A narrower row of a box is drawn again in less time than a wasted draft takes. */
  private static final int LEAST_CELLS = 16;

  /** A draft's fingerprints wait in memory until it is written: up to 50 MB. */
  static final long MOST_ROWS = 1 << 22;

  /** Unless one row in so many is in doubt, drawing just those twice is quicker. */
  private static final int MOST_PER_DOUBTFUL = 4;

  private final JavaSparkContext spark;
  private final int files;
  private final CollectionAccumulator<Tuple2<Integer, WrittenFile>> written;

  Drafts(JavaSparkContext spark, int files) {
    this.spark = spark;
    this.files = files;
    written = spark.sc().collectionAccumulator();
  }

  /** Whether rows of these sources are worth a draft. */
  static boolean pay(SourceSizes sizes) {
    return !sizes.bulk().isEmpty() || sizes.cellsPerRow() >= LEAST_CELLS;
  }

  /** How many files get one: those whose candidates are all needed, however few repeat. */
  static int count(RoundPlan plan, long doubtfulCandidates) {
    boolean pays =
        plan.candidatesPerFile() <= MOST_ROWS
            && doubtfulCandidates >= plan.candidates() / MOST_PER_DOUBTFUL;
    return pays ? (int) (plan.rows() / plan.candidatesPerFile()) : 0;
  }

  /** The drafts' fingerprints. Computing them writes the drafts. */
  JavaPairRDD<Integer, byte[]> fingerprints(Broadcast<Shipment> shipped, int buckets) {
    CollectionAccumulator<Tuple2<Integer, WrittenFile>> sink = written;
    return Tasks.numbered(spark, files)
        .mapPartitionsWithIndex((file, unused) -> List.of(file).iterator(), false)
        .flatMapToPair(file -> write(shipped.value(), file, buckets, sink));
  }

  /** Each draft by its file's number; null until it is written. All attempts at one agree. */
  WrittenFile[] written() {
    WrittenFile[] byFile = new WrittenFile[files];
    written.value().forEach(draft -> byFile[draft._1()] = draft._2());
    return byFile;
  }

  /** The rows of those that are written so far. */
  long rows() {
    return written.value().stream()
        .map(draft -> new Tuple2<>(draft._1(), draft._2().rows))
        .distinct()
        .mapToLong(Tuple2::_2)
        .sum();
  }

  private static Iterator<Tuple2<Integer, byte[]>> write(
      Shipment shipment,
      int file,
      int bucketCount,
      CollectionAccumulator<Tuple2<Integer, WrittenFile>> sink)
      throws IOException {
    Buckets buckets = new Buckets(shipment.layout(), bucketCount, Buckets.Detail.FULL);
    sink.add(new Tuple2<>(file, shipment.writeDraft(file, buckets)));
    return buckets.drain(Tuple2::new).iterator();
  }
}
