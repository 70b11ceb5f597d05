package org.megaspark.ladder;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.megaspark.algebra.Algebra;
import org.megaspark.algebra.Expr;
import org.megaspark.count.Tally;
import org.megaspark.diagram.Branching;
import org.megaspark.diagram.Counter;
import org.megaspark.rung.Rung;
import org.megaspark.simplify.Problem;
import org.megaspark.simplify.Reduction;
import org.megaspark.work.Allowance;
import org.megaspark.work.OutOfReach;

/**
 * Counts a problem that is known to have a solution. Where no diagram takes all constraints of a
 * component, one that takes some of them is an upper bound.
 */
public final class Reckoner {
  /**
   * An upper bound gets one part in so many of a component's work, and no more than about two
   * seconds.
   */
  private static final int BOUNDING_SHARE = 8;

  private static final long MOST_BOUNDING_WORK = 2_000_000;

  /** So many constraints that the diagram cannot take end the search for a closer bound. */
  private static final int MOST_FAILURES = 6;

  /** A first try gets one part in so many of the work, and no more than some tenths of a second. */
  private static final int GLANCE_SHARE = 24;

  private static final long LONGEST_GLANCE = 200_000;

  /** A count goes on unless its forecast is so many times the work. */
  private static final int HOPE = 30;

  private final Algebra algebra;
  private final Allowance allowance;
  private final IntPredicate compared;

  public Reckoner(Algebra algebra, IntPredicate compared) {
    this.algebra = algebra;
    this.compared = compared;
    allowance = algebra.allowance();
  }

  /** The combinations of the compared variables. It may take all the work that is left. */
  public Tally tally(Problem problem) {
    List<Problem> open =
        new ArrayList<>(Reduction.light(algebra, problem, compared).problem().components());
    open.removeIf(component -> Arrays.stream(component.indices()).noneMatch(compared));
    open.sort(Comparator.comparingInt(component -> component.constraints().size()));
    Tally tally = Tally.exactly(ONE);
    for (int i = 0; i < open.size(); i++) {
      Problem component = open.get(i);
      long work = allowance.left() / (open.size() - i);
      long bounding = Math.min(MOST_BOUNDING_WORK, work / BOUNDING_SHARE);
      tally =
          tally.times(
              allowance
                  .attempt(work - bounding, () -> count(component))
                  .map(Tally::exactly)
                  .orElseGet(() -> new Tally(ONE, bound(component, bounding))));
    }
    return tally;
  }

  /**
   * Solving the equalities helps some diagrams and harms others, and it knows no hidden variables.
   */
  private BigInteger count(Problem problem) {
    long glance = Math.min(LONGEST_GLANCE, allowance.left() / GLANCE_SHARE);
    Counting plain = new Counting(problem, compared, allowance);
    Optional<Rung> diagram = plain.glance(glance).or(() -> plain.glance(glance));
    if (diagram.isEmpty() && Arrays.stream(problem.indices()).allMatch(compared)) {
      Reduction solved = Reduction.thorough(algebra, problem);
      if (!solved.definitions().isEmpty()) {
        Counting other = new Counting(solved.problem(), variable -> true, allowance);
        diagram =
            other
                .glance(glance)
                .or(() -> other.glance(glance))
                .or(() -> other.finish(allowance.left() / 2, HOPE));
      }
    }
    return diagram
        .or(() -> plain.finish(allowance.left(), HOPE))
        .map(Rung::count)
        .orElseThrow(() -> new OutOfReach("no diagram takes a component"));
  }

  private BigInteger bound(Problem problem, long work) {
    BigInteger most =
        problem.variables().stream()
            .filter(variable -> compared.test(variable.index()))
            .map(variable -> variable.range().size())
            .reduce(ONE, BigInteger::multiply);
    long end = allowance.work() + work;
    Optional<Counter> counter =
        allowance.attempt(work, () -> new Counter(problem, compared, allowance));
    List<Expr> taken = new ArrayList<>();
    int failures = 0;
    for (Expr constraint :
        problem.constraints().stream()
            .sorted(Comparator.comparingInt(each -> each.variables().length))
            .toList()) {
      if (counter.isEmpty() || failures == MOST_FAILURES) {
        break;
      }
      taken.add(constraint);
      Optional<BigInteger> count =
          allowance.attempt(
              (end - allowance.work()) / 3,
              () -> relaxed(counter.get(), new Problem(problem.variables(), taken)));
      if (count.isPresent()) {
        most = most.min(count.get());
      } else {
        taken.remove(taken.size() - 1);
        failures++;
      }
    }
    return most;
  }

  private BigInteger relaxed(Counter counter, Problem some) {
    Branching order =
        Branching.suiting(some, allowance).stream()
            .findFirst()
            .orElseThrow(() -> new OutOfReach("no order suits"));
    return counter.count(some.constraints(), order).count();
  }
}
