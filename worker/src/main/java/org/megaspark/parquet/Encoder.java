package org.megaspark.parquet;

import org.apache.parquet.format.Encoding;
import org.megaspark.column.NumberColumn;

/** Encodes one leaf's values as they come, for one page at a time. */
interface Encoder {
  /** The most values that a dictionary holds, so that an index is one byte. */
  int DICTIONARY_LIMIT = 256;

  /** Forgets earlier files, so that a file's bytes follow from its rows alone. */
  default void beginFile() {}

  /** Takes the first {@code count} values. */
  void add(NumberColumn values, int count);

  /** The bytes held for the present page. */
  int held();

  /** Ends the page. What it lends to {@code page} is valid until the next {@link #add}. */
  void finish(Page page);

  /** A page being put together: its bytes are {@code head}, and then {@code tail}. */
  final class Page {
    private static final Bytes NOTHING = new Bytes();

    final Bytes dictionary = new Bytes();
    final Bytes head = new Bytes();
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
        Hybrid.encode(indices, width, head);
        indices.truncate(0);
      }
    }
  }
}
