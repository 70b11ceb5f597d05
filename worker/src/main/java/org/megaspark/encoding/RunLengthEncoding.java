package org.megaspark.encoding;

import java.util.Arrays;

/**
 * Parquet's mix of run-length and bit-packed encoding, for numbers below 256 that are given one to
 * a byte. Eight of them are handled at once, as one word.
 */
final class RunLengthEncoding {
  private static final long EACH_BYTE = 0x0101010101010101L;

  /** A shorter run costs more to announce than to pack. */
  private static final int SHORTEST_RUN = 48;

  /** The most that a one-byte header can announce. Readers unpack a whole run at once. */
  private static final int LONGEST_PACKED = 63 * 8;

  private RunLengthEncoding() {}

  static void encode(Bytes numbers, int width, Bytes out) {
    int count = numbers.size();
    if (count == 0) {
      return;
    }
    // Repeating the last number lets a run reach the end, and makes the padding deterministic.
    byte[] array = numbers.array();
    Arrays.fill(array, count, count + Long.BYTES, array[count - 1]);
    int unpacked = 0;
    for (int start = 0; start < count; ) {
      long word = numbers.longAt(start);
      int end = start + Long.BYTES;
      if (word == (word & 0xff) * EACH_BYTE) {
        while (end < count && numbers.longAt(end) == word) {
          end += Long.BYTES;
        }
        if (end - start >= SHORTEST_RUN) {
          packedRuns(numbers, unpacked, start, width, out);
          unpacked = Math.min(end, count);
          out.addVarint((long) (unpacked - start) << 1);
          out.addByte((int) word);
        }
      }
      start = end;
    }
    packedRuns(numbers, unpacked, count, width, out);
  }

  /** Packs larger numbers, each in so many whole bytes, and looks for no runs. */
  static void encodeWide(int[] numbers, int count, int bytes, Bytes out) {
    for (int start = 0; start < count; start += LONGEST_PACKED) {
      int groups = (Math.min(count - start, LONGEST_PACKED) + 7) / 8;
      out.addByte(groups << 1 | 1);
      int at = out.extend(8 * groups * bytes);
      for (int i = 0; i < 8 * groups; i++) {
        out.setInt(at + i * bytes, start + i < count ? numbers[start + i] : 0);
      }
    }
  }

  /** Encodes levels up to {@code greatest}, behind their length in bytes. */
  static void encodeLevels(Bytes levels, int greatest, Bytes out) {
    int start = out.extend(Integer.BYTES);
    encode(levels, Integer.SIZE - Integer.numberOfLeadingZeros(greatest), out);
    out.setInt(start, out.size() - start - Integer.BYTES);
  }

  private static void packedRuns(Bytes numbers, int from, int to, int width, Bytes out) {
    for (int start = from; start < to; start += LONGEST_PACKED) {
      pack(numbers, start, (Math.min(to - start, LONGEST_PACKED) + 7) / 8, width, out);
    }
  }

  private static void pack(Bytes numbers, int from, int groups, int width, Bytes out) {
    out.addByte(groups << 1 | 1);
    int at = out.extend(groups * width);
    for (int group = 0; group < groups; group++) {
      long x = numbers.longAt(from + 8 * group);
      x = (x & 0x00ff00ff00ff00ffL) | (x & 0xff00ff00ff00ff00L) >>> (8 - width);
      x = (x & 0x0000ffff0000ffffL) | (x & 0xffff0000ffff0000L) >>> (16 - 2 * width);
      x = (x & 0x00000000ffffffffL) | (x & 0xffffffff00000000L) >>> (32 - 4 * width);
      out.setLong(at + group * width, x);
    }
  }
}
