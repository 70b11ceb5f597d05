package org.megaspark.dedup;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongUnaryOperator;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;

/**
 * Sorts fingerprints into buckets, as blocks of bytes to send. Equal rows meet in one bucket, and a
 * bucket holds so few different rows that one task can {@linkplain RepeatFinder settle} it in
 * memory.
 */
public final class Buckets {
  /** How many rows to gather between two calls of {@link #drain}. */
  public static final int ROWS_AT_ONCE = 1 << 20;

  /** A little under a power of two, so that chance does not double the arrays that settle it. */
  private static final int ROWS_PER_BUCKET = 1_900_000;

  private static final int MOST_BUCKETS = 1 << 22;
  private static final int MOST_BLOCK_ROWS = 4096;

  static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** What a block holds of each row. */
  public enum Detail {
    /** The fingerprint and the position: enough to say which rows repeat. */
    FULL,
    /** Half the fingerprint, in a third of the bytes: enough to prove that no row repeats. */
    BRIEF;

    /** A row's words: the fingerprint's low half, and then its high half and the position. */
    int words() {
      return this == FULL ? 3 : 1;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
  private record Block(int bucket, byte[] bytes) {}

  private final Detail detail;
  private final int buckets;
  private final Fingerprints fingerprints;
  private final int blockBytes;
  private final byte[][] open;
  private final int[] ends;
  private final List<Block> closed = new ArrayList<>();
  private int rows;

  public Buckets(Layout layout, int buckets, Detail detail) {
    this.detail = detail;
    this.buckets = buckets;
    fingerprints = new Fingerprints(layout);
    int share = 1 + ROWS_AT_ONCE / buckets;
    blockBytes = Math.min(MOST_BLOCK_ROWS, share + share / 4) * detail.words() * Long.BYTES;
    open = new byte[buckets][];
    ends = new int[buckets];
  }

  /** How many buckets this many rows need. */
  public static int countFor(long rows) {
    return (int) Math.min(MOST_BUCKETS, 1 + rows / ROWS_PER_BUCKET);
  }

  /** Whether another batch fits before it is time to {@link #drain}. */
  public boolean hasRoom() {
    return rows + Batch.MOST_ROWS <= ROWS_AT_ONCE;
  }

  /** Gathers a batch, with each row under the position that {@code renumber} gives it. */
  public void add(Batch batch, LongUnaryOperator renumber) {
    fingerprints.compute(batch);
    rows += batch.rows();
    for (int row = 0; row < batch.rows(); row++) {
      int bucket = bucket(fingerprints.high(row));
      int end = ends[bucket];
      if (end == 0) {
        open[bucket] = new byte[blockBytes];
      }
      byte[] block = open[bucket];
      WORDS.set(block, end, fingerprints.low(row));
      if (detail == Detail.FULL) {
        WORDS.set(block, end + Long.BYTES, fingerprints.high(row));
        WORDS.set(block, end + 2 * Long.BYTES, renumber.applyAsLong(batch.position(row)));
      }
      ends[bucket] += detail.words() * Long.BYTES;
      if (ends[bucket] == blockBytes) {
        close(bucket, block);
      }
    }
  }

  /** Hands over what was gathered, as blocks that each belong to one bucket. */
  public <T> List<T> drain(BiFunction<Integer, byte[], T> label) {
    for (int bucket = 0; bucket < buckets; bucket++) {
      if (ends[bucket] > 0) {
        close(bucket, Arrays.copyOf(open[bucket], ends[bucket]));
      }
    }
    List<T> labelled = new ArrayList<>();
    closed.forEach(block -> labelled.add(label.apply(block.bucket(), block.bytes())));
    closed.clear();
    rows = 0;
    return labelled;
  }

  private void close(int bucket, byte[] block) {
    closed.add(new Block(bucket, block));
    ends[bucket] = 0;
  }

  private int bucket(long high) {
    return (int) (((high >>> 32) * buckets) >>> 32);
  }
}
