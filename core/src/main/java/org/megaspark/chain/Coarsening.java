package org.megaspark.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.megaspark.circuit.Points;
import org.megaspark.simplify.Problem;

/** Turns tuned chains into {@link CoarseChains}, where those lose next to no solutions. */
final class Coarsening {
  /** Smaller ranges need the redraws and swaps that only plain chains have. */
  private static final int LEAST_WIDE_VALUES = 1024;

  /** The share of the chains that may be in a cube that crosses a wall. */
  private static final double MOST_LOST = 1.0 / 128;

  /**
   * Chains that began at a seed in a corner may never have left it, and say nothing of the walls.
   * So this share may be lost, if the strides show that the cubes are small.
   */
  private static final double MOST_CORNERED = 0.25;

  /** They are, if a cube's share of each variable's usual stride adds up to no more than this. */
  private static final double SMALL_CUBES = 1.0 / 32;

  /** A stride that changes fewer of the chains is dropped. Each variable needs one of its own. */
  private static final double LEAST_RATE = 0.1;

  /** In walls: from about 50 ns a row, to 200 ns at 35 variables. */
  private static final RowBudget BUDGET = new RowBudget(300, 600, 20);

  private Coarsening() {}

  /** {@code bits} is the estimate of the solutions. */
  static Optional<CoarseChains> of(Problem problem, Tuner tuner, double bits) {
    long wide =
        problem.variables().stream().filter(each -> !each.spansAtMost(LEAST_WIDE_VALUES)).count();
    return 2 * wide < problem.variables().size()
        ? Optional.empty()
        : CoarseSpace.of(problem).flatMap(space -> within(space, tuner, bits));
  }

  private static Optional<CoarseChains> within(CoarseSpace space, Tuner tuner, double bits) {
    Points states = tuner.population.states();
    Points starts = space.cubesOf(states);
    double lost = 1 - (double) starts.rows() / states.rows();
    List<CubeStride> strides = new ArrayList<>();
    double[] cubeShares = new double[space.width()];
    Arrays.fill(cubeShares, Double.POSITIVE_INFINITY);
    double changes = 0;
    for (int i = 0; i < tuner.moves.size(); i++) {
      int[] columns = tuner.moves.get(i).columns();
      Optional<CubeStride> stride =
          tuner.rates[i] < LEAST_RATE ? Optional.empty() : CubeStride.of(tuner.moves.get(i), space);
      if (stride.isPresent()) {
        strides.add(stride.get());
        changes += tuner.rates[i] * Math.min(2, columns.length);
        if (columns.length == 1) {
          cubeShares[columns[0]] =
              space.shifts()[columns[0]] == 0 ? 0 : Math.scalb(1.0, -stride.get().bits());
        }
      }
    }
    double cubeShare = Arrays.stream(cubeShares).sum();
    boolean eachMoves = Double.isFinite(cubeShare);
    if (!eachMoves || lost > (cubeShare <= SMALL_CUBES ? MOST_CORNERED : MOST_LOST)) {
      return Optional.empty();
    }
    double sweeps =
        BUDGET.sweeps(space.width(), changes, strides.stream().mapToDouble(CubeStride::cost).sum());
    return Optional.of(
        new CoarseChains(space, strides, (int) Math.ceil(sweeps * strides.size()), starts, bits));
  }
}
