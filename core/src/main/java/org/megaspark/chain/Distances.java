package org.megaspark.chain;

import static java.math.BigInteger.ONE;

import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.algebra.Algebra;
import org.megaspark.algebra.Expr;
import org.megaspark.region.Interval;
import org.megaspark.simplify.Problem;

/**
 * How far a truth is from holding, as search-based testing measures it (Korel; Tracey and others).
 * A connective alone only says yes or no, which gives {@link Splitting} no way towards a narrow
 * branch. Invariant: a distance is 0 where its truth holds, and positive elsewhere.
 */
final class Distances {
  private static final int MOST_DEPTH = 4;

  private final Algebra algebra;

  private Distances(Algebra algebra) {
    this.algebra = algebra;
  }

  /** The same solutions, with each connective at the top replaced by a bound on its distance. */
  static Problem graded(Problem problem, Algebra algebra) {
    Distances distances = new Distances(algebra);
    return new Problem(
        problem.variables(),
        problem.constraints().stream()
            .map(
                truth ->
                    truth.isTest() && !isConnective(truth)
                        ? truth
                        : algebra.atMost(distances.of(truth, 0)))
            .toList());
  }

  private static boolean isConnective(Expr test) {
    Expr sum = test.arg(0);
    return test.kind() == Expr.Kind.AT_MOST
        && IntStream.range(0, sum.addends())
            .allMatch(i -> sum.addend(i).range().equals(Interval.BIT));
  }

  private Expr of(Expr truth, int depth) {
    Expr distance = depth > MOST_DEPTH ? algebra.not(truth) : graded(truth, depth + 1);
    return distance.fitsLong() ? distance : algebra.not(truth);
  }

  private Expr graded(Expr truth, int depth) {
    if (truth.kind() == Expr.Kind.CHOICE) {
      return algebra.choice(truth.arg(0), of(truth.arg(1), depth), of(truth.arg(2), depth));
    } else if (!truth.isTest() || truth.kind() == Expr.Kind.NONZERO) {
      return algebra.not(truth);
    }
    Expr sum = truth.arg(0);
    if (!isConnective(truth)) {
      Expr below =
          truth.kind() == Expr.Kind.IS_ZERO
              ? algebra.times(ONE.negate(), sum)
              : algebra.truth(false);
      return algebra.choice(algebra.atMost(sum), below, sum);
    }
    List<Expr> members =
        IntStream.range(0, sum.addends())
            .mapToObj(
                i ->
                    of(
                        sum.weight(i).signum() < 0 ? sum.addend(i) : algebra.not(sum.addend(i)),
                        depth))
            .toList();
    if (sum.low().signum() == 0) {
      return members.stream()
          .reduce((left, right) -> algebra.sum().add(left).add(right).build())
          .orElseThrow();
    }
    return sum.high().equals(ONE)
        ? members.stream()
            .reduce(
                (left, right) ->
                    algebra.choice(algebra.atMost(algebra.minus(left, right)), left, right))
            .orElseThrow()
        : algebra.not(truth);
  }
}
