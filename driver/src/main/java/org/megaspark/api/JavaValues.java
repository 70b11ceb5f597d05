package org.megaspark.api;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.megaspark.term.Sort;
import org.megaspark.value.Ratio;
import org.megaspark.value.Value;

/** The Java class of each sort's values, and the way there and back. */
final class JavaValues {
  private JavaValues() {}

  static Object of(Sort sort, Value value) {
    return switch (sort.kind()) {
      case BOOL -> value.number().signum() != 0;
      case INT, BIT_VECTOR -> value.number();
      case ENUMERATION -> sort.constructors().get(value.number().intValueExact());
      case DECLARED -> value.number().longValueExact();
      case REAL -> new Fraction(value.ratio().numerator(), value.ratio().denominator());
      case ARRAY, FUNCTION -> new Mapping(sort, value.table());
    };
  }

  /** Whether it is the sort of a {@link Table}: a flat one of Bools, Ints and bit-vectors. */
  static boolean isOfIntegers(Sort sort) {
    return sort.isTable()
        && !sort.isNested()
        && sort.scalars().stream().noneMatch(part -> part.isReal() || part.isNumbered());
  }

  static Table ofIntegers(Sort sort, org.megaspark.value.Table table) {
    SortedMap<List<BigInteger>, BigInteger> entries = new TreeMap<>(table.entries().comparator());
    table.entries().forEach((key, cell) -> entries.put(key, cell.number()));
    return new Table(
        sort.arguments().size(),
        table.fallback().number(),
        Collections.unmodifiableSortedMap(entries));
  }

  /** The scalar of this sort that a caller means; empty if the object is none. */
  static Optional<Value> scalar(Sort sort, Object given) {
    return switch (sort.kind()) {
      case BOOL -> given instanceof Boolean truth ? Optional.of(Value.of(truth)) : Optional.empty();
      case INT -> whole(given).map(Value::of);
      case BIT_VECTOR -> natural(given, sort.width());
      case DECLARED -> natural(given, Long.SIZE - 1);
      case ENUMERATION ->
          given instanceof String name && sort.constructors().contains(name)
              ? Optional.of(Value.of(sort.constructors().indexOf(name)))
              : Optional.empty();
      case REAL ->
          given instanceof Fraction fraction
              ? Optional.of(fraction.ratio())
              : whole(given).map(Ratio::of);
      case ARRAY, FUNCTION -> Optional.empty();
    };
  }

  private static Optional<Value> natural(Object given, int bits) {
    return whole(given)
        .filter(number -> number.signum() >= 0 && number.bitLength() <= bits)
        .map(Value::of);
  }

  private static Optional<BigInteger> whole(Object given) {
    if (given instanceof Integer || given instanceof Long) {
      return Optional.of(BigInteger.valueOf(((Number) given).longValue()));
    }
    return given instanceof BigInteger number ? Optional.of(number) : Optional.empty();
  }
}
