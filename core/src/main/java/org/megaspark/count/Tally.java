package org.megaspark.count;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;

/**
 * What is proved of a number of solutions.
 *
 * @param most null if no upper bound is known
 */
public record Tally(BigInteger least, @Nullable BigInteger most) {
  public static final Tally UNKNOWN = new Tally(ZERO, null);

  public static Tally exactly(BigInteger count) {
    return new Tally(count, count);
  }

  public boolean isExact() {
    return least.equals(most);
  }

  /** That of two independent parts together. */
  public Tally times(Tally other) {
    return new Tally(
        least.multiply(other.least),
        most == null || other.most == null ? null : most.multiply(other.most));
  }

  /** The closer end of each, of two that are about the same number. */
  public Tally meet(Tally other) {
    return new Tally(
        least.max(other.least),
        most == null ? other.most : other.most == null ? most : most.min(other.most));
  }

  public byte[] encode() {
    Packer out = new Packer();
    return out.big(least).list(Stream.ofNullable(most).toList(), out::big).toBytes();
  }

  public static Tally decode(byte[] bytes) {
    Unpacker in = new Unpacker(bytes);
    return new Tally(in.big(), in.list(in::big).stream().findFirst().orElse(null));
  }
}
