package org.megaspark.dedup;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;

/**
 * Sorts fingerprints into buckets, as blocks of bytes to send. Equal rows meet in one bucket, and a
 * bucket holds so few different rows that one task can {@linkplain RepeatFinder settle} it in
 * memory.
 *
 * <p>Within a bucket 76 bits tell rows apart, so a row is taken for a repeat by mistake with a
 * chance under 2^-55. More bits would only add to the shuffle, which is most of the cost.
 */
public final class Buckets {
  /** The position of every row of an earlier round, which no later row can displace. */
  static final long COMMITTED = -1;

  /** A row's position is kept in so many bits, counted from that at the head of its block. */
  static final int OFFSET_BITS = 20;

  /** How many rows to gather between two calls of {@link #drain}. */
  public static final int ROWS_AT_ONCE = 1 << OFFSET_BITS;

  /** A little under a power of two, so that chance does not double the arrays that settle it. */
  private static final int ROWS_PER_BUCKET = 1_900_000;

  private static final int MOST_BUCKETS = 1 << 22;
  private static final int MOST_BLOCK_ROWS = 4096;

  static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  /** What a block holds of each row, after the position that it counts from. */
  public enum Detail {
    /** 64 bits of the fingerprint, then 12 more and the offset: enough to say which rows repeat. */
    FULL,
    /** Just the 64 bits: enough to prove that no row repeats. */
    BRIEF;

    int bytes() {
      return this == FULL ? Long.BYTES + Integer.BYTES : Long.BYTES;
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

  /** The position that the open blocks count from. */
  private long base = COMMITTED;

  public Buckets(Layout layout, int buckets, Detail detail) {
    this.detail = detail;
    this.buckets = buckets;
    fingerprints = new Fingerprints(layout);
    int share = 1 + ROWS_AT_ONCE / buckets;
    blockBytes = Long.BYTES + Math.min(MOST_BLOCK_ROWS, share + share / 4) * detail.bytes();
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

  /** Gathers a batch, with each row under its position plus {@code shift}. */
  public void add(Batch batch, long shift) {
    fingerprints.compute(batch);
    rows += batch.rows();
    for (int row = 0; row < batch.rows(); row++) {
      long position = batch.position(row) + shift;
      if (base == COMMITTED || (position - base) >>> OFFSET_BITS != 0) {
        countFrom(position);
      }
      put(row, (int) (position - base));
    }
  }

  /** Gathers rows of an earlier round. They win over every other, and are never reported. */
  public void addCommitted(Batch batch) {
    fingerprints.compute(batch);
    rows += batch.rows();
    if (base != COMMITTED) {
      countFrom(COMMITTED);
    }
    for (int row = 0; row < batch.rows(); row++) {
      put(row, 0);
    }
  }

  /** Hands over what was gathered, as blocks that each belong to one bucket. */
  public <T> List<T> drain(BiFunction<Integer, byte[], T> label) {
    countFrom(COMMITTED);
    List<T> labelled = new ArrayList<>();
    closed.forEach(block -> labelled.add(label.apply(block.bucket(), block.bytes())));
    closed.clear();
    rows = 0;
    return labelled;
  }

  private void put(int row, int offset) {
    long high = fingerprints.high(row);
    int bucket = (int) (((high >>> Integer.SIZE) * buckets) >>> Integer.SIZE);
    int end = ends[bucket];
    if (end == 0) {
      open[bucket] = new byte[blockBytes];
      LONGS.set(open[bucket], 0, base);
      end = Long.BYTES;
    }
    byte[] block = open[bucket];
    LONGS.set(block, end, fingerprints.low(row));
    if (detail == Detail.FULL) {
      INTS.set(block, end + Long.BYTES, ((int) high << OFFSET_BITS) | offset);
    }
    ends[bucket] = end + detail.bytes();
    if (ends[bucket] == blockBytes) {
      close(bucket, block);
    }
  }

  private void countFrom(long position) {
    for (int bucket = 0; bucket < buckets; bucket++) {
      if (ends[bucket] > 0) {
        close(bucket, Arrays.copyOf(open[bucket], ends[bucket]));
      }
    }
    base = position;
  }

  private void close(int bucket, byte[] block) {
    closed.add(new Block(bucket, block));
    ends[bucket] = 0;
  }
}
