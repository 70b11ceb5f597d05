package org.megaspark.encoding;

import java.util.Arrays;
import org.apache.parquet.format.Encoding;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.NumberColumn;

/**
 * INT64 values, in the encoding that suits what the page turns out to hold.
 *
 * <p>A page starts as indices into a dictionary: nothing for a constant, a bit for two values. When
 * the dictionary overflows, the page is encoded again: as differences if the values lie close
 * together, and plainly if not. Differences give way to plain values too, as soon as a block of
 * them is wider than every reader takes.
 */
final class LongEncoder implements Encoder {
  /** Taking differences back is slow, so a file gives up on them after this many pages in a row. */
  private static final int MOST_TAKEN_BACK = 2;

  private static final int FIRST_TABLE = 16;
  private static final int LOAD = 4;

  /** The golden ratio, by which neighbouring values get slots far apart (Knuth). */
  private static final long SPREAD = 0x9e3779b97f4a7c15L;

  private final Bytes bytes = new Bytes();
  private Encoding encoding = Encoding.RLE_DICTIONARY;
  private @Nullable DeltaEncoding deltas;
  private long[] dictionary = new long[FIRST_TABLE / LOAD];
  private int size;

  /** One step of each batch of this file so far. A page's first rows alone can mislead. */
  private long sampledBits;

  private long samples;
  private int takenBack;

  /** Open addressing: one more than a value's place in the dictionary, or 0 if free. */
  private short[] table = new short[FIRST_TABLE];

  @Override
  public void add(NumberColumn values, int count) {
    long[] longs = values.longs();
    if (count > 1) {
      sampledBits += bits(longs[count - 1] - longs[count - 2]);
      samples++;
    }
    int indexed = 0;
    if (encoding == Encoding.RLE_DICTIONARY) {
      indexed = index(longs, count);
      if (indexed == count) {
        return;
      }
      abandonDictionary(longs, count);
    }
    addDirectly(longs, indexed, count);
    abandonWideDeltas();
  }

  @Override
  public void beginFile() {
    encoding = Encoding.RLE_DICTIONARY;
    sampledBits = 0;
    samples = 0;
    takenBack = 0;
  }

  @Override
  public int held() {
    // Readers unpack a page of differences whole, so it counts for more than it takes here.
    return Math.max(bytes.size(), deltas == null ? 0 : Integer.BYTES * deltas.count());
  }

  @Override
  public void finish(PageBuffer page) {
    if (encoding == Encoding.DELTA_BINARY_PACKED) {
      deltas().complete(bytes);
      abandonWideDeltas();
    }
    if (encoding == Encoding.RLE_DICTIONARY) {
      page.dictionary.addLongs(dictionary, 0, size);
      page.index(bytes, size);
    } else {
      if (encoding == Encoding.DELTA_BINARY_PACKED) {
        deltas().finish(page.head, bytes);
        takenBack = 0;
      }
      page.encoding = encoding;
      page.borrow(bytes);
    }
    boolean staysWide =
        encoding == Encoding.PLAIN && sampledBits > DeltaEncoding.MOST_BITS * samples;
    encoding = staysWide ? Encoding.PLAIN : Encoding.RLE_DICTIONARY;
    size = 0;
    Arrays.fill(table, (short) 0);
  }

  /** Adds indices until the dictionary is full, and returns how many. */
  private int index(long[] values, int count) {
    int at = bytes.extend(count);
    byte[] indices = bytes.array();
    if (size > 0 && size <= 2 && indexPair(values, count, indices, at)) {
      return count;
    }
    for (int i = indexKnown(values, 0, count, indices, at);
        i < count;
        i = indexKnown(values, i + 1, count, indices, at)) {
      int entry = table[slot(values[i])];
      if (entry == 0) {
        if (size == DICTIONARY_LIMIT) {
          bytes.truncate(at + i);
          return i;
        }
        entry = learn(values[i]);
      }
      indices[at + i] = (byte) (entry - 1);
    }
    return count;
  }

  /**
   * A loop with no calls for the usual value, which is in its first slot. Returns where it ends.
   */
  private int indexKnown(long[] values, int from, int to, byte[] indices, int at) {
    short[] entries = table;
    long[] known = dictionary;
    int shift = Long.numberOfLeadingZeros(entries.length - 1L);
    for (int i = from; i < to; i++) {
      long value = values[i];
      int index = entries[(int) ((value * SPREAD) >>> shift) & (entries.length - 1)] - 1;
      if (index < 0 || known[index & (known.length - 1)] != value) {
        return i;
      }
      indices[at + i] = (byte) index;
    }
    return to;
  }

  /** The same with no branch or lookup; false if a value is neither of the dictionary's two. */
  private boolean indexPair(long[] values, int count, byte[] indices, int at) {
    long first = dictionary[0];
    long step = first ^ dictionary[size - 1];
    int bit = Long.numberOfTrailingZeros(step);
    long foreign = 0;
    for (int i = 0; i < count; i++) {
      long difference = values[i] ^ first;
      long index = (difference >>> bit) & 1;
      indices[at + i] = (byte) index;
      foreign |= difference ^ (step & -index);
    }
    return foreign == 0;
  }

  /** Where the table has this value, or would have it. */
  private int slot(long value) {
    int mask = table.length - 1;
    int slot = (int) ((value * SPREAD) >>> Long.numberOfLeadingZeros(mask));
    while (table[slot] != 0 && dictionary[table[slot] - 1] != value) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private int learn(long value) {
    if (size == dictionary.length) {
      dictionary = Arrays.copyOf(dictionary, 2 * size);
      table = new short[LOAD * dictionary.length];
      for (int i = 0; i < size; i++) {
        table[slot(dictionary[i])] = (short) (i + 1);
      }
    }
    dictionary[size++] = value;
    table[slot(value)] = (short) size;
    return size;
  }

  private void abandonDictionary(long[] latest, int count) {
    long[] earlier = new long[bytes.size()];
    byte[] indices = bytes.array();
    for (int i = 0; i < earlier.length; i++) {
      earlier[i] = dictionary[indices[i] & 0xff];
    }
    bytes.truncate(0);
    boolean close =
        takenBack < MOST_TAKEN_BACK && isClose(earlier, earlier.length) && isClose(latest, count);
    encoding = close ? Encoding.DELTA_BINARY_PACKED : Encoding.PLAIN;
    addDirectly(earlier, 0, earlier.length);
  }

  private void abandonWideDeltas() {
    if (encoding == Encoding.DELTA_BINARY_PACKED && deltas().isTooWide()) {
      long[] values = deltas().takeBack(bytes);
      takenBack++;
      encoding = Encoding.PLAIN;
      addDirectly(values, 0, values.length);
    }
  }

  /** Whether the steps between neighbours would fit one block of differences. */
  private static boolean isClose(long[] values, int count) {
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int i = 1; i < count; i++) {
      least = Math.min(least, values[i] - values[i - 1]);
      greatest = Math.max(greatest, values[i] - values[i - 1]);
    }
    return (greatest - least) >>> DeltaEncoding.MOST_BITS == 0;
  }

  private static int bits(long step) {
    return Long.SIZE - Long.numberOfLeadingZeros(Math.abs(step));
  }

  private void addDirectly(long[] values, int from, int to) {
    if (encoding == Encoding.PLAIN) {
      bytes.addLongs(values, from, to - from);
    } else {
      deltas().add(values, from, to, bytes);
    }
  }

  private DeltaEncoding deltas() {
    if (deltas == null) {
      deltas = new DeltaEncoding();
    }
    return deltas;
  }
}
