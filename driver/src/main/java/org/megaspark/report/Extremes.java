package org.megaspark.report;

import org.megaspark.value.Ratio;
import org.megaspark.value.Value;

/** The least and the greatest of some scalars of one sort. */
record Extremes(Value low, Value high) {
  static int compare(Value left, Value right) {
    return left instanceof Ratio ratio
        ? ratio.compareTo(right.ratio())
        : left.number().compareTo(right.number());
  }

  Extremes including(Value value) {
    if (compare(value, low) < 0) {
      return new Extremes(value, high);
    }
    return compare(value, high) > 0 ? new Extremes(low, value) : this;
  }
}
