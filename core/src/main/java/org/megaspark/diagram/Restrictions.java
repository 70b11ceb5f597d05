package org.megaspark.diagram;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megaspark.algebra.Algebra;
import org.megaspark.algebra.Expr;
import org.megaspark.algebra.Substitution;
import org.megaspark.region.Interval;
import org.megaspark.simplify.Conjuncts;
import org.megaspark.simplify.Narrowing;

/**
 * Takes a {@link Remainder} to a smaller one, and remembers the work for the many that are alike.
 */
final class Restrictions {
  private final Algebra algebra;
  private final Map<Expr, Map<Interval, Substitution>> substitutions = new HashMap<>();

  /** For a constraint on one small variable, the values that break it. */
  private final Map<Expr, Long> breaking = new HashMap<>();

  Restrictions(Algebra algebra) {
    this.algebra = algebra;
  }

  /** The variable from 0 on, with as many values as the range has. */
  Expr below(Expr variable, Interval range) {
    return algebra.variable(
        variable.index(), new Interval(ZERO, range.high().subtract(range.low())));
  }

  /**
   * Uses the constraints on single variables, and adds the ranges that those force to the map. Null
   * if there is no solution.
   */
  @Nullable Remainder propagate(Remainder whole, Branching order, Map<Expr, Interval> forced) {
    List<Expr> conjuncts = Conjuncts.of(algebra, whole.constraints());
    if (conjuncts == null) {
      return null;
    }
    long[] lost = whole.lost().clone();
    List<Expr> kept = new ArrayList<>(conjuncts.size());
    Narrowing narrowing = new Narrowing(algebra.allowance());
    for (Expr constraint : conjuncts) {
      Expr[] own = constraint.variables();
      if (own.length == 1 && order.takesValues(own[0])) {
        lost[whole.position(own[0])] |= breaking(constraint, own[0]);
        continue;
      } else if (own.length == 1) {
        narrowing.assume(constraint);
      }
      kept.add(constraint);
    }
    forced.putAll(narrowing.ranges());
    for (int i = 0; i < lost.length; i++) {
      Expr variable = whole.variables().get(i);
      if (lost[i] != 0 && Long.bitCount(lost[i]) >= variable.high().intValue()) {
        BigInteger value = BigInteger.valueOf(Long.numberOfTrailingZeros(~lost[i]));
        forced.put(variable, variable.range().meet(Interval.point(value)));
      }
    }
    for (Interval range : forced.values()) {
      if (range.low().compareTo(range.high()) > 0) {
        return null;
      }
    }
    return new Remainder(whole.variables(), lost, kept);
  }

  /**
   * With these variables confined, and counted from the low ends. Null if a constraint is false.
   */
  @Nullable Remainder within(Remainder whole, Map<Expr, Interval> ranges) {
    Substitution substitution = ranges.size() == 1 ? single(ranges) : substitution(ranges);
    List<Expr> rewritten = new ArrayList<>(whole.constraints().size());
    for (Expr constraint : whole.constraints()) {
      Expr rest = substitution.in(constraint);
      if (rest.isFalse()) {
        return null;
      } else if (!rest.isConstant()) {
        rewritten.add(rest);
      }
    }
    List<Expr> open = new ArrayList<>(whole.variables().size());
    long[] lost = new long[whole.lost().length];
    for (int i = 0; i < lost.length; i++) {
      Expr variable = whole.variables().get(i);
      Interval range = substitution.replaces(variable) ? ranges.get(variable) : null;
      if (range == null || !range.isPoint()) {
        lost[open.size()] = whole.lost()[i];
        open.add(range == null ? variable : below(variable, range));
      }
    }
    return new Remainder(open, Arrays.copyOf(lost, open.size()), rewritten);
  }

  private long breaking(Expr constraint, Expr variable) {
    Long values = breaking.get(constraint);
    if (values == null) {
      long found = 0;
      for (int value = 0; value <= variable.high().intValue(); value++) {
        found |=
            single(Map.of(variable, Interval.point(BigInteger.valueOf(value))))
                    .in(constraint)
                    .isFalse()
                ? 1L << value
                : 0;
      }
      values = found;
      breaking.put(constraint, values);
    }
    return values;
  }

  private Substitution single(Map<Expr, Interval> range) {
    Map.Entry<Expr, Interval> only = range.entrySet().iterator().next();
    return substitutions
        .computeIfAbsent(only.getKey(), variable -> new HashMap<>())
        .computeIfAbsent(only.getValue(), unused -> substitution(range));
  }

  private Substitution substitution(Map<Expr, Interval> ranges) {
    Map<Expr, Expr> replacements = new HashMap<>();
    ranges.forEach(
        (variable, range) ->
            replacements.put(variable, algebra.plus(below(variable, range), range.low())));
    return new Substitution(algebra, replacements);
  }
}
