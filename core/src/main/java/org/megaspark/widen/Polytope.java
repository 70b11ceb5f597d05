package org.megaspark.widen;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.megaspark.implicant.Implicant;
import org.megaspark.implicant.Linear;
import org.megaspark.implicant.RowForm;
import org.megaspark.implicant.Unknowns;
import org.megaspark.model.Seed;
import org.megaspark.value.Numbers;

/**
 * An implicant over free coordinates, with the symbols' ranges. Invariant: each integer point that
 * keeps every bound at or below 0 yields a model, and different points yield different rows. A
 * point is an array over all unknowns, of which only the coordinates count.
 */
public final class Polytope {
  /** The bounds that mention one coordinate, and its coefficient in each. */
  public record Column(List<Integer> bounds, List<BigInteger> coefficients) {}

  private final Domain domain;
  private final Unknowns unknowns;
  private final RowForm row;
  private final List<Integer> coordinates;
  private final List<Linear> bounds = new ArrayList<>();
  private final List<Linear> curved = new ArrayList<>();
  private final Map<Integer, List<Linear>> products = new HashMap<>();
  private final Column[] columns;
  private final BigInteger horizon;

  Polytope(Domain domain, Unknowns unknowns, Lattice lattice, List<Linear> all, RowForm row) {
    this.domain = domain;
    this.unknowns = unknowns;
    this.row = row;
    horizon =
        Numbers.mask(
            domain.widths().bits().stream()
                .reduce(Math.max(1, domain.analysis().widestVector()), Math::max));
    int[] unsolved = lattice.unsolved();
    coordinates =
        Arrays.stream(unsolved).filter(unknown -> !unknowns.isProduct(unknown)).boxed().toList();
    Arrays.stream(unsolved)
        .filter(unknowns::isProduct)
        .forEach(
            product ->
                products.put(
                    product, unknowns.factors(product).stream().map(lattice::resolve).toList()));
    all.forEach(bound -> (bound.mentions(unknowns::isProduct) ? curved : bounds).add(bound));
    columns = new Column[unknowns.size()];
    coordinates.forEach(
        coordinate -> columns[coordinate] = new Column(new ArrayList<>(), new ArrayList<>()));
    for (int number = 0; number < bounds.size(); number++) {
      Linear bound = bounds.get(number);
      Integer boxed = number;
      for (int i = 0; i < bound.size(); i++) {
        columns[bound.unknown(i)].bounds().add(boxed);
        columns[bound.unknown(i)].coefficients().add(bound.coefficient(i));
      }
    }
  }

  public static Polytope of(
      Domain domain, Implicant implicant, Basis basis, SplittableRandom random) {
    return new Coordinates(domain, implicant, random).polytope(basis);
  }

  public Domain domain() {
    return domain;
  }

  public List<Integer> coordinates() {
    return coordinates;
  }

  /** Further than any coordinate usefully goes: the span of the widest symbol. */
  public BigInteger horizon() {
    return horizon;
  }

  /** The linear bounds. */
  public List<Linear> bounds() {
    return bounds;
  }

  public Column column(int coordinate) {
    return columns[coordinate];
  }

  /** The point of the seed that the implicant came from. */
  public BigInteger[] origin() {
    BigInteger[] point = new BigInteger[unknowns.size()];
    Arrays.setAll(point, unknowns::value);
    return point;
  }

  /** How far each linear bound is from being broken at a point. */
  public BigInteger[] slacks(BigInteger[] point) {
    BigInteger[] slacks = new BigInteger[bounds.size()];
    Arrays.setAll(slacks, number -> bounds.get(number).valueAt(unknown -> point[unknown]).negate());
    return slacks;
  }

  /** The row at a point. */
  public Seed seed(BigInteger[] point) {
    Map<Integer, BigInteger> known = new HashMap<>();
    return row.at(unknown -> value(unknown, point, known));
  }

  /** The point of a row, if the polytope holds it. */
  public Optional<BigInteger[]> locate(Seed seed) {
    BigInteger[] point = unknowns.valuesIn(seed);
    boolean inside =
        curved.isEmpty()
            && bounds.stream()
                .allMatch(bound -> bound.valueAt(unknown -> point[unknown]).signum() <= 0)
            && seed(point).equals(seed);
    return inside ? Optional.of(point) : Optional.empty();
  }

  /** The bounds that mention a product; only {@link Basis#PRODUCTS} leaves any. */
  List<Linear> curved() {
    return curved;
  }

  /** The factors of a product, over coordinates and other products. */
  List<Linear> factors(int product) {
    return requireNonNull(products.get(product));
  }

  Unknowns unknowns() {
    return unknowns;
  }

  RowForm row() {
    return row;
  }

  private BigInteger value(int unknown, BigInteger[] point, Map<Integer, BigInteger> known) {
    if (!unknowns.isProduct(unknown)) {
      return point[unknown];
    }
    BigInteger product = known.get(unknown);
    if (product == null) {
      product = ONE;
      for (Linear factor : factors(unknown)) {
        product = product.multiply(factor.valueAt(inner -> value(inner, point, known)));
      }
      known.put(unknown, product);
    }
    return product;
  }
}
