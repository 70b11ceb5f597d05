package org.megaspark.widen;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.megaspark.implicant.Linear;
import org.megaspark.implicant.Unknowns;

/**
 * The paper's rules for a product in an inequality: the factors keep their signs, and move only the
 * way that lowers the product's share of the sum. A factor that is 0 has no sign; it is pinned,
 * which frees the others.
 */
final class ProductRule {
  private final Unknowns unknowns;
  private final List<Linear> linear = new ArrayList<>();
  private final Set<List<Integer>> applied = new HashSet<>();

  private ProductRule(Unknowns unknowns) {
    this.unknowns = unknowns;
  }

  /** Bounds with no products that hold at the seed and imply the given ones. */
  static List<Linear> apply(Unknowns unknowns, List<Linear> bounds) {
    ProductRule rule = new ProductRule(unknowns);
    bounds.forEach(rule::atMostZero);
    return rule.linear;
  }

  private void atMostZero(Linear bound) {
    for (int i = 0; i < bound.size(); i++) {
      int sign = bound.coefficient(i).signum();
      if (unknowns.isProduct(bound.unknown(i)) && applied.add(List.of(bound.unknown(i), sign))) {
        neverRises(bound.unknown(i), sign);
      }
    }
    linear.add(
        bound.substitute(unknowns::isProduct, product -> Linear.constant(unknowns.value(product))));
  }

  /** Keeps {@code sign} times the product at or below its value at the seed. */
  private void neverRises(int product, int sign) {
    int share = sign * unknowns.value(product).signum();
    for (Linear factor : unknowns.factors(product)) {
      int factorSign = unknowns.value(factor).signum();
      Linear magnitude = factorSign < 0 ? factor.negate() : factor;
      if (share < 0) {
        atMostZero(unknowns.pinned(magnitude).negate());
      } else if (share > 0 || factorSign == 0) {
        atMostZero(unknowns.pinned(magnitude));
        atMostZero(magnitude.negate());
        if (share == 0) {
          return;
        }
      }
    }
  }
}
