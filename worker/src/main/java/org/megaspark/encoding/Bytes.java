package org.megaspark.encoding;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A reused, growing run of bytes. Values go in little-endian, as Parquet has them. */
public final class Bytes {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private byte[] array = {};
  private int size;

  /** The storage, valid until something is added. */
  public byte[] array() {
    return array;
  }

  public int size() {
    return size;
  }

  public void truncate(int length) {
    size = length;
  }

  /**
   * Adds bytes for the caller to fill, and returns where they start. Eight more can always be
   * touched past the end, so that a loop may read and write whole words.
   */
  public int extend(int count) {
    int needed = Math.addExact(size + Long.BYTES, count);
    if (needed > array.length) {
      array = Arrays.copyOf(array, Math.max(needed, array.length + array.length / 2));
    }
    size += count;
    return size - count;
  }

  long longAt(int offset) {
    return (long) LONGS.get(array, offset);
  }

  void setLong(int offset, long value) {
    LONGS.set(array, offset, value);
  }

  void setInt(int offset, int value) {
    INTS.set(array, offset, value);
  }

  public void addByte(int value) {
    int at = extend(1);
    array[at] = (byte) value;
  }

  void addCopies(int value, int count) {
    int at = extend(count);
    Arrays.fill(array, at, at + count, (byte) value);
  }

  void addBytes(byte[] bytes, int from, int to) {
    int at = extend(to - from);
    System.arraycopy(bytes, from, array, at, to - from);
  }

  /** A string as Parquet has it: behind its length. */
  void addString(byte[] text) {
    setInt(extend(Integer.BYTES), text.length);
    addBytes(text, 0, text.length);
  }

  void addLongs(long[] values, int from, int count) {
    int at = extend(count * Long.BYTES);
    ByteBuffer.wrap(array, at, count * Long.BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asLongBuffer()
        .put(values, from, count);
  }

  void addVarint(long unsigned) {
    long rest = unsigned;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      addByte((int) rest | 0x80);
    }
    addByte((int) rest);
  }

  void addZigzag(long signed) {
    addVarint((signed << 1) ^ (signed >> 63));
  }
}
