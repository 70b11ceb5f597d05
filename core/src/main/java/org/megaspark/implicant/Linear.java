package org.megaspark.implicant;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.value.Numbers;

/** A constant plus multiples of numbered unknowns, in ascending order, none with coefficient 0. */
public final class Linear {
  private final int[] unknowns;
  private final BigInteger[] coefficients;
  private final BigInteger constant;

  private Linear(int[] unknowns, BigInteger[] coefficients, BigInteger constant) {
    this.unknowns = unknowns;
    this.coefficients = coefficients;
    this.constant = constant;
  }

  public static Linear constant(BigInteger value) {
    return new Linear(new int[0], new BigInteger[0], value);
  }

  public static Linear of(int unknown) {
    return new Linear(new int[] {unknown}, new BigInteger[] {ONE}, ZERO);
  }

  /** Adds up many forms at the cost of their sizes. */
  public static final class Builder {
    private final SortedMap<Integer, BigInteger> addends = new TreeMap<>();
    private BigInteger total = ZERO;

    public void add(BigInteger value) {
      total = total.add(value);
    }

    public void add(BigInteger coefficient, int unknown) {
      addends.merge(unknown, coefficient, BigInteger::add);
    }

    public void add(BigInteger factor, Linear form) {
      add(factor.multiply(form.constant));
      for (int i = 0; i < form.size(); i++) {
        add(factor.multiply(form.coefficient(i)), form.unknown(i));
      }
    }

    public Linear build() {
      addends.values().removeIf(coefficient -> coefficient.signum() == 0);
      int[] unknowns = new int[addends.size()];
      BigInteger[] coefficients = new BigInteger[unknowns.length];
      int next = 0;
      for (Map.Entry<Integer, BigInteger> addend : addends.entrySet()) {
        unknowns[next] = addend.getKey();
        coefficients[next++] = addend.getValue();
      }
      return new Linear(unknowns, coefficients, total);
    }
  }

  public int size() {
    return unknowns.length;
  }

  public boolean isConstant() {
    return unknowns.length == 0;
  }

  public int unknown(int position) {
    return unknowns[position];
  }

  public BigInteger coefficient(int position) {
    return coefficients[position];
  }

  /** The coefficient of an unknown; 0 if the form lacks it. */
  public BigInteger coefficientOf(int unknown) {
    int position = Arrays.binarySearch(unknowns, unknown);
    return position < 0 ? ZERO : coefficients[position];
  }

  public BigInteger offset() {
    return constant;
  }

  public boolean mentions(IntPredicate kind) {
    for (int unknown : unknowns) {
      if (kind.test(unknown)) {
        return true;
      }
    }
    return false;
  }

  public Linear withOffset(BigInteger value) {
    return new Linear(unknowns, coefficients, value);
  }

  public Linear plus(BigInteger value) {
    return withOffset(constant.add(value));
  }

  /** This plus {@code factor} times the other. */
  public Linear plus(BigInteger factor, Linear other) {
    Builder sum = new Builder();
    sum.add(ONE, this);
    sum.add(factor, other);
    return sum.build();
  }

  public Linear minus(Linear other) {
    return plus(ONE.negate(), other);
  }

  public Linear times(BigInteger factor) {
    return factor.signum() == 0 ? constant(ZERO) : map(factor::multiply, constant.multiply(factor));
  }

  public Linear negate() {
    return map(BigInteger::negate, constant.negate());
  }

  /** The form with coprime coefficients that is at most 0 at just the same integer points. */
  public Linear reduced() {
    BigInteger divisor = ZERO;
    for (int i = 0; i < size() && !divisor.equals(ONE); i++) {
      divisor = divisor.gcd(coefficients[i]);
    }
    BigInteger common = divisor;
    return common.compareTo(ONE) <= 0
        ? this
        : map(value -> value.divide(common), Numbers.ceilDiv(constant, common));
  }

  /** Replaces the unknowns of one kind. */
  public Linear substitute(IntPredicate kind, IntFunction<Linear> replacement) {
    if (!mentions(kind)) {
      return this;
    }
    Builder sum = new Builder();
    sum.add(constant);
    for (int i = 0; i < size(); i++) {
      if (kind.test(unknowns[i])) {
        sum.add(coefficients[i], replacement.apply(unknowns[i]));
      } else {
        sum.add(coefficients[i], unknowns[i]);
      }
    }
    return sum.build();
  }

  public BigInteger valueAt(IntFunction<BigInteger> values) {
    BigInteger total = constant;
    for (int i = 0; i < size(); i++) {
      BigInteger value = values.apply(unknowns[i]);
      if (value.signum() != 0) {
        total = total.add(coefficients[i].multiply(value));
      }
    }
    return total;
  }

  private Linear map(UnaryOperator<BigInteger> change, BigInteger newConstant) {
    BigInteger[] changed = new BigInteger[size()];
    Arrays.setAll(changed, i -> change.apply(coefficients[i]));
    return new Linear(unknowns, changed, newConstant);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Linear form
        && constant.equals(form.constant)
        && Arrays.equals(unknowns, form.unknowns)
        && Arrays.equals(coefficients, form.coefficients);
  }

  @Override
  public int hashCode() {
    long hash = constant.hashCode();
    for (int i = 0; i < size(); i++) {
      hash = (hash + unknowns[i]) * 0x9E3779B97F4A7C15L + coefficients[i].hashCode();
    }
    return Long.hashCode(hash);
  }

  @Override
  public String toString() {
    return IntStream.range(0, size())
            .mapToObj(i -> coefficients[i] + "*u" + unknowns[i] + " + ")
            .collect(Collectors.joining())
        + constant;
  }
}
