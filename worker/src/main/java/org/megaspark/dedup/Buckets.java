package org.megaspark.dedup;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.megaspark.draw.Batch;
import org.megaspark.draw.Layout;

/**
 * Sorts fingerprints into buckets, as blocks of bytes to send. Equal rows meet in one bucket, and a
 * bucket holds so few different rows that its {@link Owners} fit the processor's cache.
 */
public final class Buckets {
  /** How many rows to gather between two calls of {@link #drain}. */
  public static final int ROWS_AT_ONCE = 1 << 20;

  /** A little under a power of two, so that chance does not double a table of owners. */
  private static final int ROWS_PER_BUCKET = 60_000;

  private static final int MOST_BUCKETS = 1 << 22;
  private static final int ENTRY = 3;

  /** What a block holds of each row. */
  public enum Detail {
    /** The fingerprint and the position: enough to say which rows repeat. */
    FULL,
    /** Half the fingerprint, in a third of the bytes: enough to prove that no row repeats. */
    BRIEF
  }

  private final Detail detail;
  private final int buckets;
  private final Fingerprints fingerprints;
  private long[] entries = {};
  private int size;

  public Buckets(Layout layout, int buckets, Detail detail) {
    this.detail = detail;
    this.buckets = buckets;
    fingerprints = new Fingerprints(layout);
  }

  /** How many buckets this many rows need. */
  public static int countFor(long rows) {
    return (int) Math.min(MOST_BUCKETS, 1 + rows / ROWS_PER_BUCKET);
  }

  /** Whether another batch fits before it is time to {@link #drain}. */
  public boolean hasRoom() {
    return size / ENTRY + Batch.MOST_ROWS <= ROWS_AT_ONCE;
  }

  /** Gathers a batch, with each row under the position that {@code renumber} gives it. */
  public void add(Batch batch, LongUnaryOperator renumber) {
    fingerprints.compute(batch);
    int needed = size + ENTRY * batch.rows();
    if (needed > entries.length) {
      entries = Arrays.copyOf(entries, Math.max(needed, 2 * entries.length));
    }
    for (int row = 0; row < batch.rows(); row++) {
      entries[size++] = fingerprints.high(row);
      entries[size++] = fingerprints.low(row);
      entries[size++] = renumber.applyAsLong(batch.position(row));
    }
  }

  /** Hands over what was gathered: one block for each bucket that got a row. */
  public <T> List<T> drain(BiFunction<Integer, byte[], T> label) {
    int[] counts = new int[buckets];
    for (int at = 0; at < size; at += ENTRY) {
      counts[bucket(entries[at])]++;
    }
    int bytes = detail == Detail.FULL ? ENTRY * Long.BYTES : Long.BYTES;
    ByteBuffer[] blocks = new ByteBuffer[buckets];
    List<T> labelled = new ArrayList<>();
    for (int bucket = 0; bucket < buckets; bucket++) {
      if (counts[bucket] > 0) {
        blocks[bucket] = view(new byte[counts[bucket] * bytes]);
        labelled.add(label.apply(bucket, blocks[bucket].array()));
      }
    }
    for (int at = 0; at < size; at += ENTRY) {
      ByteBuffer block = blocks[bucket(entries[at])];
      block.putLong(entries[at + 1]);
      if (detail == Detail.FULL) {
        block.putLong(entries[at]).putLong(entries[at + 2]);
      }
    }
    size = 0;
    return labelled;
  }

  /**
   * Offers a block's rows to their bucket's owners, and reports the position of each that loses.
   */
  public static void settle(byte[] block, Detail detail, Owners owners, LongConsumer losers) {
    for (ByteBuffer in = view(block); in.hasRemaining(); ) {
      long low = in.getLong();
      long loser =
          detail == Detail.FULL
              ? owners.claim(in.getLong(), low, in.getLong())
              : owners.claim(0, low, 0);
      if (loser != Owners.NOBODY) {
        losers.accept(loser);
      }
    }
  }

  private int bucket(long high) {
    return (int) (((high >>> 32) * buckets) >>> 32);
  }

  private static ByteBuffer view(byte[] block) {
    return ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN);
  }
}
