package org.megaspark.z3;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.implicant.Linear;

/**
 * Finds a direction that loosens every bound of a cone that can be loosened, and tightens none. It
 * asks an LP for all of them at once; the bounds in an unsatisfiable core add up to zero, so none
 * of those can be loosened, and it asks again without them.
 */
public final class Recession {
  private static final Engine ENGINE = Engine.CUBE;
  private static final int EXACT_BITS = 12;
  private static final int MOST_SCALE_BITS = 40;

  private final Z3 z3;
  private final long context;

  private final Map<Integer, Long> variables = new TreeMap<>();

  private Recession(Z3 z3) {
    this.z3 = z3;
    context = z3.context();
  }

  /** An integer direction along which no form rises and some fall. The forms have no offset. */
  public static Optional<Linear> of(List<Linear> cone, Effort effort, long budget) {
    effort.add(5_000);
    try (Z3 z3 = new Z3(0)) {
      return new Recession(z3).direction(cone, effort, budget);
    } catch (Z3Exception gaveUp) {
      return Optional.empty();
    }
  }

  private Optional<Linear> direction(List<Linear> cone, Effort effort, long budget) {
    long solver = ENGINE.newSolver(z3);
    Set<Linear> forms = Set.copyOf(cone);
    Set<Long> strict = new LinkedHashSet<>();
    for (Linear form : cone) {
      long sum =
          z3.realSum(form, unknown -> variables.computeIfAbsent(unknown, any -> z3.realConstant()));
      Native.solverAssert(context, solver, z3.atMost(sum, z3.real(ZERO)));
      if (!forms.contains(form.negate())) {
        strict.add(z3.atMost(sum, z3.real(ONE.negate())));
      }
    }
    long used = 0;
    while (!strict.isEmpty() && used < budget) {
      long[] literals = strict.stream().mapToLong(Long::longValue).toArray();
      int status =
          effort.check(
              z3,
              ENGINE,
              budget - used,
              () -> Native.solverCheckAssumptions(context, solver, literals.length, literals));
      long before = used;
      used = ENGINE.work(z3.used(Native.solverGetStatistics(context, solver)));
      effort.add(100 + used - before);
      if (status == Z3.SATISFIABLE) {
        return scaled(Native.solverGetModel(context, solver), cone);
      } else if (status != Z3.UNSATISFIABLE || !strict.removeAll(z3.core(solver))) {
        break;
      }
    }
    return Optional.empty();
  }

  /**
   * The exact multiple if it is small; else the first rounding, ever finer, that is in the cone.
   */
  private Optional<Linear> scaled(long model, List<Linear> cone) {
    Native.modelIncRef(context, model);
    Map<Integer, Fraction> fractions = new TreeMap<>();
    variables.forEach((unknown, variable) -> fractions.put(unknown, z3.fraction(model, variable)));
    BigInteger common =
        fractions.values().stream()
            .map(Fraction::denominator)
            .reduce(ONE, (left, right) -> left.divide(left.gcd(right)).multiply(right));
    Stream<BigInteger> roundings =
        IntStream.range(common.bitLength() <= EXACT_BITS ? MOST_SCALE_BITS : 2, MOST_SCALE_BITS)
            .mapToObj(ONE::shiftLeft);
    return Stream.concat(roundings, Stream.of(common))
        .map(
            scale -> {
              Linear.Builder direction = new Linear.Builder();
              fractions.forEach((unknown, value) -> direction.add(value.nearest(scale), unknown));
              return direction.build();
            })
        .filter(
            direction ->
                !direction.isConstant()
                    && cone.stream()
                        .allMatch(form -> form.valueAt(direction::coefficientOf).signum() <= 0))
        .findFirst();
  }
}
