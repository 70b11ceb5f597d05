package org.megaspark.mix;

import org.megaspark.ladder.Rungs;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Rung;
import org.megaspark.rung.Unpacker;

/**
 * A steady share of the rows, in which one component also meets a condition that even draws miss.
 *
 * @param condition for people to read: mostly SMT-LIB, and perhaps cut short
 * @param share of all rows
 */
public record Aim(String condition, Rung rung, double share) {
  void write(Packer out) {
    rung.write(out.text(condition));
    out.real(share);
  }

  static Aim read(Unpacker in) {
    return new Aim(in.text(), Rungs.read(in), in.real());
  }
}
