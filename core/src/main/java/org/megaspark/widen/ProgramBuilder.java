package org.megaspark.widen;

import static java.math.BigInteger.ONE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.megaspark.implicant.Linear;
import org.megaspark.region.Program;
import org.megaspark.region.Step;

/** Appends steps to a {@link Program}, each distinct step once. */
final class ProgramBuilder {
  private final int inputs;
  private final Map<Step, Integer> registers = new LinkedHashMap<>();

  ProgramBuilder(int inputs) {
    this.inputs = inputs;
  }

  int add(Step step) {
    return registers.computeIfAbsent(step, added -> inputs + registers.size());
  }

  /** The register of a form, given the registers of its unknowns. */
  int sum(Linear form, IntUnaryOperator registerOf) {
    if (form.size() == 1 && form.offset().signum() == 0 && form.coefficient(0).equals(ONE)) {
      return registerOf.applyAsInt(form.unknown(0));
    }
    List<Step.Addend> addends = new ArrayList<>(form.size());
    for (int i = 0; i < form.size(); i++) {
      addends.add(new Step.Addend(form.coefficient(i), registerOf.applyAsInt(form.unknown(i))));
    }
    return add(new Step.Sum(form.offset(), addends));
  }

  int product(List<Linear> factors, IntUnaryOperator registerOf) {
    int product = sum(factors.get(0), registerOf);
    for (Linear factor : factors.subList(1, factors.size())) {
      product = add(new Step.Product(product, sum(factor, registerOf)));
    }
    return product;
  }

  Program build() {
    return new Program(List.copyOf(registers.keySet()));
  }
}
