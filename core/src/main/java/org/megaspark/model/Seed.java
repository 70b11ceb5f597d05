package org.megaspark.model;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;

/**
 * A model to grow a region around. Where two arrays differ only at an index that the formula never
 * mentions, {@code witnesses} has that index, under the number of their comparison.
 */
public record Seed(Model model, Map<Integer, List<BigInteger>> witnesses) {
  public static Seed of(Model model) {
    return new Seed(model, Map.of());
  }

  /** One argument of a comparison's witness; 0 if it has none. */
  public BigInteger witness(int comparison, int position) {
    List<BigInteger> index = witnesses.get(comparison);
    return index == null ? BigInteger.ZERO : index.get(position);
  }
}
