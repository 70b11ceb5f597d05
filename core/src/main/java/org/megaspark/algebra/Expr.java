package org.megaspark.algebra;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megaspark.region.Interval;

/**
 * A total integer expression; a truth is 0 or 1. An {@link Algebra} makes one object of equal ones.
 * Invariant: wherever its variables are in their ranges, its value is within {@link #low} and
 * {@link #high}; and those are equal only for a constant.
 */
public final class Expr {
  /** What it computes from its arguments. */
  public enum Kind {
    VARIABLE,
    /** A constant plus multiples of arguments, none of which is a sum. With none, a constant. */
    SUM,
    /** Whether the argument is at most 0. */
    AT_MOST,
    IS_ZERO,
    NONZERO,
    PRODUCT,
    /** Euclidean, and 0 where the divisor is. */
    QUOTIENT,
    /** The same. */
    REMAINDER,
    /** The second argument where the first is 1, and else the third. */
    CHOICE,
    /** In two's complement. */
    BIT_AND,
    BIT_XOR
  }

  static final Expr[] NONE = {};
  static final BigInteger[] NO_WEIGHTS = {};

  private final Kind kind;
  private final int index;
  private final Expr[] args;
  private final BigInteger[] weights;
  private final BigInteger offset;
  private final Interval range;
  private final int id;
  private final int hash;
  private Expr @Nullable [] variables;

  /** No fewer than its variables, and known without listing them. */
  private final long reach;

  Expr(
      int id,
      Kind kind,
      int index,
      Expr[] args,
      BigInteger[] weights,
      BigInteger offset,
      Interval range) {
    this.id = id;
    this.kind = kind;
    this.index = index;
    this.args = args;
    this.weights = weights;
    this.offset = offset;
    this.range = range;
    long mixed =
        kind.name().length()
            + 31L * index
            + 961L * offset.hashCode()
            + 29791L * range.high().hashCode();
    for (int i = 0; i < args.length; i++) {
      mixed =
          (mixed + args[i].id) * 0x9e3779b97f4a7c15L
              + (kind == Kind.SUM ? weights[i].hashCode() : 0);
    }
    long most = kind == Kind.VARIABLE ? 1 : 0;
    for (Expr arg : args) {
      most += arg.variables == null ? arg.reach : arg.variables.length;
    }
    reach = most;
    hash = Long.hashCode(mixed * 0x9e3779b97f4a7c15L);
  }

  /** Its place in the order in which its algebra made expressions. */
  public int id() {
    return id;
  }

  public Kind kind() {
    return kind;
  }

  /** The number of a variable, which it keeps when its range is narrowed. */
  public int index() {
    return index;
  }

  public int arity() {
    return args.length;
  }

  public Expr arg(int position) {
    return args[position];
  }

  /** How many addends it has as a sum. Any other expression is a sum of itself alone. */
  public int addends() {
    return kind == Kind.SUM ? args.length : 1;
  }

  public Expr addend(int position) {
    return kind == Kind.SUM ? args[position] : this;
  }

  public BigInteger weight(int position) {
    return kind == Kind.SUM ? weights[position] : ONE;
  }

  public BigInteger offset() {
    return offset;
  }

  public Interval range() {
    return range;
  }

  public BigInteger low() {
    return range.low();
  }

  public BigInteger high() {
    return range.high();
  }

  public boolean isConstant() {
    return kind == Kind.SUM && args.length == 0;
  }

  public boolean isVariable() {
    return kind == Kind.VARIABLE;
  }

  /** Whether it compares its argument with 0. */
  public boolean isTest() {
    return kind == Kind.AT_MOST || kind == Kind.IS_ZERO || kind == Kind.NONZERO;
  }

  /**
   * Whether it is the low bits of its first argument: a remainder by a power of two that fits a
   * {@code long}.
   */
  public boolean wraps() {
    return kind == Kind.REMAINDER && args[1].isPowerOfTwo();
  }

  /**
   * Whether it is a division whose arguments pass a {@code long} only by being unsigned, so that
   * their low 64 bits say all.
   */
  public boolean dividesUnsigned() {
    return (kind == Kind.QUOTIENT || kind == Kind.REMAINDER)
        && args[0].low().min(args[1].low()).signum() >= 0
        && args[0].high().max(args[1].high()).bitLength() == Long.SIZE;
  }

  /** Whether it is a constant from 2 to 2^62 with one bit. */
  public boolean isPowerOfTwo() {
    return isConstant()
        && fitsLong()
        && offset.bitLength() > 1
        && offset.signum() > 0
        && offset.bitCount() == 1;
  }

  public boolean isFalse() {
    return isConstant() && offset.signum() == 0;
  }

  /** Whether its range has at most this many values. */
  public boolean spansAtMost(long values) {
    if (fitsLong()) {
      return Long.compareUnsigned(high().longValue() - low().longValue(), values) < 0;
    }
    return range.size().compareTo(BigInteger.valueOf(values)) <= 0;
  }

  public boolean fitsLong() {
    return low().bitLength() < Long.SIZE && high().bitLength() < Long.SIZE;
  }

  long reach() {
    return reach;
  }

  /** Its variables, by ascending index. The array is shared. */
  public Expr[] variables() {
    if (variables == null) {
      variables =
          isVariable()
              ? new Expr[] {this}
              : args.length == 1 ? args[0].variables() : variablesOf(Arrays.asList(args));
    }
    return variables;
  }

  /** The variables of them all, by ascending index. */
  public static Expr[] variablesOf(List<Expr> all) {
    int count = 0;
    for (Expr each : all) {
      count += each.variables().length;
    }
    Expr[] found = new Expr[count];
    count = 0;
    for (Expr each : all) {
      System.arraycopy(each.variables(), 0, found, count, each.variables().length);
      count += each.variables().length;
    }
    Arrays.sort(found, Comparator.comparingInt(Expr::index));
    int kept = 0;
    for (Expr variable : found) {
      if (kept == 0 || found[kept - 1].index != variable.index) {
        found[kept++] = variable;
      }
    }
    return Arrays.copyOf(found, kept);
  }

  public boolean mentions(Expr variable) {
    for (Expr each : variables()) {
      if (each.index >= variable.index) {
        return each.index == variable.index;
      }
    }
    return false;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // equal arguments are one object
  public boolean equals(@Nullable Object other) {
    if (this == other) {
      return true;
    }
    if (!(other instanceof Expr expr)
        || hash != expr.hash
        || kind != expr.kind
        || index != expr.index
        || args.length != expr.args.length) {
      return false;
    }
    for (int i = 0; i < args.length; i++) {
      if (args[i] != expr.args[i]) {
        return false;
      }
    }
    return offset.equals(expr.offset)
        && range.equals(expr.range)
        && Arrays.equals(weights, expr.weights);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
