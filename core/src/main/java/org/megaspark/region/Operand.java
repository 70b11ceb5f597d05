package org.megaspark.region;

import java.math.BigInteger;

/** A scalar that a region yields: a constant, or the value of a register. */
public sealed interface Operand extends Output {
  /** The same value at every point. */
  record Constant(BigInteger value) implements Operand {}

  /** A slot, or past the slots, a step of the region's definitions. */
  record Register(int number) implements Operand {}

  default BigInteger valueIn(BigInteger[] registers) {
    return this instanceof Register register
        ? registers[register.number()]
        : ((Constant) this).value();
  }
}
