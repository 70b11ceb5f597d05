package org.megaspark.testing;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A term as SMT-LIB text and as a Java function, built side by side. It shares no code with the
 * product's reader or evaluator. A value is a BigInteger, a Boolean or a {@link Cells}; null is
 * undefined.
 */
public record Reference(String text, Function<Map<String, Object>, Object> meaning) {
  /** A table that compares by value. It has an Int argument, so its default always counts. */
  public record Cells(Object fallback, Map<List<Object>, Object> entries) {
    public Cells {
      entries = new HashMap<>(entries);
      entries.values().removeIf(fallback::equals);
    }

    Object at(List<Object> key) {
      return entries.getOrDefault(key, fallback);
    }

    Cells with(List<Object> key, Object value) {
      Map<List<Object>, Object> changed = new HashMap<>(entries);
      changed.put(key, value);
      return new Cells(fallback, changed);
    }
  }

  public static Reference symbol(String name) {
    return new Reference(name, row -> row.get(name));
  }

  public static Reference number(BigInteger value) {
    return new Reference(
        value.signum() < 0 ? "(- " + value.negate() + ")" : value.toString(), row -> value);
  }

  public static Reference number(long value) {
    return number(BigInteger.valueOf(value));
  }

  /** An operator of SMT-LIB, or the name of a declared function. */
  public static Reference call(String operator, Reference... args) {
    String text =
        Arrays.stream(args)
            .map(Reference::text)
            .collect(Collectors.joining(" ", "(" + operator + " ", ")"));
    return new Reference(
        text,
        row ->
            apply(operator, Arrays.stream(args).map(arg -> arg.meaning.apply(row)).toList(), row));
  }

  public boolean holds(Map<String, Object> row) {
    return Boolean.TRUE.equals(meaning.apply(row));
  }

  private static Object apply(String operator, List<Object> args, Map<String, Object> row) {
    boolean undefined = args.contains(null);
    return switch (operator) {
      case "and" -> args.contains(false) ? Boolean.FALSE : undefined ? null : true;
      case "or" -> args.contains(true) ? Boolean.TRUE : undefined ? null : false;
      case "=>" ->
          (Boolean.FALSE.equals(args.get(0)) || Boolean.TRUE.equals(args.get(1)))
              ? Boolean.TRUE
              : undefined ? null : false;
      case "ite" -> args.get(0) == null ? null : args.get((Boolean) args.get(0) ? 1 : 2);
      default -> undefined ? null : strict(operator, args, row);
    };
  }

  private static Object strict(String operator, List<Object> args, Map<String, Object> row) {
    return switch (operator) {
      case "not" -> !(Boolean) args.get(0);
      case "xor" -> !args.get(0).equals(args.get(1));
      case "=" -> Set.copyOf(args).size() == 1;
      case "distinct" -> Set.copyOf(args).size() == args.size();
      case "select" -> ((Cells) args.get(0)).at(List.of(args.get(1)));
      case "store" -> ((Cells) args.get(0)).with(List.of(args.get(1)), args.get(2));
      case "(as const (Array Int Int))" -> new Cells(args.get(0), Map.of());
      default ->
          row.get(operator) instanceof Cells function
              ? function.at(args)
              : arithmetic(operator, args.stream().map(BigInteger.class::cast).toList());
    };
  }

  private static Object arithmetic(String operator, List<BigInteger> args) {
    BigInteger first = args.get(0);
    BigInteger last = args.get(args.size() - 1);
    return switch (operator) {
      case "+" -> args.stream().reduce(ZERO, BigInteger::add);
      case "*" -> args.stream().reduce(ONE, BigInteger::multiply);
      case "-" -> args.size() == 1 ? first.negate() : first.subtract(last);
      case "abs" -> first.abs();
      case "mod" -> last.signum() == 0 ? null : first.mod(last.abs());
      case "div" -> last.signum() == 0 ? null : first.subtract(first.mod(last.abs())).divide(last);
      case "<" -> first.compareTo(last) < 0;
      case "<=" -> first.compareTo(last) <= 0;
      case ">" -> first.compareTo(last) > 0;
      case ">=" -> first.compareTo(last) >= 0;
      default -> throw new IllegalArgumentException(operator);
    };
  }
}
