package org.megaspark.encoding;

import org.apache.parquet.format.Encoding;

/**
 * A page being put together: its bytes are {@code head}, and then {@code tail}. The chunks of a
 * file take turns with one.
 */
public final class PageBuffer {
  private static final Bytes NOTHING = new Bytes();

  final Bytes dictionary = new Bytes();
  final Bytes head = new Bytes();
  private final Bytes narrowed = new Bytes();
  int dictionarySize;
  Encoding encoding = Encoding.PLAIN;
  byte[] tail = NOTHING.array();
  int tailSize;

  void clear() {
    dictionary.truncate(0);
    head.truncate(0);
    dictionarySize = 0;
    encoding = Encoding.PLAIN;
    tailSize = 0;
  }

  /** Borrows the bytes as the tail, which saves copying them, and empties their buffer. */
  void borrow(Bytes bytes) {
    tail = bytes.array();
    tailSize = bytes.size();
    bytes.truncate(0);
  }

  /** Takes indices into a dictionary of {@code size} values, and empties their buffer. */
  void index(Bytes indices, int size) {
    if (size > 0) {
      int width = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(size - 1));
      dictionarySize = size;
      encoding = Encoding.RLE_DICTIONARY;
      head.addByte(width);
      RunLengthEncoding.encode(indices, width, head);
      indices.truncate(0);
    }
  }

  /** Takes the first {@code count} of these indices, into a dictionary of any size. */
  void index(int[] indices, int count, int size) {
    if (size <= Encoder.DICTIONARY_LIMIT) {
      int at = narrowed.extend(count);
      byte[] bytes = narrowed.array();
      for (int i = 0; i < count; i++) {
        bytes[at + i] = (byte) indices[i];
      }
      index(narrowed, size);
    } else {
      int bytes = size <= 1 << Short.SIZE ? 2 : 3;
      dictionarySize = size;
      encoding = Encoding.RLE_DICTIONARY;
      head.addByte(bytes * Byte.SIZE);
      RunLengthEncoding.encodeWide(indices, count, bytes, head);
    }
  }
}
