package org.megaspark.term;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * The sort of a term or symbol: a scalar, or a table from scalars to a scalar. Code that differs by
 * sort switches on the {@link #kind}, with no default, so that the compiler lists what a new sort
 * lacks.
 */
public abstract sealed class Sort {
  /** One for each subclass. */
  public enum Kind {
    BOOL,
    INT,
    BIT_VECTOR,
    ARRAY,
    /** Unlike an array it is no term, and can only be applied. */
    FUNCTION
  }

  public static final Sort BOOL = new Bool();
  public static final Sort INT = new Int();

  private Sort() {}

  /** Its values are the natural numbers of up to so many bits, which must be 1 or more. */
  public static Sort bitVector(int width) {
    return new BitVector(width);
  }

  public static Sort array(List<Sort> indices, Sort cell) {
    return new Array(indices, cell);
  }

  public static Sort function(List<Sort> arguments, Sort result) {
    return new Function(arguments, result);
  }

  public abstract Kind kind();

  /** The sort in SMT-LIB; a function's as in its declaration, {@code (Int Int) Bool}. */
  @Override
  public abstract String toString();

  /** The sorts of a table's key; a scalar has none. */
  public List<Sort> arguments() {
    return List.of();
  }

  /** The sort of a table's cells; for a scalar, itself. */
  public Sort value() {
    return this;
  }

  /** The bits of a bit-vector; 0 for any other sort. */
  public int width() {
    return 0;
  }

  public final boolean isBitVector() {
    return this instanceof BitVector;
  }

  /** The sorts of a table's key and then of its cells; for a scalar, just itself. */
  public final List<Sort> scalars() {
    return Stream.concat(arguments().stream(), Stream.of(value())).toList();
  }

  public final boolean isBool() {
    return this instanceof Bool;
  }

  public final boolean isInt() {
    return this instanceof Int;
  }

  public final boolean isTable() {
    return this instanceof Mapping;
  }

  /** False, 0, or the table of those: what a symbol is where nothing says otherwise. */
  public final Value zero() {
    return switch (kind()) {
      case BOOL, INT, BIT_VECTOR -> Value.of(0);
      case ARRAY, FUNCTION -> Table.constant(value().zero());
    };
  }

  /** Whether a table of this sort has no more keys than this many. */
  public final boolean isCoveredBy(int keys) {
    return arguments().stream().mapToDouble(Sort::size).reduce(1, (left, right) -> left * right)
        <= keys;
  }

  /**
   * Whether two values of this sort are equal. Where entries cover every key, no default counts.
   */
  public final boolean same(Value left, Value right) {
    if (!isTable() || left.table().fallback().equals(right.table().fallback())) {
      return left.equals(right);
    } else if (!isCoveredBy(left.table().entries().size() + right.table().entries().size())) {
      return false;
    }
    Set<List<BigInteger>> keys = new HashSet<>(left.table().entries().keySet());
    keys.addAll(right.table().entries().keySet());
    return isCoveredBy(keys.size())
        && keys.stream().allMatch(key -> value().same(left.table().at(key), right.table().at(key)));
  }

  private double size() {
    return switch (kind()) {
      case BOOL -> 2;
      case INT -> Double.POSITIVE_INFINITY;
      case BIT_VECTOR -> Math.scalb(1.0, width());
      case ARRAY, FUNCTION -> throw new IllegalStateException("Not the sort of a key: " + this);
    };
  }

  private static final class Bool extends Sort {
    @Override
    public Kind kind() {
      return Kind.BOOL;
    }

    @Override
    public String toString() {
      return "Bool";
    }
  }

  private static final class Int extends Sort {
    @Override
    public Kind kind() {
      return Kind.INT;
    }

    @Override
    public String toString() {
      return "Int";
    }
  }

  private static final class BitVector extends Sort {
    private final int width;

    private BitVector(int width) {
      this.width = width;
    }

    @Override
    public Kind kind() {
      return Kind.BIT_VECTOR;
    }

    @Override
    public int width() {
      return width;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof BitVector vector && width == vector.width;
    }

    @Override
    public int hashCode() {
      return width;
    }

    @Override
    public String toString() {
      return "(_ BitVec " + width + ")";
    }
  }

  private abstract static sealed class Mapping extends Sort {
    private final List<Sort> arguments;
    private final Sort value;

    private Mapping(List<Sort> arguments, Sort value) {
      if (arguments.isEmpty() || arguments.stream().anyMatch(Sort::isTable) || value.isTable()) {
        throw new IllegalArgumentException(
            "Invalid sort: a table from " + arguments + " to " + value);
      }
      this.arguments = List.copyOf(arguments);
      this.value = value;
    }

    @Override
    public List<Sort> arguments() {
      return arguments;
    }

    @Override
    public Sort value() {
      return value;
    }

    String argumentsText() {
      return arguments.stream().map(Sort::toString).collect(Collectors.joining(" "));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Mapping table
          && kind() == table.kind()
          && arguments.equals(table.arguments)
          && value.equals(table.value);
    }

    @Override
    public int hashCode() {
      return Objects.hash(kind(), arguments, value);
    }
  }

  private static final class Array extends Mapping {
    private Array(List<Sort> indices, Sort cell) {
      super(indices, cell);
    }

    @Override
    public Kind kind() {
      return Kind.ARRAY;
    }

    @Override
    public String toString() {
      return "(Array " + argumentsText() + " " + value() + ")";
    }
  }

  private static final class Function extends Mapping {
    private Function(List<Sort> arguments, Sort result) {
      super(arguments, result);
    }

    @Override
    public Kind kind() {
      return Kind.FUNCTION;
    }

    @Override
    public String toString() {
      return "(" + argumentsText() + ") " + value();
    }
  }
}
