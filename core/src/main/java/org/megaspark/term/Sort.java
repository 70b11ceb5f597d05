package org.megaspark.term;

import java.util.List;
import java.util.stream.Collectors;

/** The sort of a term or symbol: a scalar, or a table from scalars to a scalar. */
public record Sort(Kind kind, List<Scalar> arguments, Scalar value) {
  public static final Sort BOOL = new Sort(Kind.SCALAR, List.of(), Scalar.BOOL);
  public static final Sort INT = new Sort(Kind.SCALAR, List.of(), Scalar.INT);

  /** Arrays are values; functions can only be applied. */
  public enum Kind {
    SCALAR,
    ARRAY,
    FUNCTION
  }

  public Sort {
    arguments = List.copyOf(arguments);
    if (arguments.isEmpty() != (kind == Kind.SCALAR)) {
      throw new IllegalArgumentException("Invalid sort: " + kind + " of " + arguments);
    }
  }

  public static Sort of(Scalar scalar) {
    return scalar == Scalar.BOOL ? BOOL : INT;
  }

  public static Sort array(List<Scalar> indices, Scalar value) {
    return new Sort(Kind.ARRAY, indices, value);
  }

  public static Sort function(List<Scalar> arguments, Scalar value) {
    return new Sort(Kind.FUNCTION, arguments, value);
  }

  public boolean isBool() {
    return kind == Kind.SCALAR && value == Scalar.BOOL;
  }

  public boolean isInt() {
    return kind == Kind.SCALAR && value == Scalar.INT;
  }

  public boolean isTable() {
    return kind != Kind.SCALAR;
  }

  /** The sort in SMT-LIB; a function's as in its declaration, {@code (Int Int) Bool}. */
  @Override
  public String toString() {
    String from = arguments.stream().map(Scalar::smtLib).collect(Collectors.joining(" "));
    return switch (kind) {
      case SCALAR -> value.smtLib();
      case ARRAY -> "(Array " + from + " " + value.smtLib() + ")";
      case FUNCTION -> "(" + from + ") " + value.smtLib();
    };
  }
}
