package org.megaspark.simplify;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megaspark.algebra.Algebra;
import org.megaspark.algebra.Expr;
import org.megaspark.algebra.Substitution;
import org.megaspark.work.OutOfReach;

/**
 * A problem with the ranges that its constraints imply, and with those constraints simplified. It
 * has the same solutions, less the variables that have turned out to be constants.
 *
 * @param replacements what has become of each variable that changed
 */
public record Tightened(Problem problem, Map<Expr, Expr> replacements) {
  /** Bounds can creep towards each other without end. */
  private static final int MOST_ROUNDS = 6;

  /** A problem that is found to have no solution is {@link OutOfReach}. */
  public static Tightened of(Algebra algebra, Problem problem) {
    List<Expr> now = problem.variables();
    List<Expr> constraints = conjuncts(algebra, problem.constraints());
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Map<Expr, Expr> narrower = narrower(algebra, constraints);
      if (narrower.isEmpty()) {
        break;
      }
      Substitution substitution = new Substitution(algebra, narrower);
      constraints = conjuncts(algebra, substitution.in(constraints));
      now = substitution.in(now);
    }
    Map<Expr, Expr> replacements = new LinkedHashMap<>();
    for (int i = 0; i < now.size(); i++) {
      if (!now.get(i).equals(problem.variables().get(i))) {
        replacements.put(problem.variables().get(i), now.get(i));
      }
    }
    return new Tightened(
        new Problem(now.stream().filter(Expr::isVariable).toList(), constraints), replacements);
  }

  /** Forwards and then backwards, so that a chain in either order takes one round. */
  private static Map<Expr, Expr> narrower(Algebra algebra, List<Expr> constraints) {
    Narrowing narrowing = new Narrowing(algebra.allowance());
    constraints.forEach(narrowing::assume);
    for (int i = constraints.size() - 1; i >= 0 && !narrowing.ranges().isEmpty(); i--) {
      narrowing.assume(constraints.get(i));
    }
    Map<Expr, Expr> narrower = new LinkedHashMap<>();
    narrowing
        .ranges()
        .forEach(
            (variable, range) -> {
              if (range.isEmpty()) {
                throw new OutOfReach("a variable has no value");
              }
              narrower.put(variable, algebra.variable(variable.index(), range));
            });
    return narrower;
  }

  static List<Expr> conjuncts(Algebra algebra, List<Expr> constraints) {
    List<Expr> parts = Conjuncts.of(algebra, constraints);
    if (parts == null) {
      throw new OutOfReach("a constraint is false");
    }
    return parts;
  }
}
