package org.megaspark.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.megaspark.algebra.Algebra;
import org.megaspark.algebra.Expr;
import org.megaspark.algebra.Substitution;
import org.megaspark.region.Interval;
import org.megaspark.simplify.Problem;
import org.megaspark.work.Allowance;
import org.megaspark.work.OutOfReach;

/**
 * Compiles a problem to a counted diagram, top down, as d4 and KUS do for clauses: branch,
 * simplify, split into components, and share equal remainders. A remainder is what is left of the
 * constraints, over variables that are shifted to start at 0, with the values that small ones have
 * lost. So two assignments with the same partial sums, or with the same values taken, meet in one
 * node. Invariant: paths and solutions are one to one.
 *
 * <p>What a broken-off attempt has compiled serves the next.
 */
public final class Counter {
  /** The node budget: the most remainders that one problem may have. */
  private static final int MOST_NODES = 200_000;

  private static final int NANOS_PER_BRANCH = 600;
  private static final int NANOS_PER_SPLIT = 3000;
  private static final int NANOS_PER_CONSTRAINT = 25;

  private final Algebra algebra;
  private final Problem original;
  private final IntPredicate compared;
  private final Restrictions restrictions;
  private final Substitution fromZero;
  private final List<Expr> variables = new ArrayList<>();
  private final Map<Remainder.Key, Optional<Node>> known = new HashMap<>();
  private Branching branching = Branching.NONE;
  private Forecast forecast;

  /** Variables that are not compared are drawn evenly too, but tell no solutions apart. */
  public Counter(Problem problem, IntPredicate compared, Allowance allowance) {
    algebra = new Algebra(allowance);
    original = problem;
    this.compared = compared;
    restrictions = new Restrictions(algebra);
    Map<Expr, Expr> shifts = new HashMap<>();
    for (Expr variable : problem.variables()) {
      Expr shifted = restrictions.below(variable, variable.range());
      variables.add(shifted);
      shifts.put(variable, algebra.plus(shifted, variable.low()));
    }
    fromZero = new Substitution(algebra, shifts);
    forecast = new Forecast(variables, allowance);
  }

  /**
   * The diagram of some of the problem's constraints, over all its variables. It is {@link
   * OutOfReach} if they have no solution.
   */
  public Diagram count(List<Expr> constraints, Branching order) {
    branching = order;
    forecast = new Forecast(variables, algebra.allowance());
    Node root =
        compile(
            new Remainder(variables, new long[variables.size()], fromZero.in(constraints)), true);
    if (root == null) {
      throw new OutOfReach("there is no solution");
    }
    long[] lows =
        original.variables().stream().mapToLong(variable -> variable.low().longValue()).toArray();
    return Diagram.of(root, original.indices(), lows, algebra.allowance());
  }

  /** A hopeful guess at all the work of the count that has just been broken off. */
  public double forecast() {
    return forecast.work();
  }

  /** Null if there is no solution. {@code counted} is false under a hidden node. */
  private @Nullable Node compile(@Nullable Remainder whole, boolean counted) {
    if (whole == null) {
      return null;
    }
    algebra.allowance().spend(NANOS_PER_BRANCH + price(whole));
    Map<Expr, Interval> forced = new LinkedHashMap<>();
    Remainder rest = restrictions.propagate(whole, branching, forced);
    if (rest == null) {
      return null;
    } else if (forced.isEmpty()) {
      return split(rest, counted);
    }
    Node node = compile(restrictions.within(rest, forced), counted);
    for (Map.Entry<Expr, Interval> each : forced.entrySet()) {
      node =
          node == null
              ? null
              : node.shifted(each.getKey().index(), each.getValue().low().longValue());
    }
    return node;
  }

  private @Nullable Node split(Remainder whole, boolean counted) {
    // Most remainders are one component that has been met before, which spares the splitting.
    Optional<Node> met = known.get(whole.key());
    if (met != null && !(counted && isHidden(whole))) {
      return met.orElse(null);
    }
    algebra.allowance().spend(NANOS_PER_SPLIT + price(whole));
    List<Node> parts = new ArrayList<>();
    for (Remainder component : whole.components()) {
      boolean hides = counted && isHidden(component);
      Node part = component(component, counted && !hides);
      if (part == null) {
        return null;
      }
      parts.add(hides ? part.hidden() : part);
    }
    return Node.product(parts);
  }

  private boolean isHidden(Remainder remainder) {
    for (int i = 0; i < remainder.variables().size(); i++) {
      if (compared.test(remainder.variables().get(i).index())) {
        return false;
      }
    }
    return true;
  }

  private static long price(Remainder remainder) {
    return (long) NANOS_PER_CONSTRAINT
        * (remainder.constraints().size() + remainder.variables().size());
  }

  private @Nullable Node component(Remainder component, boolean counted) {
    Remainder.Key key = component.key();
    Optional<Node> node = known.get(key);
    if (node == null) {
      if (known.size() >= MOST_NODES) {
        throw new OutOfReach("the diagram has too many nodes");
      }
      Expr first = component.variables().get(0);
      boolean isFree = component.constraints().isEmpty() && component.lost()[0] == 0;
      node =
          Optional.ofNullable(
              isFree
                  ? Node.range(first.index(), first.range().size())
                  : branch(component, counted));
      known.put(key, node);
      if (node.isPresent()) {
        forecast.finished(component.variables());
      }
    }
    return node.orElse(null);
  }

  private @Nullable Node branch(Remainder component, boolean counted) {
    int position = branching.next(component.variables(), counted ? compared : index -> true);
    Expr variable = component.variables().get(position);
    List<Interval> ranges = branching.cut(variable, component.lost()[position]);
    long[] addends = new long[ranges.size()];
    List<Node> children = new ArrayList<>();
    for (Interval range : ranges) {
      Node child = compile(restrictions.within(component, Map.of(variable, range)), counted);
      if (child != null) {
        boolean merges = child.shifts(variable.index());
        addends[children.size()] = range.low().longValue() + (merges ? child.addends()[0] : 0);
        children.add(merges ? child.children().get(0) : child);
      }
    }
    return children.isEmpty()
        ? null
        : Node.choice(variable.index(), Arrays.copyOf(addends, children.size()), children);
  }
}
