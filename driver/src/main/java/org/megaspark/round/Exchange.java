package org.megaspark.round;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.stream.LongStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.megaspark.dedup.Buckets;
import org.megaspark.dedup.Owners;
import scala.Tuple2;

/**
 * Finds the repeats among any number of rows, by shuffling their fingerprints and never the rows.
 *
 * <p>Spark sorts the blocks by bucket, on disk where they do not fit in memory. A task then settles
 * one bucket at a time, so its own memory does not grow with the number of rows.
 */
public final class Exchange {
  private static final int BUCKETS_PER_TASK = 32;
  private static final int MOST_TASKS = 1 << 14;

  private Exchange() {}

  /** The positions of the rows that repeat one at a lower position, in ascending runs. */
  public static JavaRDD<long[]> repeats(
      JavaPairRDD<Integer, byte[]> blocks, int buckets, Buckets.Detail detail) {
    int tasks = Math.min(MOST_TASKS, 1 + buckets / BUCKETS_PER_TASK);
    return blocks
        .repartitionAndSortWithinPartitions(new HashPartitioner(tasks))
        .mapPartitions(sorted -> new Settler(sorted, detail));
  }

  /** The same for the blocks of one bucket in one partition, which need no shuffle. */
  public static JavaRDD<long[]> inPlace(
      JavaPairRDD<Integer, byte[]> blocks, Buckets.Detail detail) {
    return blocks.mapPartitions(all -> new Settler(all, detail));
  }

  /** Turns each bucket's blocks into its repeats. */
  private static final class Settler implements Iterator<long[]> {
    /** A bucket gives its repeats in several runs if it has more, as where all rows are equal. */
    private static final int LONGEST_RUN_BYTES = 1 << 24;

    private final Iterator<Tuple2<Integer, byte[]>> blocks;
    private final Buckets.Detail detail;
    private final Owners owners = new Owners();
    private @Nullable Tuple2<Integer, byte[]> ahead;

    Settler(Iterator<Tuple2<Integer, byte[]>> blocks, Buckets.Detail detail) {
      this.blocks = blocks;
      this.detail = detail;
      ahead = blocks.hasNext() ? blocks.next() : null;
    }

    @Override
    public boolean hasNext() {
      return ahead != null;
    }

    @Override
    public long[] next() {
      if (ahead == null) {
        throw new NoSuchElementException();
      }
      int bucket = ahead._1();
      LongStream.Builder repeats = LongStream.builder();
      for (long bytes = 0; bytes < LONGEST_RUN_BYTES; ) {
        Buckets.settle(ahead._2(), detail, owners, repeats);
        bytes += ahead._2().length;
        ahead = blocks.hasNext() ? blocks.next() : null;
        if (ahead == null || ahead._1() != bucket) {
          owners.clear();
          break;
        }
      }
      return repeats.build().sorted().toArray();
    }
  }
}
