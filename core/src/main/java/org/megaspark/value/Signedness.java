package org.megaspark.value;

/** How a bit-vector is read as a number. */
public enum Signedness {
  UNSIGNED,
  /** In two's complement. */
  SIGNED
}
