package org.megaspark.chain;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megaspark.algebra.Expr;
import org.megaspark.circuit.Points;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;
import org.megaspark.simplify.Problem;

/**
 * A polytope in <i>cubes</i>: a variable is its low end, plus a cube's number shifted left, plus
 * any low bits. Each inequality is tightened by the most that those bits and the rounding of its
 * weights can add, as in the cube test of Bromberger and Weidenbach. Invariants: every point of a
 * cube that is within all walls is a solution, and no sum over cubes passes 30 bits.
 *
 * @param walls first one for each variable whose slack is its cube's number, then the others
 */
@SuppressWarnings("ArrayRecordComponent") // Spaces are never compared.
record CoarseSpace(int[] variables, long[] lows, int[] shifts, List<Wall> walls) {
  /** A weighted sum of cubes' numbers that may not pass a limit. */
  record Wall(int[] columns, int[] weights, int limit) {
    long slack(long[][] cubes, int row) {
      long slack = limit;
      for (int i = 0; i < columns.length; i++) {
        slack -= weights[i] * cubes[columns[i]][row];
      }
      return slack;
    }
  }

  /** A slack and a change of this size each still differ by less than an {@code int} holds. */
  private static final int SUM_BITS = 30;

  /** A variable has up to 2^24 cubes, which leaves light sums their exact weights. */
  private static final int MOST_CUBE_BITS = 24;

  /** With fewer cubes than 2^12, the last one, which is cut off, would be missed. */
  private static final int LEAST_CUBE_BITS = 12;

  /** Empty unless all constraints are linear inequalities. */
  static Optional<CoarseSpace> of(Problem problem) {
    if (!problem.constraints().stream().allMatch(CoarseSpace::isLinear)) {
      return Optional.empty();
    }
    List<Expr> variables = problem.variables();
    int[] shifts = shifts(problem);
    int[] lasts = new int[shifts.length];
    Arrays.setAll(
        lasts, i -> variables.get(i).range().size().shiftRight(shifts[i]).intValueExact() - 1);
    List<Wall> walls = new ArrayList<>();
    for (int column = 0; column < lasts.length; column++) {
      walls.add(new Wall(new int[] {column}, new int[] {-1}, 0));
    }
    for (int column = 0; column < lasts.length; column++) {
      walls.add(new Wall(new int[] {column}, new int[] {1}, lasts[column]));
    }
    int[] indices = problem.indices();
    for (Expr constraint : problem.constraints()) {
      Optional<Wall> wall = wall(constraint.arg(0), variables, indices, shifts, lasts);
      if (wall.isEmpty()) {
        return Optional.empty();
      }
      walls.add(wall.get());
    }
    long[] lows = variables.stream().mapToLong(variable -> variable.low().longValue()).toArray();
    return Optional.of(new CoarseSpace(indices, lows, shifts, walls));
  }

  int width() {
    return variables.length;
  }

  /** The number of a variable's last cube. */
  int last(int column) {
    return walls.get(width() + column).limit();
  }

  /** The cubes of those of the points whose whole cube is within the walls. */
  Points cubesOf(Points points) {
    long[][] cubes = new long[width()][points.rows()];
    for (int column = 0; column < cubes.length; column++) {
      for (int row = 0; row < points.rows(); row++) {
        cubes[column][row] = (points.columns()[column][row] - lows[column]) >>> shifts[column];
      }
    }
    return new Points(variables, cubes, points.rows())
        .at(
            IntStream.range(0, points.rows())
                .filter(row -> walls.stream().allMatch(wall -> wall.slack(cubes, row) >= 0))
                .toArray());
  }

  void write(Packer out) {
    out.ints(variables)
        .longs(lows)
        .ints(shifts)
        .list(walls, wall -> out.ints(wall.columns).ints(wall.weights).number(wall.limit));
  }

  static CoarseSpace read(Unpacker in) {
    return new CoarseSpace(
        in.ints(),
        in.longs(),
        in.ints(),
        in.list(() -> new Wall(in.ints(), in.ints(), in.integer())));
  }

  private static boolean isLinear(Expr constraint) {
    return constraint.kind() == Expr.Kind.AT_MOST
        && IntStream.range(0, constraint.arg(0).addends())
            .allMatch(i -> constraint.arg(0).addend(i).isVariable());
  }

  /** Wide variables share one shift where they can, since their weights then need no rounding. */
  private static int[] shifts(Problem problem) {
    int weightBits =
        problem.constraints().stream()
            .map(constraint -> constraint.arg(0))
            .mapToInt(
                sum ->
                    IntStream.range(0, sum.addends())
                        .mapToObj(i -> sum.weight(i).abs())
                        .reduce(ZERO, BigInteger::add)
                        .bitLength())
            .max()
            .orElse(0);
    int cubeBits = Math.max(LEAST_CUBE_BITS, Math.min(MOST_CUBE_BITS, SUM_BITS - 1 - weightBits));
    int[] bits =
        problem.variables().stream()
            .mapToInt(variable -> variable.high().subtract(variable.low()).bitLength())
            .toArray();
    int common = Arrays.stream(bits).max().orElseThrow() - cubeBits;
    return Arrays.stream(bits)
        .map(own -> own <= cubeBits ? 0 : Math.min(common, own - LEAST_CUBE_BITS))
        .toArray();
  }

  /** The wall that keeps a sum at or below 0; empty if its rounded weights are too heavy. */
  private static Optional<Wall> wall(
      Expr sum, List<Expr> variables, int[] indices, int[] shifts, int[] lasts) {
    int[] columns = new int[sum.addends()];
    BigInteger[] exact = new BigInteger[columns.length];
    BigInteger span = ZERO;
    for (int i = 0; i < columns.length; i++) {
      columns[i] = Arrays.binarySearch(indices, sum.addend(i).index());
      exact[i] = sum.weight(i).shiftLeft(shifts[columns[i]]);
      span = span.add(exact[i].abs().multiply(BigInteger.valueOf(lasts[columns[i]] + 1L)));
    }
    int scale = Math.max(0, span.bitLength() - (SUM_BITS - 1));
    int[] weights = new int[columns.length];
    BigInteger rest = sum.offset();
    long least = 0;
    long most = 0;
    for (int i = 0; i < columns.length; i++) {
      BigInteger rounded = exact[i].add(ONE.shiftLeft(scale).shiftRight(1)).shiftRight(scale);
      BigInteger error = exact[i].subtract(rounded.shiftLeft(scale));
      BigInteger lowBits = ONE.shiftLeft(shifts[columns[i]]).subtract(ONE);
      long last = lasts[columns[i]];
      rest =
          rest.add(sum.weight(i).multiply(variables.get(columns[i]).low()))
              .add(sum.weight(i).max(ZERO).multiply(lowBits))
              .add(error.max(ZERO).multiply(BigInteger.valueOf(last)));
      weights[i] = rounded.intValueExact();
      least += Math.min(0, weights[i] * last);
      most += Math.max(0, weights[i] * last);
    }
    if (most - least >= 1 << SUM_BITS) {
      return Optional.empty();
    }
    BigInteger limit = rest.negate().shiftRight(scale);
    return Optional.of(
        new Wall(
            columns,
            weights,
            limit.min(BigInteger.valueOf(most)).max(BigInteger.valueOf(least - 1)).intValue()));
  }
}
