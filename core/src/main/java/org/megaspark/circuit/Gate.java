package org.megaspark.circuit;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;

/**
 * One step of a {@link Circuit}, on whole columns. Arithmetic wraps, and nothing throws. The loops
 * have no branches where that is possible, so that they can be vectorised.
 *
 * @param args the registers that it reads
 * @param weights of a sum, one for each argument
 */
@SuppressWarnings("ArrayRecordComponent") // Gates are never compared.
public record Gate(Code code, int[] args, long[] weights, long constant) {
  /** Recipes store the number of each: its place here. New ones go last. */
  public enum Code {
    SUM,
    AT_MOST,
    IS_ZERO,
    NONZERO,
    PRODUCT,
    QUOTIENT,
    REMAINDER,
    CHOICE,
    /** The argument shifted right by the constant. */
    SHIFT,
    /** The bits that the argument shares with the constant. */
    MASK,
    /**
     * A sum that may overflow, from its low 64 bits and an estimate of it over 2^32. It is exact
     * below {@link #CLAMPED}, and past that has the right sign and is the greatest such number.
     */
    CLAMP,
    /** 0 just if the product of the arguments fits. */
    OVERFLOW,
    AND,
    XOR,
    /** Of two numbers of 64 bits with no sign; 0 where the divisor is. */
    UNSIGNED_QUOTIENT,
    UNSIGNED_REMAINDER
  }

  /** The estimate of a clamped sum at which it stops being exact: 2^62, over 2^32. */
  static final long CLAMPED = 1L << 30;

  private static final List<Code> CODES = List.of(Code.values());

  /** A division takes about as long as so many additions. */
  private static final int DIVISION_COST = 12;

  private static final Set<Code> DIVISIONS =
      EnumSet.of(Code.QUOTIENT, Code.REMAINDER, Code.UNSIGNED_QUOTIENT, Code.UNSIGNED_REMAINDER);

  /** Whether it looks for an overflow, or for a value at an end of the 64 bits. */
  boolean isGuard() {
    return code == Code.OVERFLOW
        || (code == Code.SUM
            && args.length == 1
            && (constant == Long.MIN_VALUE || constant == -Long.MAX_VALUE));
  }

  /** About how many additions it takes for a row. */
  public int cost() {
    return DIVISIONS.contains(code) ? DIVISION_COST : 1 + args.length;
  }

  /** Computes the first {@code rows} values of {@code out}. */
  public void run(long[][] registers, long[] out, int rows) {
    if (code == Code.SUM) {
      Arrays.fill(out, 0, rows, constant);
      for (int i = 0; i < args.length; i++) {
        addMultiple(out, weights[i], registers[args[i]], rows);
      }
      return;
    }
    long[] first = registers[args[0]];
    long[] last = registers[args[args.length - 1]];
    switch (code) {
      case AT_MOST -> atMost(first, out, rows);
      case IS_ZERO -> nonzero(first, 1, out, rows);
      case NONZERO -> nonzero(first, 0, out, rows);
      case PRODUCT -> multiply(first, last, out, rows);
      case QUOTIENT -> divide(first, last, out, rows);
      case REMAINDER -> reduce(first, last, out, rows);
      case CHOICE -> choose(first, registers[args[1]], last, out, rows);
      case SHIFT -> shiftAndMask(first, (int) constant, -1, out, rows);
      case MASK -> shiftAndMask(first, 0, constant, out, rows);
      case CLAMP -> clamp(first, last, out, rows);
      case OVERFLOW -> overflow(first, last, out, rows);
      case AND -> and(first, last, out, rows);
      case XOR -> xor(first, last, out, rows);
      case UNSIGNED_QUOTIENT -> divideUnsigned(first, last, false, out, rows);
      case UNSIGNED_REMAINDER -> divideUnsigned(first, last, true, out, rows);
      case SUM -> throw new AssertionError();
    }
  }

  void write(Packer out) {
    out.number(CODES.indexOf(code)).ints(args).longs(weights).number(constant);
  }

  static Gate read(Unpacker in) {
    return new Gate(CODES.get(in.integer()), in.ints(), in.longs(), in.number());
  }

  private static void addMultiple(long[] out, long weight, long[] in, int rows) {
    if (weight == 1) {
      for (int row = 0; row < rows; row++) {
        out[row] += in[row];
      }
    } else if (weight == -1) {
      for (int row = 0; row < rows; row++) {
        out[row] -= in[row];
      }
    } else {
      for (int row = 0; row < rows; row++) {
        out[row] += weight * in[row];
      }
    }
  }

  private static void atMost(long[] in, long[] out, int rows) {
    for (int row = 0; row < rows; row++) {
      out[row] = ((in[row] - 1) | in[row]) >>> 63;
    }
  }

  private static void nonzero(long[] in, long flip, long[] out, int rows) {
    for (int row = 0; row < rows; row++) {
      out[row] = ((in[row] | -in[row]) >>> 63) ^ flip;
    }
  }

  private static void multiply(long[] left, long[] right, long[] out, int rows) {
    for (int row = 0; row < rows; row++) {
      out[row] = left[row] * right[row];
    }
  }

  private static void and(long[] left, long[] right, long[] out, int rows) {
    for (int row = 0; row < rows; row++) {
      out[row] = left[row] & right[row];
    }
  }

  private static void xor(long[] left, long[] right, long[] out, int rows) {
    for (int row = 0; row < rows; row++) {
      out[row] = left[row] ^ right[row];
    }
  }

  private static void divide(long[] dividends, long[] divisors, long[] out, int rows) {
    for (int row = 0; row < rows; row++) {
      long divisor = divisors[row];
      long quotient = divisor == 0 ? 0 : dividends[row] / divisor;
      out[row] = quotient - (((dividends[row] - quotient * divisor) >> 63) & Long.signum(divisor));
    }
  }

  /** Half the dividend has no sign, and doubling its quotient errs by one at most (Warren). */
  private static void divideUnsigned(
      long[] dividends, long[] divisors, boolean givesRest, long[] out, int rows) {
    for (int row = 0; row < rows; row++) {
      long divisor = divisors[row];
      long quotient = divisor <= 0 ? 0 : ((dividends[row] >>> 1) / divisor) << 1;
      quotient += Long.compareUnsigned(dividends[row] - quotient * divisor, divisor) >= 0 ? 1 : 0;
      out[row] = divisor == 0 ? 0 : givesRest ? dividends[row] - quotient * divisor : quotient;
    }
  }

  private static void reduce(long[] dividends, long[] divisors, long[] out, int rows) {
    for (int row = 0; row < rows; row++) {
      long rest = divisors[row] == 0 ? 0 : dividends[row] % divisors[row];
      out[row] = rest + ((rest >> 63) & Math.abs(divisors[row]));
    }
  }

  private static void choose(long[] truths, long[] then, long[] otherwise, long[] out, int rows) {
    for (int row = 0; row < rows; row++) {
      out[row] = otherwise[row] ^ ((then[row] ^ otherwise[row]) & -truths[row]);
    }
  }

  private static void shiftAndMask(long[] in, int shift, long mask, long[] out, int rows) {
    for (int row = 0; row < rows; row++) {
      out[row] = (in[row] >> shift) & mask;
    }
  }

  private static void clamp(long[] low, long[] estimates, long[] out, int rows) {
    for (int row = 0; row < rows; row++) {
      long estimate = estimates[row];
      long past = ((CLAMPED - 1 - estimate) | (CLAMPED - 1 + estimate)) >> 63;
      out[row] = (low[row] & ~past) | (past & (Long.MAX_VALUE ^ (estimate >> 63)));
    }
  }

  private static void overflow(long[] left, long[] right, long[] out, int rows) {
    for (int row = 0; row < rows; row++) {
      out[row] = Math.multiplyHigh(left[row], right[row]) ^ ((left[row] * right[row]) >> 63);
    }
  }
}
