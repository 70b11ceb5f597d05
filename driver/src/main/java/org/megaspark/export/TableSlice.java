package org.megaspark.export;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * The cells of an array or function that are to get a column each, as in {@code grid[0..2][]}.
 *
 * @param ranges those of the first indices, the outermost first; an index with none takes every
 *     value of its sort
 */
public record TableSlice(String name, List<Optional<Range>> ranges) {
  /** The whole numbers from {@code low} to {@code high}, both included. */
  public record Range(BigInteger low, BigInteger high) {
    BigInteger size() {
      return high.subtract(low).add(BigInteger.ONE);
    }

    @Override
    public String toString() {
      return low + ".." + high;
    }
  }
}
