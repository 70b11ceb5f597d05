package org.megaspark.diagram;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Free variables, and the open clauses that join them; both ascending. All other literals of those
 * clauses are false, so the two lists say what is left.
 */
@SuppressWarnings("ArrayRecordComponent") // Components are compared by their keys.
record ClauseComponent(int[] variables, int[] clauses) {
  private static final int MOST_VARINT_BYTES = 5;

  /** Equal just for equal components: each list as the lengths of its runs and gaps. */
  ByteBuffer key() {
    byte[] bytes = new byte[2 * MOST_VARINT_BYTES * (1 + variables.length + clauses.length)];
    int size = put(bytes, put(bytes, put(bytes, 0, variables.length), variables), clauses);
    return ByteBuffer.wrap(Arrays.copyOf(bytes, size));
  }

  private static int put(byte[] bytes, int from, int[] ascending) {
    int at = from;
    for (int first = 0, end = 0; first < ascending.length; first = end) {
      do {
        end++;
      } while (end < ascending.length && ascending[end] == ascending[end - 1] + 1);
      at =
          put(
              bytes,
              put(bytes, at, ascending[first] - (first == 0 ? 0 : ascending[first - 1])),
              end - first);
    }
    return at;
  }

  private static int put(byte[] bytes, int from, int value) {
    int at = from;
    int rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      bytes[at++] = (byte) (rest | 0x80);
    }
    bytes[at] = (byte) rest;
    return at + 1;
  }
}
