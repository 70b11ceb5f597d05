package org.megaspark.recast;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;

/**
 * The part of the Reals and the declared sorts that one search keeps to.
 *
 * @param denominator of the grid
 * @param elements each declared sort has so many at least; 0 if there is none
 * @param solves whether the symbols that equations over products define leave the grid
 */
public record Scale(BigInteger denominator, long elements, boolean solves) {
  /** For a formula that has neither Reals nor declared sorts. */
  public static final Scale NONE = new Scale(BigInteger.ONE, 0, /* solves= */ false);

  public void write(Packer out) {
    out.big(denominator).number(elements).number(solves ? 1 : 0);
  }

  public static Scale read(Unpacker in) {
    return new Scale(in.big(), in.number(), in.number() == 1);
  }

  /** What it leaves of the solutions, as a clause. */
  public String text() {
    List<String> parts = new ArrayList<>();
    if (!denominator.equals(BigInteger.ONE) || elements == 0) {
      parts.add("Reals lie on a grid of 1/" + denominator);
    }
    if (elements > 0) {
      parts.add("declared sorts have few elements");
    }
    return String.join(" and ", parts);
  }
}
