package org.megaspark.term;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.value.Ratio;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * The sort of a term or symbol: a scalar, or a table from scalars to a scalar or an array. Code
 * that differs by sort switches on the {@link #kind}, with no default, so that the compiler lists
 * what a new sort lacks.
 */
public abstract sealed class Sort {
  /** One for each subclass. */
  public enum Kind {
    BOOL,
    INT,
    BIT_VECTOR,
    ENUMERATION,
    /** One of {@code declare-sort}. */
    DECLARED,
    REAL,
    ARRAY,
    /** Unlike an array it is no term, and can only be applied. */
    FUNCTION
  }

  public static final Sort BOOL = new Bool();
  public static final Sort INT = new Int();

  public static final Sort REAL = new Real();

  private Sort() {}

  /** Its values are the positions of its constructors, of which there is at least one. */
  public static Sort enumeration(String name, List<String> constructors) {
    return new Elements(Kind.ENUMERATION, name, constructors, constructors.size());
  }

  /** Its values are the natural numbers that a {@code long} holds. They can only be compared. */
  public static Sort declared(String name) {
    return declared(name, Long.MAX_VALUE);
  }

  /** A declared sort that is cut to its first elements. */
  public static Sort declared(String name, long elements) {
    return new Elements(Kind.DECLARED, name, List.of(), elements);
  }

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

  /** The name of an enumeration or a declared sort, without quotes; empty for any other. */
  public String name() {
    return "";
  }

  /** Those of an enumeration, in order; none for any other sort. */
  public List<String> constructors() {
    return List.of();
  }

  /** How many values a sort has that {@link #isNumbered}; 0 for any other. */
  public long elements() {
    return 0;
  }

  /** Whether it is an enumeration or a declared sort, whose values are numbered from 0. */
  public final boolean isNumbered() {
    return this instanceof Elements;
  }

  public final boolean isEnumeration() {
    return kind() == Kind.ENUMERATION;
  }

  public final boolean isDeclared() {
    return kind() == Kind.DECLARED;
  }

  /** Whether it is numbered, and ends before a {@code long} does. */
  public final boolean hasFewElements() {
    return isNumbered() && elements() < Long.MAX_VALUE;
  }

  /** Whether linear forms and Z3 take its terms as Ints. */
  public final boolean isIntLike() {
    return isInt() || isNumbered();
  }

  public final boolean isReal() {
    return this instanceof Real;
  }

  /** Whether it is a table of arrays. */
  public final boolean isNested() {
    return value().isTable();
  }

  /** The sort of the innermost cells; for a scalar, itself. */
  public final Sort innermost() {
    return isTable() ? value().innermost() : this;
  }

  /** The scalar of this sort that has this {@link Value#key}. */
  public final Value ofKey(BigInteger key) {
    return isReal() ? Ratio.ofKey(key) : Value.of(key);
  }

  /** A table's keys by the values of their arguments, ascending. */
  public final Comparator<List<BigInteger>> keyOrder() {
    return TableComparison.keyOrder(this);
  }

  public final boolean isBitVector() {
    return this instanceof BitVector;
  }

  /**
   * The sorts of a table's keys, the outermost first, and then of its innermost cells; for a
   * scalar, just itself.
   */
  public final List<Sort> scalars() {
    return isTable()
        ? Stream.concat(arguments().stream(), value().scalars().stream()).toList()
        : List.of(this);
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

  /**
   * False, 0, the first element, or the table of those: what a symbol is where nothing says
   * otherwise.
   */
  public final Value zero() {
    return switch (kind()) {
      case BOOL, INT, BIT_VECTOR, ENUMERATION, DECLARED -> Value.of(0);
      case REAL -> Ratio.NOUGHT;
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
    return isTable() ? TableComparison.same(this, left, right) : left.equals(right);
  }

  /** How many values a scalar sort has. */
  public final double size() {
    return switch (kind()) {
      case BOOL -> 2;
      case INT, REAL -> Double.POSITIVE_INFINITY;
      case ENUMERATION, DECLARED -> (double) elements();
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

  private static final class Real extends Sort {
    @Override
    public Kind kind() {
      return Kind.REAL;
    }

    @Override
    public String toString() {
      return "Real";
    }
  }

  private static final class Elements extends Sort {
    private final Kind kind;
    private final String name;
    private final List<String> constructors;
    private final long elements;

    private Elements(Kind kind, String name, List<String> constructors, long elements) {
      this.kind = kind;
      this.name = name;
      this.constructors = List.copyOf(constructors);
      this.elements = elements;
    }

    @Override
    public Kind kind() {
      return kind;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public List<String> constructors() {
      return constructors;
    }

    @Override
    public long elements() {
      return elements;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Elements sort
              && name.equals(sort.name)
              && elements == sort.elements
              && constructors.equals(sort.constructors));
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }

    @Override
    public String toString() {
      return TermText.name(name);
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
      if (arguments.isEmpty()
          || arguments.stream().anyMatch(Sort::isTable)
          || value.kind() == Kind.FUNCTION) {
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
