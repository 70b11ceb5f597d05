package org.megaspark.region;

import java.math.BigInteger;
import java.util.List;

/**
 * One step of a {@link Program}: a value computed from earlier registers. A region's definitions
 * use only {@link Sum} and {@link Product}; the other steps read slots back from a row.
 */
public sealed interface Step {
  /** {@code constant} plus each coefficient times its register. */
  record Sum(BigInteger constant, List<Addend> addends) implements Step {}

  /** One multiple of a register in a {@link Sum}. */
  record Addend(BigInteger coefficient, int register) {}

  /** The product of two registers. */
  record Product(int left, int right) implements Step {}

  /** The Euclidean quotient of a register and a constant that is not 0. */
  record Quotient(int dividend, BigInteger divisor) implements Step {}

  /** The value of a scalar symbol. */
  record Read(int symbol) implements Step {}

  /** The cell of a table symbol, at the key in these registers. */
  record Cell(int symbol, List<Integer> key) implements Step {}

  /** One argument of the index at which the arrays of a comparison differ; see {@link Seed}. */
  record Witness(int comparison, int position) implements Step {}
}
