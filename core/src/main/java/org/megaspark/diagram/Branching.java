package org.megaspark.diagram;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.megaspark.algebra.Expr;
import org.megaspark.region.Interval;
import org.megaspark.simplify.Problem;
import org.megaspark.value.Numbers;
import org.megaspark.work.Allowance;

/**
 * The order in which a diagram decides variables. No order suits all problems, so there are two.
 *
 * <ul>
 *   <li><i>Interleaved</i> halves whichever variable has the most weight left. A sum then needs few
 *       states for each bit, however wide its variables are; but the states of all sums multiply.
 *       Small variables in conditions, and small factors, are decided first.
 *   <li><i>In turn</i> decides one variable after another, each near the last. That suits many
 *       constraints over small domains.
 * </ul>
 */
public final class Branching {
  static final Branching NONE = new Branching(Map.of(), Map.of());

  /** A variable with no more values has a branch for each. They fit the bits of an {@code int}. */
  private static final int MOST_VALUES = 32;

  /** A remainder is made for each value of a variable that is decided whole. */
  private static final int MOST_WHOLE = 4096;

  /** Up to so many constraints, or one for so many variables, interleaving is the better guess. */
  private static final int FEW = 4;

  /** More states for one bit are past any budget. */
  private static final int MOST_STATE_BITS = 20;

  private static final int NANOS_PER_VISIT = 30;

  /** The turn of each variable that is decided whole, by index. */
  private final Map<Integer, Integer> turns;

  /** For the others, the bits of the greatest weight. */
  private final Map<Integer, Integer> weights;

  private Branching(Map<Integer, Integer> turns, Map<Integer, Integer> weights) {
    this.turns = turns;
    this.weights = weights;
  }

  /**
   * The orders that may suit a problem, the likelier first; none if it has many long, wide sums.
   */
  public static List<Branching> suiting(Problem problem, Allowance allowance) {
    List<Expr> linking =
        problem.constraints().stream()
            .filter(constraint -> constraint.variables().length > 1)
            .toList();
    if (linking.stream().mapToDouble(Branching::stateBits).sum() > MOST_STATE_BITS) {
      return List.of();
    }
    Map<Integer, Integer> weights = new HashMap<>();
    Set<Expr> leading = new HashSet<>();
    Set<Expr> seen = new HashSet<>();
    for (Expr constraint : linking) {
      survey(
          constraint.isTest() ? constraint.arg(0) : constraint,
          constraint.kind() == Expr.Kind.NONZERO ? MOST_VALUES : 0,
          leading,
          weights,
          seen);
    }
    allowance.spend((long) NANOS_PER_VISIT * seen.size());
    List<Expr> order = nearby(Expr.variablesOf(linking), linking, allowance);
    Branching interleaved = new Branching(turns(order, leading::contains), weights);
    Branching inTurn =
        new Branching(turns(order, variable -> variable.spansAtMost(MOST_WHOLE)), weights);
    if (inTurn.turns.size() == interleaved.turns.size()) {
      return List.of(interleaved);
    }
    return linking.size() <= Math.max(FEW, order.size() / FEW)
        ? List.of(interleaved, inTurn)
        : List.of(inTurn, interleaved);
  }

  /** The position of the next of the open variables, among those that may go first. */
  int next(List<Expr> open, IntPredicate eligible) {
    int best = 0;
    long bestScore = Long.MIN_VALUE;
    for (int position = 0; position < open.size(); position++) {
      Expr variable = open.get(position);
      Integer turn = turns.get(variable.index());
      long score =
          turn != null
              ? Integer.MAX_VALUE - turn
              : variable.high().bitLength() + weights.getOrDefault(variable.index(), 0);
      if (score > bestScore && eligible.test(variable.index())) {
        best = position;
        bestScore = score;
      }
    }
    return best;
  }

  boolean takesValues(Expr variable) {
    return turns.containsKey(variable.index()) && variable.spansAtMost(MOST_VALUES);
  }

  /**
   * The branches of a variable that starts at 0: the values that it has not lost, or its top bit.
   */
  List<Interval> cut(Expr variable, long lost) {
    if (takesValues(variable)) {
      return LongStream.rangeClosed(0, variable.high().longValue())
          .filter(value -> (lost >>> value & 1) == 0)
          .mapToObj(value -> Interval.point(BigInteger.valueOf(value)))
          .toList();
    }
    BigInteger half = ONE.shiftLeft(variable.high().bitLength() - 1);
    return List.of(new Interval(ZERO, half.subtract(ONE)), new Interval(half, variable.high()));
  }

  /** A sum of several wide variables has at least a carry for each. */
  private static double stateBits(Expr constraint) {
    Expr sum = constraint.isTest() ? constraint.arg(0) : constraint;
    long wide =
        IntStream.range(0, sum.addends())
            .mapToObj(sum::addend)
            .filter(addend -> addend.isVariable() && !addend.spansAtMost(MOST_WHOLE))
            .count();
    return wide < 3 ? 0 : Numbers.log2((double) wide);
  }

  /** Notes weights, and that the variables here with at most {@code most} values lead. */
  private static void survey(
      Expr expr, int most, Set<Expr> leading, Map<Integer, Integer> weights, Set<Expr> seen) {
    for (int i = 0; i < expr.addends(); i++) {
      Expr addend = expr.addend(i);
      if (addend.isVariable()) {
        weights.merge(addend.index(), expr.weight(i).abs().bitLength() - 1, Math::max);
        if (addend.spansAtMost(most)) {
          leading.add(addend);
        }
      } else if (seen.add(addend)) {
        for (int arg = 0; arg < addend.arity(); arg++) {
          boolean divides =
              addend.kind() == Expr.Kind.QUOTIENT || addend.kind() == Expr.Kind.REMAINDER;
          boolean scales = addend.kind() == Expr.Kind.PRODUCT || (divides && arg == 1);
          survey(
              addend.arg(arg),
              scales ? MOST_WHOLE : divides ? most : MOST_VALUES,
              leading,
              weights,
              seen);
        }
      }
    }
  }

  /**
   * A hub if there is one, and then always the variable that comes nearest to ending constraints.
   */
  private static List<Expr> nearby(Expr[] variables, List<Expr> constraints, Allowance allowance) {
    Map<Expr, List<Expr>> uses = new LinkedHashMap<>();
    Arrays.stream(variables).forEach(variable -> uses.put(variable, new ArrayList<>()));
    constraints.forEach(
        constraint ->
            Arrays.stream(constraint.variables())
                .forEach(variable -> requireNonNull(uses.get(variable)).add(constraint)));
    double usual = uses.values().stream().mapToInt(List::size).average().orElse(0);
    Map<Expr, Double> pulls = new LinkedHashMap<>();
    uses.forEach(
        (variable, own) -> pulls.put(variable, own.size() > 2 * usual ? (double) own.size() : 0));
    List<Expr> order = new ArrayList<>();
    while (!pulls.isEmpty()) {
      allowance.spend((long) NANOS_PER_VISIT * pulls.size());
      Expr next = Collections.max(pulls.entrySet(), Map.Entry.comparingByValue()).getKey();
      order.add(next);
      pulls.remove(next);
      for (Expr constraint : requireNonNull(uses.get(next))) {
        List<Expr> open = Arrays.stream(constraint.variables()).filter(pulls::containsKey).toList();
        allowance.spend((long) NANOS_PER_VISIT * constraint.variables().length);
        open.forEach(variable -> pulls.merge(variable, 1.0 / open.size(), Double::sum));
      }
    }
    return order;
  }

  private static Map<Integer, Integer> turns(List<Expr> order, Predicate<Expr> whole) {
    Map<Integer, Integer> turns = new HashMap<>();
    order.stream().filter(whole).forEach(variable -> turns.put(variable.index(), turns.size()));
    return turns;
  }
}
