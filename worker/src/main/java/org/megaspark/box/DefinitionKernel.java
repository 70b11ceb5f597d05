package org.megaspark.box;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.megaspark.region.Step;

/**
 * A region's sums and products, computed a column at a time.
 *
 * <p>They are ring operations, so the low 64 bits of a result follow from those of its operands,
 * however far a step on the way overflows. Only steps that a wide column reads are also done
 * exactly.
 */
final class DefinitionKernel {
  private sealed interface Operation {}

  private static final class Sum implements Operation {
    final long constant;
    final long[] coefficients;
    final int[] operands;

    Sum(Step.Sum sum) {
      List<Step.Addend> addends = sum.addends();
      constant = sum.constant().longValue();
      coefficients = new long[addends.size()];
      operands = new int[addends.size()];
      for (int i = 0; i < operands.length; i++) {
        coefficients[i] = addends.get(i).coefficient().longValue();
        operands[i] = addends.get(i).register();
      }
    }
  }

  private record Product(int left, int right) implements Operation {}

  private record Exact(int register, Step step) {}

  private final int firstRegister;
  private final Operation[] operations;
  private final Exact[] exact;
  private long addends;

  DefinitionKernel(int firstRegister, List<Step> steps, BitSet exactRegisters) {
    this.firstRegister = firstRegister;
    operations = new Operation[steps.size()];
    for (int i = 0; i < operations.length; i++) {
      if (steps.get(i) instanceof Step.Product product) {
        operations[i] = new Product(product.left(), product.right());
      } else {
        Sum sum = new Sum((Step.Sum) steps.get(i));
        operations[i] = sum;
        addends += sum.operands.length;
      }
    }
    exact =
        exactRegisters.stream()
            .filter(register -> register >= firstRegister)
            .mapToObj(register -> new Exact(register, steps.get(register - firstRegister)))
            .toArray(Exact[]::new);
  }

  /** How many multiply-adds a row takes. */
  long addends() {
    return addends;
  }

  void compute(Registers registers) {
    for (int i = 0; i < operations.length; i++) {
      long[] out = registers.low(firstRegister + i);
      if (operations[i] instanceof Product product) {
        long[] left = registers.low(product.left());
        multiply(left, registers.low(product.right()), out, registers.from, registers.to);
      } else {
        Sum sum = (Sum) operations[i];
        Arrays.fill(out, registers.from, registers.to, sum.constant);
        for (int k = 0; k < sum.operands.length; k++) {
          long[] in = registers.low(sum.operands[k]);
          if (Math.abs(sum.coefficients[k]) == 1) {
            addSigned(sum.coefficients[k] >> 63, in, out, registers.from, registers.to);
          } else {
            addMultiple(sum.coefficients[k], in, out, registers.from, registers.to);
          }
        }
      }
    }
    for (Exact step : exact) {
      BigInteger[] out = registers.exact(step.register());
      for (int row = registers.from; row < registers.to; row++) {
        out[row] = exactly(step.step(), registers, row);
      }
    }
  }

  private static void multiply(long[] left, long[] right, long[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = left[i] * right[i];
    }
  }

  /** Adds, or with a sign of -1 subtracts: the usual coefficients, at a third of the cost. */
  private static void addSigned(long sign, long[] in, long[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += (in[i] ^ sign) - sign;
    }
  }

  private static void addMultiple(long coefficient, long[] in, long[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += coefficient * in[i];
    }
  }

  private static BigInteger exactly(Step step, Registers registers, int row) {
    if (step instanceof Step.Product product) {
      return registers.exact(product.left())[row].multiply(registers.exact(product.right())[row]);
    }
    Step.Sum sum = (Step.Sum) step;
    BigInteger total = sum.constant();
    for (Step.Addend addend : sum.addends()) {
      BigInteger factor = addend.coefficient();
      BigInteger value = registers.exact(addend.register())[row];
      // A wide bit-vector is a sum of shifted fields.
      boolean isShift = factor.signum() > 0 && factor.bitCount() == 1;
      total = total.add(isShift ? value.shiftLeft(factor.bitLength() - 1) : factor.multiply(value));
    }
    return total;
  }
}
