package org.megaspark.steer;

import java.math.BigInteger;
import java.util.List;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;

/**
 * The solutions that count for one share, and have one combination of values.
 *
 * @param share the position of the first term that they meet; for the rest, the number of terms
 * @param values of the balanced symbols; empty for any
 */
public record Stratum(int share, List<BigInteger> values) {
  public Stratum {
    values = List.copyOf(values);
  }

  public void write(Packer out) {
    out.number(share).list(values, out::big);
  }

  public static Stratum read(Unpacker in) {
    return new Stratum(in.integer(), in.list(in::big));
  }
}
