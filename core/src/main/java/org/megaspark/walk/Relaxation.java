package org.megaspark.walk;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.implicant.Linear;

/**
 * Solves linear inequalities over the reals, roughly and fast: Newton's method on the sum of their
 * squared violations, in floating point. An exact simplex spends seconds on the huge fractions of a
 * dense system. Nothing rests on the result being right: whatever is rounded from it gets checked.
 */
final class Relaxation {
  /** The cost of a step is cubic in the unknowns. */
  static final int MOST_UNKNOWNS = 400;

  /** Only a guard against a solve that creeps: one that stops gaining ends by itself. */
  private static final int MOST_STEPS = 60;

  /** A few hundred times the precision of a double: enough to keep a pivot from being 0. */
  private static final double RIDGE = 1e-13;

  /** A loss this small leaves every violation under 10^-7, far below what rounding changes. */
  private static final double SOLVED = 1e-14;

  /** A step that is so short, or gains so small a share of the loss, is no progress. */
  private static final double NEGLIGIBLE = 1e-9;

  private final int[] unknowns;
  private final int[][] columns;
  private final double[][] rows;
  private final double[] norms;
  private long flops;

  /** The forms' offsets are ignored: {@link #solve} takes its own. */
  Relaxation(List<Linear> forms) {
    unknowns = unknownsOf(forms);
    columns = new int[forms.size()][];
    rows = new double[forms.size()][];
    norms = new double[forms.size()];
    for (int i = 0; i < rows.length; i++) {
      Linear form = forms.get(i);
      double[] row =
          IntStream.range(0, form.size())
              .mapToDouble(j -> form.coefficient(j).doubleValue())
              .toArray();
      double norm = Math.sqrt(Arrays.stream(row).map(value -> value * value).sum());
      columns[i] =
          IntStream.range(0, form.size())
              .map(j -> Arrays.binarySearch(unknowns, form.unknown(j)))
              .toArray();
      rows[i] = Arrays.stream(row).map(value -> value / norm).toArray();
      norms[i] = norm;
    }
  }

  static int[] unknownsOf(List<Linear> forms) {
    return forms.stream()
        .flatMapToInt(form -> IntStream.range(0, form.size()).map(form::unknown))
        .distinct()
        .sorted()
        .toArray();
  }

  double norm(int form) {
    return norms[form];
  }

  /** The floating-point operations so far. */
  long flops() {
    return flops;
  }

  /** A point where each form plus its offset is at most 0; or else the least violation. */
  double[] solve(double[] offsets) {
    double[] point = new double[unknowns.length];
    double loss = loss(point, offsets);
    for (int step = 0; step < MOST_STEPS && loss > SOLVED; step++) {
      double[] direction = newton(point, offsets);
      double[] next = point.clone();
      double nextLoss = Double.POSITIVE_INFINITY;
      for (double length = 1; !(nextLoss < loss) && length > NEGLIGIBLE; length /= 2) {
        for (int j = 0; j < next.length; j++) {
          next[j] = point[j] - length * direction[j];
        }
        nextLoss = loss(next, offsets);
      }
      if (!(nextLoss < loss * (1 - NEGLIGIBLE))) {
        break;
      }
      point = next;
      loss = nextLoss;
    }
    return point;
  }

  /** The distance by which a point breaks a form; negative if it has room. */
  double excess(int form, double[] point, double[] offsets) {
    double excess = offsets[form] / norms[form];
    for (int j = 0; j < rows[form].length; j++) {
      excess += rows[form][j] * point[columns[form][j]];
    }
    flops += rows[form].length;
    return excess;
  }

  /** The integer point nearest a multiple of this one, as the coefficients of a form. */
  Linear rounded(double[] point, double scale) {
    Linear.Builder rounded = new Linear.Builder();
    for (int j = 0; j < point.length; j++) {
      rounded.add(BigInteger.valueOf(Math.round(point[j] * scale)), unknowns[j]);
    }
    return rounded.build();
  }

  private double loss(double[] point, double[] offsets) {
    double loss = 0;
    for (int i = 0; i < rows.length; i++) {
      double excess = Math.max(0, excess(i, point, offsets));
      loss += excess * excess;
    }
    return loss;
  }

  private double[] newton(double[] point, double[] offsets) {
    double[][] hessian = new double[point.length][];
    Arrays.setAll(hessian, j -> new double[j + 1]);
    double[] gradient = new double[point.length];
    for (int i = 0; i < rows.length; i++) {
      double excess = excess(i, point, offsets);
      for (int j = 0; excess > 0 && j < rows[i].length; j++) {
        gradient[columns[i][j]] += excess * rows[i][j];
        for (int k = 0; k <= j; k++) {
          hessian[columns[i][j]][columns[i][k]] += rows[i][j] * rows[i][k];
        }
        flops += j;
      }
    }
    return cholesky(hessian, gradient);
  }

  /** Solves a system given by its lower triangle, in place. The ridge makes a singular one do. */
  private double[] cholesky(double[][] lower, double[] right) {
    int size = right.length;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = lower[i][j];
        for (int k = 0; k < j; k++) {
          rest -= lower[i][k] * lower[j][k];
        }
        lower[i][j] = i == j ? Math.sqrt(Math.max(rest, 0) + RIDGE * size) : rest / lower[j][j];
        right[i] = i == j ? right[i] / lower[i][i] : right[i] - lower[i][j] * right[j];
      }
    }
    for (int i = size - 1; i >= 0; i--) {
      right[i] /= lower[i][i];
      for (int j = 0; j < i; j++) {
        right[j] -= lower[i][j] * right[i];
      }
    }
    flops += (long) size * size * size / 6;
    return right;
  }
}
