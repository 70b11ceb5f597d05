package org.megaspark.invert;

/** Which side of a definition such as {@code y = f(x, z)} gives way, once x has changed. */
public enum Habit {
  /** y does, so the change runs on. That mostly ends in a solution. */
  PASS_ON,
  /** z does if it can, so the change stays small. Such changes combine. */
  ABSORB
}
