package org.megaspark.chain;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.algebra.Expr;
import org.megaspark.simplify.Problem;
import org.megaspark.widen.Shuffle;

/**
 * The moves that flip bits: for variables under a bitwise operator, where a step changes too many.
 */
final class BitFlips {
  private final int[] indices;
  private final Set<Expr> seen = new HashSet<>();
  private final Map<List<Integer>, Move> moves = new LinkedHashMap<>();
  private final SplittableRandom random;

  private BitFlips(Problem problem, SplittableRandom random) {
    indices = problem.indices();
    this.random = random;
  }

  /** One for each such variable; and for each operator, the same bit on both its sides. */
  static Collection<Move> of(Problem problem, SplittableRandom random) {
    BitFlips flips = new BitFlips(problem, random);
    problem.constraints().forEach(flips::look);
    return flips.moves.values();
  }

  private void look(Expr expr) {
    if (seen.add(expr)) {
      if (expr.kind() == Expr.Kind.BIT_AND || expr.kind() == Expr.Kind.BIT_XOR) {
        Arrays.stream(expr.variables()).forEach(variable -> add(List.of(variable)));
        add(
            Stream.of(expr.arg(0), expr.arg(1))
                .filter(side -> !side.isConstant())
                .map(side -> Shuffle.any(Arrays.asList(side.variables()), random))
                .toList());
      }
      IntStream.range(0, expr.arity()).mapToObj(expr::arg).forEach(this::look);
    }
  }

  private void add(List<Expr> variables) {
    int bits =
        variables.stream()
            .mapToInt(each -> each.high().subtract(each.low()).bitLength())
            .min()
            .orElse(0);
    List<Integer> columns =
        variables.stream()
            .map(each -> Arrays.binarySearch(indices, each.index()))
            .distinct()
            .sorted()
            .toList();
    if (bits > 1 && moves.size() < 4 * indices.length) {
      moves.putIfAbsent(
          columns, Move.of(Move.FLIP, columns.stream().mapToInt(i -> i).toArray()).withBits(bits));
    }
  }
}
