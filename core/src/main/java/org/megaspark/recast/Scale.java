package org.megaspark.recast;

import java.math.BigInteger;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;

/**
 * The part of the Reals and the declared sorts that one search keeps to.
 *
 * @param denominator of the grid
 * @param elements each declared sort has so many at least
 */
public record Scale(BigInteger denominator, long elements) {
  /** For a formula that has neither. */
  public static final Scale NONE = new Scale(BigInteger.ONE, 0);

  public void write(Packer out) {
    out.big(denominator).number(elements);
  }

  public static Scale read(Unpacker in) {
    return new Scale(in.big(), in.number());
  }
}
