package org.megaspark.exchange;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Batch;
import org.megaspark.dedup.Buckets;
import org.megaspark.dedup.RepeatFinder;
import scala.Tuple2;

/**
 * Finds the repeats among any number of rows, by shuffling their fingerprints and never the rows.
 *
 * <p>A task settles one bucket at a time, so its memory does not grow with the number of rows. Once
 * there are more buckets than tasks, Spark sorts the blocks by bucket, on disk if need be.
 */
public final class Exchange {
  private static final int MOST_TASKS = 1 << 14;

  /** Reads the rows of one file. */
  @FunctionalInterface
  public interface Rows {
    /** The next rows; null at the end. */
    @Nullable Batch next() throws IOException;
  }

  private Exchange() {}

  /**
   * A file's fingerprints, as {@code add} puts each batch into the buckets. It reads on only as the
   * calling task takes the blocks, so that memory does not grow with the file.
   */
  public static Iterator<List<Tuple2<Integer, byte[]>>> blocks(
      Rows rows, Buckets buckets, Consumer<Batch> add) {
    return Stream.generate(() -> gather(rows, buckets, add))
        .takeWhile(blocks -> !blocks.isEmpty())
        .iterator();
  }

  /** The positions of the rows that repeat one at a lower position, in ascending runs. */
  public static JavaRDD<long[]> repeats(
      JavaPairRDD<Integer, byte[]> blocks, int buckets, Buckets.Detail detail) {
    return repeats(blocks, buckets, detail, MOST_TASKS);
  }

  static JavaRDD<long[]> repeats(
      JavaPairRDD<Integer, byte[]> blocks, int buckets, Buckets.Detail detail, int mostTasks) {
    JavaPairRDD<Integer, byte[]> grouped =
        buckets <= mostTasks
            ? blocks.partitionBy(new HashPartitioner(buckets))
            : blocks.repartitionAndSortWithinPartitions(new HashPartitioner(mostTasks));
    return inPlace(grouped, detail);
  }

  /** The same with no shuffle, for blocks that already lie bucket by bucket. */
  public static JavaRDD<long[]> inPlace(
      JavaPairRDD<Integer, byte[]> blocks, Buckets.Detail detail) {
    return blocks.mapPartitions(all -> new Settler(all, detail));
  }

  private static List<Tuple2<Integer, byte[]>> gather(
      Rows rows, Buckets buckets, Consumer<Batch> add) {
    try {
      for (Batch batch; buckets.hasRoom() && (batch = rows.next()) != null; ) {
        add.accept(batch);
      }
      return buckets.drain(Tuple2::new);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Turns each bucket's blocks into its repeats. */
  private static final class Settler implements Iterator<long[]> {
    /** A bucket gives its repeats in several runs if it has more, as where all rows are equal. */
    private static final int LONGEST_RUN_BYTES = 1 << 24;

    private final Iterator<Tuple2<Integer, byte[]>> blocks;
    private final RepeatFinder finder;
    private @Nullable Tuple2<Integer, byte[]> ahead;

    Settler(Iterator<Tuple2<Integer, byte[]>> blocks, Buckets.Detail detail) {
      this.blocks = blocks;
      finder = new RepeatFinder(detail);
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
        finder.add(ahead._2(), repeats);
        bytes += ahead._2().length;
        ahead = blocks.hasNext() ? blocks.next() : null;
        if (ahead == null || ahead._1() != bucket) {
          finder.finish(repeats);
          break;
        }
      }
      return repeats.build().sorted().toArray();
    }
  }
}
