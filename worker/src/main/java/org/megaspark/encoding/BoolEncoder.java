package org.megaspark.encoding;

import org.megaspark.column.NumberColumn;

/**
 * BOOLEAN values, plainly: a bit each. fastparquet misreads them if they are run-length encoded.
 */
final class BoolEncoder implements Encoder {
  /** Multiplying by this gathers the lowest bit of each byte in the highest byte. */
  private static final long GATHER = 0x0102040810204080L;

  private final Bytes bits = new Bytes();

  @Override
  public void add(NumberColumn values, int count) {
    int at = bits.extend(count);
    byte[] array = bits.array();
    long[] longs = values.longs();
    for (int i = 0; i < count; i++) {
      array[at + i] = (byte) longs[i];
    }
  }

  @Override
  public int held() {
    return bits.size();
  }

  @Override
  public void finish(PageBuffer page) {
    bits.addCopies(0, -bits.size() & (Byte.SIZE - 1));
    int bytes = bits.size() / Byte.SIZE;
    int at = page.head.extend(bytes);
    byte[] packed = page.head.array();
    for (int i = 0; i < bytes; i++) {
      packed[at + i] = (byte) ((bits.longAt(Byte.SIZE * i) * GATHER) >>> (Long.SIZE - Byte.SIZE));
    }
    bits.truncate(0);
  }
}
