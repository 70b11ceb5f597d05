package org.megaspark.parquet;

import java.util.Arrays;
import org.apache.parquet.format.Encoding;
import org.jspecify.annotations.Nullable;
import org.megaspark.draw.Values;

/**
 * INT64 values, in the encoding that suits what the page turns out to hold.
 *
 * <p>A page starts as indices into a dictionary: nothing for a constant, a bit for two values. When
 * the dictionary overflows, the page is encoded again: as differences if the values lie close
 * together, and plainly if packing would save too little to pay for its time.
 */
final class LongEncoder implements Encoder {
  private static final int MOST_PACKED_BITS = 32;
  private static final int FIRST_TABLE = 16;
  private static final int LOAD = 4;

  private final Bytes bytes = new Bytes();
  private Encoding encoding = Encoding.RLE_DICTIONARY;
  private @Nullable Deltas deltas;
  private long[] dictionary = new long[FIRST_TABLE / LOAD];
  private int size;

  /** One step of each batch of this file so far. A page's first rows alone can mislead. */
  private long sampledBits;

  private long samples;

  /** Open addressing: one more than a value's place in the dictionary, or 0 if free. */
  private short[] table = new short[FIRST_TABLE];

  @Override
  public void add(Values values, int count) {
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
  }

  @Override
  public void beginFile() {
    encoding = Encoding.RLE_DICTIONARY;
    sampledBits = 0;
    samples = 0;
  }

  @Override
  public int held() {
    // Readers unpack a page of differences whole, so it counts for more than it takes here.
    return Math.max(bytes.size(), deltas == null ? 0 : Integer.BYTES * deltas.count());
  }

  @Override
  public void finish(Page page) {
    if (encoding == Encoding.RLE_DICTIONARY) {
      page.dictionary.addLongs(dictionary, 0, size);
      page.index(bytes, size);
    } else {
      if (encoding == Encoding.DELTA_BINARY_PACKED) {
        deltas().finish(page.head, bytes);
      }
      page.encoding = encoding;
      page.borrow(bytes);
    }
    boolean staysWide = encoding == Encoding.PLAIN && sampledBits > MOST_PACKED_BITS * samples;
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
    for (int i = 0; i < count; i++) {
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
    int slot = (int) ((value * 0x9e3779b97f4a7c15L) >>> Long.numberOfLeadingZeros(mask));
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
    long bits = stepBits(earlier, earlier.length) + stepBits(latest, count);
    boolean close =
        bits <= (long) MOST_PACKED_BITS * (earlier.length + count)
            && sampledBits <= MOST_PACKED_BITS * samples;
    encoding = close ? Encoding.DELTA_BINARY_PACKED : Encoding.PLAIN;
    addDirectly(earlier, 0, earlier.length);
  }

  /** The total length in bits of the steps between neighbours. */
  private static long stepBits(long[] values, int count) {
    long bits = 0;
    for (int i = 1; i < count; i++) {
      bits += bits(values[i] - values[i - 1]);
    }
    return bits;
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

  private Deltas deltas() {
    if (deltas == null) {
      deltas = new Deltas();
    }
    return deltas;
  }
}
