package org.megaspark.rung;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Writes a recipe as zigzag varints, for an {@link Unpacker}. */
public final class Packer {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  public Packer number(long value) {
    long rest = (value << 1) ^ (value >> 63);
    for (; (rest >>> 7) != 0; rest >>>= 7) {
      out.write((int) rest | 0x80);
    }
    out.write((int) rest);
    return this;
  }

  public Packer real(double value) {
    return number(Double.doubleToLongBits(value));
  }

  public Packer longs(long[] values) {
    number(values.length);
    Arrays.stream(values).forEach(this::number);
    return this;
  }

  public Packer ints(int[] values) {
    return longs(Arrays.stream(values).asLongStream().toArray());
  }

  public Packer bytes(byte[] value) {
    number(value.length);
    out.writeBytes(value);
    return this;
  }

  public Packer big(BigInteger value) {
    return bytes(value.toByteArray());
  }

  public Packer text(String value) {
    return bytes(value.getBytes(UTF_8));
  }

  public <T> Packer list(List<T> items, Consumer<T> write) {
    number(items.size());
    items.forEach(write);
    return this;
  }

  public byte[] toBytes() {
    return out.toByteArray();
  }
}
