package org.megaspark.circuit;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.megaspark.algebra.Expr;
import org.megaspark.rung.Rung;
import org.megaspark.work.Allowance;
import org.megaspark.work.OutOfReach;

/**
 * Compiles expressions to a {@link Circuit}. Ranges show where 64 bits suffice. A sum that may need
 * more is still compared exactly, by its high part. Any other operand that may overflow gets a
 * <i>guard</i>: a check that fails where it does, so that such rows are left out and never wrong.
 */
public final class CircuitBuilder {
  private static final int HALF = 32;

  /** The estimate of a sum errs by up to its weights, which must stay well below the clamp. */
  private static final BigInteger MOST_WEIGHT = BigInteger.valueOf(Gate.CLAMPED / 2);

  private static final int NANOS_PER_ARGUMENT = 200;
  private static final long[] NO_WEIGHTS = {};

  private final Allowance allowance;
  private final int[] inputs;
  private final Map<Integer, Integer> variables = new HashMap<>();
  private final Map<Expr, Integer> lows = new HashMap<>();
  private final Map<Integer, Integer> highHalves = new HashMap<>();
  private final Map<Expr, Integer> clamps = new HashMap<>();
  private final Set<Expr> guarded = new HashSet<>();
  private final List<Gate> gates = new ArrayList<>();
  private final List<Check> checks = new ArrayList<>();
  private final List<Integer> outputs = new ArrayList<>();

  /** The inputs are the variables of these indices, all of which fit a {@code long}. */
  public CircuitBuilder(int[] inputs, Allowance allowance) {
    this.inputs = inputs;
    this.allowance = allowance;
    Arrays.stream(inputs).forEach(index -> variables.put(index, variables.size()));
  }

  /** Checks a truth, and returns the number of that check. Its guards come before it. */
  public int require(Expr truth) {
    checks.add(
        truth.isTest()
            ? new Check(test(truth), compared(truth.arg(0)))
            : new Check(Gate.Code.NONZERO, whole(truth)));
    return checks.size() - 1;
  }

  /** Adds an output, and returns its number. */
  public int output(Expr value) {
    outputs.add(low(value));
    return outputs.size() - 1;
  }

  /** Gives a variable that is no input a value, which must fit. */
  public void define(int variable, Expr value) {
    variables.put(variable, low(value));
  }

  public void outputVariable(int variable) {
    outputs.add(requireNonNull(variables.get(variable)));
  }

  public Circuit build() {
    return new Circuit(
        inputs,
        List.copyOf(gates),
        List.copyOf(checks),
        outputs.stream().mapToInt(i -> i).toArray());
  }

  /** The register with the low 64 bits. */
  private int low(Expr expr) {
    Integer register =
        expr.isVariable() ? requireNonNull(variables.get(expr.index())) : lows.get(expr);
    if (register == null) {
      register = compile(expr);
      lows.put(expr, register);
    }
    return register;
  }

  private int compile(Expr expr) {
    return switch (expr.kind()) {
      case VARIABLE -> low(expr);
      case SUM -> sum(expr, expr.offset(), this::low);
      case AT_MOST, IS_ZERO, NONZERO -> gate(test(expr), 0, compared(expr.arg(0)));
      case PRODUCT -> gate(Gate.Code.PRODUCT, 0, low(expr.arg(0)), low(expr.arg(1)));
      case CHOICE ->
          gate(Gate.Code.CHOICE, 0, whole(expr.arg(0)), low(expr.arg(1)), low(expr.arg(2)));
      case QUOTIENT, REMAINDER -> division(expr);
      case BIT_AND -> gate(Gate.Code.AND, 0, low(expr.arg(0)), low(expr.arg(1)));
      case BIT_XOR -> gate(Gate.Code.XOR, 0, low(expr.arg(0)), low(expr.arg(1)));
    };
  }

  private int division(Expr expr) {
    boolean isQuotient = expr.kind() == Expr.Kind.QUOTIENT;
    Expr divisor = expr.arg(1);
    if (expr.dividesUnsigned() && isQuotient && divisor.isPowerOfTwo()) {
      int shift = divisor.low().getLowestSetBit();
      return gate(Gate.Code.MASK, -1L >>> shift, gate(Gate.Code.SHIFT, shift, low(expr.arg(0))));
    } else if (expr.dividesUnsigned() && !expr.wraps()) {
      return gate(
          isQuotient ? Gate.Code.UNSIGNED_QUOTIENT : Gate.Code.UNSIGNED_REMAINDER,
          0,
          low(expr.arg(0)),
          low(divisor));
    } else if (divisor.isConstant() && divisor.fitsLong() && divisor.low().bitCount() == 1) {
      return isQuotient
          ? gate(Gate.Code.SHIFT, divisor.low().getLowestSetBit(), whole(expr.arg(0)))
          : gate(Gate.Code.MASK, divisor.low().longValue() - 1, low(expr.arg(0)));
    }
    return gate(
        isQuotient ? Gate.Code.QUOTIENT : Gate.Code.REMAINDER,
        0,
        whole(expr.arg(0)),
        whole(divisor));
  }

  /** The register with the exact value, in every row that passes the guards. */
  private int whole(Expr expr) {
    if (expr.fitsLong() || !guarded.add(expr)) {
      return low(expr);
    }
    if (expr.dividesUnsigned()) {
      forbid(gate(Gate.Code.MASK, Long.MIN_VALUE, low(expr)), Long.MIN_VALUE);
      return low(expr);
    }
    switch (expr.kind()) {
      case SUM -> {
        forbid(clamped(expr), Long.MAX_VALUE);
        forbid(clamped(expr), Long.MIN_VALUE);
      }
      case PRODUCT ->
          checks.add(
              new Check(
                  Gate.Code.IS_ZERO,
                  gate(Gate.Code.OVERFLOW, 0, whole(expr.arg(0)), whole(expr.arg(1)))));
      case CHOICE -> {
        whole(expr.arg(1));
        whole(expr.arg(2));
      }
      case BIT_AND, BIT_XOR -> {
        whole(expr.arg(0));
        whole(expr.arg(1));
      }
      case QUOTIENT -> forbid(whole(expr.arg(0)), Long.MIN_VALUE);
      case REMAINDER -> whole(expr.arg(1));
      case VARIABLE, AT_MOST, IS_ZERO, NONZERO -> throw new OutOfReach("a variable is too wide");
    }
    return low(expr);
  }

  private void forbid(int register, long value) {
    checks.add(
        new Check(
            Gate.Code.NONZERO,
            add(new Gate(Gate.Code.SUM, new int[] {register}, new long[] {1}, -value))));
  }

  /** A register with the sign of the value. */
  private int compared(Expr value) {
    return value.fitsLong() || value.kind() != Expr.Kind.SUM ? whole(value) : clamped(value);
  }

  private int clamped(Expr sum) {
    Integer register = clamps.get(sum);
    if (register == null) {
      BigInteger weight =
          IntStream.range(0, sum.addends())
              .mapToObj(i -> sum.weight(i).abs())
              .reduce(ONE, BigInteger::add);
      BigInteger offset = sum.offset().shiftRight(HALF);
      if (weight.compareTo(MOST_WEIGHT) > 0 || offset.bitLength() > Rung.RANK_BITS - 1) {
        throw new OutOfReach("a sum is too heavy");
      }
      register = gate(Gate.Code.CLAMP, 0, low(sum), sum(sum, offset, this::highHalf));
      clamps.put(sum, register);
    }
    return register;
  }

  private int highHalf(Expr addend) {
    return highHalves.computeIfAbsent(
        whole(addend), register -> gate(Gate.Code.SHIFT, HALF, register));
  }

  private int sum(Expr sum, BigInteger offset, ToIntFunction<Expr> operand) {
    int[] args = new int[sum.addends()];
    long[] weights = new long[args.length];
    for (int i = 0; i < args.length; i++) {
      args[i] = operand.applyAsInt(sum.addend(i));
      weights[i] = sum.weight(i).longValue();
    }
    return add(new Gate(Gate.Code.SUM, args, weights, offset.longValue()));
  }

  private int gate(Gate.Code code, long constant, int... args) {
    return add(new Gate(code, args, NO_WEIGHTS, constant));
  }

  private int add(Gate gate) {
    allowance.spend(NANOS_PER_ARGUMENT * (1L + gate.args().length));
    gates.add(gate);
    return inputs.length + gates.size() - 1;
  }

  private static Gate.Code test(Expr test) {
    return test.kind() == Expr.Kind.AT_MOST
        ? Gate.Code.AT_MOST
        : test.kind() == Expr.Kind.IS_ZERO ? Gate.Code.IS_ZERO : Gate.Code.NONZERO;
  }
}
