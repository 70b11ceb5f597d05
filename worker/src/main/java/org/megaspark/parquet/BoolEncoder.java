package org.megaspark.parquet;

import org.apache.parquet.format.Encoding;
import org.megaspark.draw.Values;

/** BOOLEAN values: a bit each, and less where they repeat. */
final class BoolEncoder implements Encoder {
  private final Bytes bits = new Bytes();

  @Override
  public void add(Values values, int count) {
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
  public void finish(Page page) {
    if (bits.size() > 0) {
      page.encoding = Encoding.RLE;
      Hybrid.encodeBits(bits, page.head);
      bits.truncate(0);
    }
  }
}
