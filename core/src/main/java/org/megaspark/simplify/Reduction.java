package org.megaspark.simplify;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.algebra.Algebra;
import org.megaspark.algebra.Expr;
import org.megaspark.algebra.Nonlinear;
import org.megaspark.algebra.Operands;
import org.megaspark.algebra.Substitution;
import org.megaspark.algebra.Sum;
import org.megaspark.value.Numbers;

/**
 * Solves a problem's equalities, so that fewer variables are drawn and the others computed.
 * Invariant: the solutions of {@link #problem} and those of the original are one to one, as far as
 * the compared variables tell them apart.
 */
public final class Reduction {
  /** The value of the variable with this index. */
  public record Definition(int variable, Expr value) {}

  /** A diagram takes a longer sum better as it is, unless its variable occurs nowhere else. */
  private static final int MOST_PLAIN_ADDENDS = 3;

  /** A variable with fewer values is not worth a change of coordinates. */
  private static final int LEAST_WIDE = 64;

  /** The price of asking a constraint whether it has a variable. */
  static final long NANOS_PER_MENTION = 10;

  private final Algebra algebra;
  private final IntPredicate compared;
  private final boolean thorough;
  private final List<Definition> definitions = new ArrayList<>();
  private final List<Definition> origins = new ArrayList<>();
  private List<Expr> variables;
  private List<Expr> constraints;

  private Reduction(Algebra algebra, Problem problem, IntPredicate compared, boolean thorough) {
    this.algebra = algebra;
    this.compared = compared;
    this.thorough = thorough;
    variables = problem.variables();
    constraints = problem.constraints();
    do {
      tighten();
    } while (solveAll() || hideAll());
  }

  /**
   * Substitutes plain definitions, and takes out wide variables that are only bounded and not
   * compared. It keeps the number of combinations of the compared variables.
   */
  public static Reduction light(Algebra algebra, Problem problem, IntPredicate compared) {
    return new Reduction(algebra, problem, compared, /* thorough= */ false);
  }

  /** Also solves long sums, sums with no unit weight, and congruences, in new variables. */
  public static Reduction thorough(Algebra algebra, Problem problem) {
    return new Reduction(algebra, problem, variable -> true, /* thorough= */ true);
  }

  public Problem problem() {
    return new Problem(variables, constraints);
  }

  /** The removed variables, each after those that it needs. */
  public List<Definition> definitions() {
    List<Definition> ordered = new ArrayList<>(definitions);
    Collections.reverse(ordered);
    return ordered;
  }

  /** The new variables in terms of the original ones, each after those that it needs. */
  public List<Definition> origins() {
    return origins;
  }

  private void tighten() {
    Tightened tight = Tightened.of(algebra, problem());
    tight
        .replacements()
        .forEach(
            (variable, value) -> {
              if (value.isConstant()) {
                definitions.add(new Definition(variable.index(), value));
              }
            });
    variables = new ArrayList<>(tight.problem().variables());
    constraints = new ArrayList<>(tight.problem().constraints());
  }

  private boolean solveAll() {
    boolean changed = false;
    for (int i = 0; i < constraints.size(); i++) {
      Expr zero = equation(constraints.get(i));
      changed |=
          zero != null
              && (define(zero)
                  || invert(i, zero)
                  || (thorough && (unfold(i, zero) || shrink(zero) || divide(i, zero))));
    }
    return changed;
  }

  /**
   * A diagram would have a remainder for each of the bounds that the compared variables can leave
   * them.
   */
  private boolean hideAll() {
    boolean changed = false;
    for (Expr variable : List.copyOf(variables)) {
      if (!compared.test(variable.index())
          && !variable.spansAtMost(LEAST_WIDE)
          && constraints.stream().anyMatch(each -> each.mentions(variable))) {
        Optional<Shadow> shadow = Shadow.of(algebra, constraints, variable);
        if (shadow.isPresent()) {
          definitions.add(new Definition(variable.index(), shadow.get().value()));
          variables.remove(variable);
          variables.add(shadow.get().dice());
          constraints = shadow.get().constraints();
          changed = true;
        }
      }
    }
    return changed;
  }

  /** What is 0 just where the constraint holds, if it is an equality. */
  private @Nullable Expr equation(Expr constraint) {
    if (!constraint.isTest()) {
      return constraint.isConstant() ? null : algebra.plus(constraint, ONE.negate());
    }
    boolean atEnd = constraint.kind() == Expr.Kind.AT_MOST && constraint.arg(0).low().signum() == 0;
    return atEnd || constraint.kind() == Expr.Kind.IS_ZERO ? constraint.arg(0) : null;
  }

  /** Solves for the widest variable that has a unit weight, since its range then binds least. */
  private boolean define(Expr zero) {
    List<Integer> pivots =
        IntStream.range(0, zero.addends())
            .filter(i -> zero.addend(i).isVariable() && zero.weight(i).abs().equals(ONE))
            .boxed()
            .sorted(Comparator.comparing(i -> zero.addend(i).range().size().negate()))
            .toList();
    for (int pivot : pivots) {
      Expr variable = zero.addend(pivot);
      Expr value = algebra.sum().add(variable).add(zero.weight(pivot).negate(), zero).build();
      if (!value.mentions(variable)
          && isComputable(value)
          && suits(variable, value, value.addends() < MOST_PLAIN_ADDENDS)) {
        replace(variable, value);
        return true;
      }
    }
    return false;
  }

  private boolean invert(int position, Expr zero) {
    Optional<Inversion> found =
        Inversion.of(
            algebra,
            zero,
            (variable, value) ->
                isComputable(value) && suits(variable, value, /* isPlain= */ false));
    found.ifPresent(
        inversion -> {
          constraints.set(position, algebra.and(inversion.conditions()));
          replace(inversion.variable(), inversion.value());
        });
    return found.isPresent();
  }

  private boolean suits(Expr variable, Expr value, boolean isPlain) {
    if (compared.test(variable.index())
        && !Arrays.stream(value.variables()).allMatch(other -> compared.test(other.index()))) {
      return false;
    }
    algebra.allowance().spend(NANOS_PER_MENTION * constraints.size());
    return thorough
        || isPlain
        || constraints.stream().filter(other -> other.mentions(variable)).count() == 1;
  }

  /** Whether 64-bit arithmetic gives the value, wherever that itself fits. */
  private boolean isComputable(Expr value) {
    return Operands.fit(value, algebra.allowance());
  }

  /**
   * Turns {@code s mod m = r} into {@code s = m q + r}, if a variable of s can then be solved for.
   */
  private boolean unfold(int position, Expr zero) {
    if (zero.addends() != 1
        || zero.addend(0).kind() != Expr.Kind.REMAINDER
        || !zero.weight(0).abs().equals(ONE)) {
      return false;
    }
    Expr dividend = zero.addend(0).arg(0);
    Expr divisor = zero.addend(0).arg(1);
    BigInteger residue = zero.offset().multiply(zero.weight(0)).negate();
    Expr quotient = Nonlinear.quotient(algebra, dividend, divisor);
    boolean roomy =
        IntStream.range(0, dividend.addends()).anyMatch(i -> canAbsorb(dividend, i, divisor));
    if (!roomy
        || residue.signum() < 0
        || residue.compareTo(divisor.low()) >= 0
        || !canName(quotient)) {
      return false;
    }
    Expr multiple = Nonlinear.product(algebra, divisor, name(quotient));
    constraints.set(position, algebra.equal(dividend, algebra.plus(multiple, residue)));
    return true;
  }

  /** Whether an addend has the room to make up any remainder: at once, or by Euclid's algorithm. */
  private static boolean canAbsorb(Expr sum, int position, Expr divisor) {
    boolean isUnit = sum.weight(position).abs().equals(ONE);
    BigInteger needed = divisor.high().multiply(BigInteger.valueOf(isUnit ? 1 : 2 * LEAST_WIDE));
    Expr addend = sum.addend(position);
    boolean isAlone =
        IntStream.range(0, sum.addends())
            .allMatch(i -> i == position || !sum.addend(i).mentions(addend));
    return addend.isVariable()
        && isAlone
        && (isUnit || divisor.isConstant())
        && addend.range().size().compareTo(needed) >= 0;
  }

  /** One step of Euclid's algorithm: a new variable leaves the other wide ones smaller weights. */
  private boolean shrink(Expr zero) {
    List<Integer> wide =
        IntStream.range(0, zero.addends())
            .filter(i -> zero.addend(i).isVariable() && !zero.addend(i).spansAtMost(LEAST_WIDE))
            .boxed()
            .sorted(Comparator.comparing(i -> zero.weight(i).abs()))
            .toList();
    if (wide.size() < 2 || zero.weight(wide.get(0)).abs().equals(ONE)) {
      return false;
    }
    Sum sum = algebra.sum();
    wide.forEach(
        i -> sum.add(Numbers.nearestDiv(zero.weight(i), zero.weight(wide.get(0))), zero.addend(i)));
    Expr coordinate = sum.build();
    if (!canName(coordinate)) {
      return false;
    }
    Expr variable = zero.addend(wide.get(0));
    replace(
        variable,
        algebra.sum().add(name(coordinate)).add(variable).add(ONE.negate(), coordinate).build());
    return true;
  }

  /**
   * Turns {@code m y = s} into {@code y = s div m} and {@code s mod m = 0}, for a small, positive
   * m.
   */
  private boolean divide(int position, Expr zero) {
    for (int i = 0; i < zero.addends(); i++) {
      Expr product = zero.addend(i);
      for (int side = 0; product.kind() == Expr.Kind.PRODUCT && side < 2; side++) {
        Expr variable = product.arg(side);
        Expr divisor = algebra.times(zero.weight(i).abs(), product.arg(1 - side));
        Expr rest = algebra.sum().add(zero).add(zero.weight(i).negate(), product).build();
        Expr dividend = algebra.times(BigInteger.valueOf(-zero.weight(i).signum()), rest);
        if (variable.isVariable()
            && divisor.low().signum() > 0
            && divisor.high().compareTo(variable.range().size()) < 0) {
          Expr value = Nonlinear.quotient(algebra, dividend, divisor);
          if (!divisor.mentions(variable) && !dividend.mentions(variable) && isComputable(value)) {
            constraints.set(
                position, algebra.isZero(Nonlinear.remainder(algebra, dividend, divisor)));
            replace(variable, value);
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean canName(Expr value) {
    return !value.isConstant() && value.fitsLong() && isComputable(value);
  }

  private Expr name(Expr value) {
    Expr variable = algebra.fresh(value.range());
    variables.add(variable);
    origins.add(new Definition(variable.index(), value));
    return variable;
  }

  private void replace(Expr variable, Expr value) {
    definitions.add(new Definition(variable.index(), value));
    variables.remove(variable);
    Substitution substitution = new Substitution(algebra, Map.of(variable, value));
    constraints.replaceAll(substitution::in);
    constraints.add(algebra.within(value, variable.range()));
  }
}
