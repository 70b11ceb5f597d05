package org.megaspark.rung;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Reads what a {@link Packer} wrote, in the same order. */
public final class Unpacker {
  private final ByteBuffer in;

  public Unpacker(byte[] bytes) {
    in = ByteBuffer.wrap(bytes);
  }

  /** Whether anything is left: recipes gain fields only at their end. */
  public boolean hasMore() {
    return in.hasRemaining();
  }

  public long number() {
    long zigzag = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      zigzag |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
  }

  public int integer() {
    return Math.toIntExact(number());
  }

  public double real() {
    return Double.longBitsToDouble(number());
  }

  public long[] longs() {
    long[] values = new long[integer()];
    Arrays.setAll(values, unused -> number());
    return values;
  }

  public int[] ints() {
    int[] values = new int[integer()];
    Arrays.setAll(values, unused -> integer());
    return values;
  }

  public byte[] bytes() {
    byte[] value = new byte[integer()];
    in.get(value);
    return value;
  }

  public BigInteger big() {
    return new BigInteger(bytes());
  }

  public String text() {
    return new String(bytes(), UTF_8);
  }

  public <T> List<T> list(Supplier<T> read) {
    List<T> items = new ArrayList<>();
    for (int left = integer(); left > 0; left--) {
      items.add(read.get());
    }
    return items;
  }
}
