package org.megaspark.z3;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.implicant.Linear;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.widen.Domain;

/**
 * The unit cube test of Bromberger and Weidenbach. Each inequality is tightened by as much as
 * rounding can change it, so that any real solution rounds to an integer one. On a roomy formula an
 * LP then stands in for a search that branches. It finds only some models, so it refutes nothing.
 */
final class CubeEncoding extends LinearEncoding {
  private final long[] variables;

  CubeEncoding(Z3 z3, Domain domain) {
    super(z3, domain);
    variables = domain.symbols().stream().mapToLong(symbol -> z3.realConstant()).toArray();
  }

  @Override
  public List<Long> assertions() {
    List<Long> assertions = new ArrayList<>(super.assertions());
    for (int symbol = 0; symbol < variables.length; symbol++) {
      if (domain.symbols().get(symbol).sort().isBool()) {
        assertions.add(
            z3.and(
                atLeastZero(Linear.of(symbol)), atLeastZero(Linear.of(symbol).negate().plus(ONE))));
      }
    }
    return assertions;
  }

  @Override
  public Seed read(long model) {
    return Seed.of(
        Model.of(
            Arrays.stream(variables)
                .mapToObj(variable -> z3.fraction(model, variable).nearest(ONE))
                .toList()));
  }

  /** Rounding takes at most half the coefficients' total, and an integer above -1 is at least 0. */
  @Override
  long atLeastZero(Linear wanted) {
    if (wanted.isConstant()) {
      return z3.truth(wanted.offset().signum() >= 0);
    }
    Linear form = wanted.negate().reduced().negate();
    BigInteger total =
        IntStream.range(0, form.size())
            .mapToObj(i -> form.coefficient(i).abs())
            .reduce(ZERO, BigInteger::add);
    BigInteger least = total.shiftRight(1).subtract(form.offset());
    return z3.atLeast(z3.realSum(form, symbol -> variables[symbol]), z3.real(least));
  }
}
