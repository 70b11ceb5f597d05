package org.megaspark.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Random terms over some symbols of any sorts, each as text and with a meaning of its own. A
 * division by zero means null, and so does a term over it, unless a connective is decided without
 * it.
 */
final class SortedTerms {
  record Expression(String text, Function<Map<String, Object>, Object> meaning) {}

  /**
   * A sort by its text. A table has a {@code key} and a {@code cell}, and a scalar has values to
   * try.
   */
  record Shape(String text, List<Object> values, Shape key, Shape cell, boolean isFunction) {
    static Shape scalar(String text, List<Object> values) {
      return new Shape(text, values, null, null, false);
    }

    static Shape array(Shape key, Shape cell) {
      return new Shape("(Array " + key.text + " " + cell.text + ")", List.of(), key, cell, false);
    }

    static Shape function(Shape key, Shape cell) {
      return new Shape("(" + key.text + ") " + cell.text, List.of(), key, cell, true);
    }
  }

  static final Shape BOOL = Shape.scalar("Bool", List.of(false, true));
  static final Shape INT = Shape.scalar("Int", List.of(BigFraction.ZERO, BigFraction.ONE));
  static final Shape REAL =
      Shape.scalar(
          "Real",
          List.of(
              new BigFraction(-1, 3),
              BigFraction.ZERO,
              new BigFraction(2, 7),
              new BigFraction(3, 2)));
  static final Shape COLOUR =
      Shape.scalar("Colour", List.of(BigFraction.ZERO, BigFraction.ONE, BigFraction.TWO));
  static final Shape NODE =
      Shape.scalar(
          "Node", List.of(BigFraction.ZERO, BigFraction.ONE, BigFraction.TWO, new BigFraction(3)));

  private static final List<String> COLOURS = List.of("red", "green", "blue");

  private final SortedMap<String, Shape> symbols;
  private final SplittableRandom random;

  SortedTerms(Map<String, Shape> symbols, SplittableRandom random) {
    this.symbols = new TreeMap<>(symbols);
    this.random = random;
  }

  /** They keep each Int and Real symbol to the values that are tried. */
  String declarations() {
    StringBuilder text =
        new StringBuilder(
            "(declare-sort Node 0)(declare-datatype Colour ((red) (green) (blue)))\n");
    symbols.forEach(
        (name, type) -> {
          text.append(
              "(declare-fun " + name + (type.isFunction() ? " " : " () ") + type.text() + ")");
          if (type.equals(INT) || type.equals(REAL)) {
            text.append(
                type.values().stream()
                    .map(value -> "(= " + name + " " + literal(type, value).text() + ")")
                    .collect(Collectors.joining(" ", "(assert (or ", "))\n")));
          }
        });
    return text.toString();
  }

  Map<String, Object> anyRow() {
    Map<String, Object> row = new HashMap<>();
    symbols.forEach((name, type) -> row.put(name, anyValue(type)));
    return row;
  }

  Expression of(Shape type, int depth) {
    List<Supplier<Expression>> ways = new ArrayList<>();
    symbols.forEach(
        (name, own) -> {
          if (own.equals(type)) {
            ways.addAll(Collections.nCopies(2, () -> new Expression(name, row -> row.get(name))));
          }
        });
    if (type.key() != null) {
      ways.add(
          () ->
              strict(
                  "(as const " + type.text() + ")",
                  args -> Plain.Cells.of(type.key().text(), args.get(0), Map.of()),
                  of(type.cell(), 0)));
    } else if (!type.equals(NODE)) {
      ways.add(() -> literal(type, pick(type.values())));
    }
    if (depth > 0) {
      if (type.equals(BOOL)) {
        ways.clear();
      }
      addCompounds(type, depth - 1, ways);
    }
    return pick(ways).get();
  }

  private void addCompounds(Shape type, int depth, List<Supplier<Expression>> ways) {
    ways.add(() -> choice(of(BOOL, depth), of(type, depth), of(type, depth)));
    for (Shape table : types().stream().filter(each -> type.equals(each.cell())).toList()) {
      ways.addAll(Collections.nCopies(2, () -> read(table, depth)));
    }
    if (type.key() != null) {
      ways.addAll(
          Collections.nCopies(
              2, () -> store(of(type, depth), of(type.key(), depth), of(type.cell(), depth))));
    }
    if (type.key() != null && type.cell().key() != null) {
      ways.add(() -> update(of(type, depth), of(type.key(), 0), type.cell(), depth));
    } else if (type.equals(REAL)) {
      addArithmetic(depth, ways);
    } else if (type.equals(BOOL)) {
      addConditions(depth, ways);
    }
  }

  private void addArithmetic(int depth, List<Supplier<Expression>> ways) {
    ways.add(() -> arithmetic("+", BigFraction::add, depth));
    ways.add(() -> arithmetic("-", BigFraction::subtract, depth));
    ways.add(() -> arithmetic("*", BigFraction::multiply, depth));
    ways.add(
        () ->
            arithmetic(
                "/",
                (left, right) -> right.getNumerator().signum() == 0 ? null : left.divide(right),
                depth));
    ways.add(() -> strict("-", args -> ((BigFraction) args.get(0)).negate(), of(REAL, depth)));
    ways.add(() -> strict("abs", args -> ((BigFraction) args.get(0)).abs(), of(REAL, depth)));
    ways.add(
        () ->
            strict(
                "to_real",
                args -> args.get(0),
                strict("to_int", args -> floor((BigFraction) args.get(0)), of(REAL, depth))));
  }

  private void addConditions(int depth, List<Supplier<Expression>> ways) {
    for (Shape type : types().stream().filter(each -> !each.isFunction()).toList()) {
      ways.add(
          () ->
              strict(
                  "=", args -> args.get(0).equals(args.get(1)), of(type, depth), of(type, depth)));
      ways.add(
          () ->
              strict(
                  "distinct",
                  args -> !args.get(0).equals(args.get(1)),
                  of(type, depth),
                  of(type, depth)));
    }
    if (types().contains(REAL)) {
      ways.add(() -> arithmetic("<", (left, right) -> left.compareTo(right) < 0, depth));
      ways.add(() -> arithmetic(">=", (left, right) -> left.compareTo(right) >= 0, depth));
      ways.add(
          () ->
              strict(
                  "is_int",
                  args -> args.get(0).equals(floor((BigFraction) args.get(0))),
                  of(REAL, depth)));
    }
    ways.add(() -> either(of(BOOL, depth), of(BOOL, depth)));
  }

  /** Those of the symbols, and of the cells of those. */
  private List<Shape> types() {
    return symbols.values().stream()
        .flatMap(type -> Stream.iterate(type, Objects::nonNull, Shape::cell))
        .distinct()
        .toList();
  }

  private Expression read(Shape table, int depth) {
    if (!table.isFunction()) {
      return select(of(table, depth), of(table.key(), depth));
    }
    String name =
        pick(symbols.keySet().stream().filter(each -> symbols.get(each).equals(table)).toList());
    Expression key = of(table.key(), depth);
    return new Expression(
        "(" + name + " " + key.text() + ")",
        select(new Expression(name, row -> row.get(name)), key).meaning());
  }

  /** As a program writes one field of one object. */
  private Expression update(Expression heap, Expression object, Shape fields, int depth) {
    return store(
        heap, object, store(select(heap, object), of(fields.key(), 0), of(fields.cell(), depth)));
  }

  private Expression arithmetic(
      String name, BiFunction<BigFraction, BigFraction, Object> meaning, int depth) {
    return strict(
        name,
        args -> meaning.apply((BigFraction) args.get(0), (BigFraction) args.get(1)),
        of(REAL, depth),
        of(REAL, depth));
  }

  private Object anyValue(Shape type) {
    if (type.key() == null) {
      return pick(type.values());
    }
    Map<Object, Object> cells = new HashMap<>();
    type.key().values().stream()
        .filter(key -> random.nextBoolean())
        .forEach(key -> cells.put(key, anyValue(type.cell())));
    return Plain.Cells.of(type.key().text(), anyValue(type.cell()), cells);
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private static Expression select(Expression table, Expression key) {
    return strict("select", args -> ((Plain.Cells) args.get(0)).at(args.get(1)), table, key);
  }

  private static Expression store(Expression table, Expression key, Expression value) {
    return strict(
        "store",
        args -> ((Plain.Cells) args.get(0)).with(args.get(1), args.get(2)),
        table,
        key,
        value);
  }

  private static Expression choice(Expression condition, Expression then, Expression otherwise) {
    return new Expression(
        text("ite", condition, then, otherwise),
        row -> {
          Object holds = condition.meaning().apply(row);
          return holds == null
              ? null
              : (holds.equals(true) ? then : otherwise).meaning().apply(row);
        });
  }

  private static Expression either(Expression left, Expression right) {
    return new Expression(
        text("or", left, right),
        row -> {
          List<Object> both = Arrays.asList(left.meaning().apply(row), right.meaning().apply(row));
          return both.contains(true) ? (Object) true : both.contains(null) ? null : (Object) false;
        });
  }

  private static Expression strict(
      String name, Function<List<Object>, Object> meaning, Expression... args) {
    return new Expression(
        text(name, args),
        row -> {
          List<Object> values = Stream.of(args).map(arg -> arg.meaning().apply(row)).toList();
          return values.contains(null) ? null : meaning.apply(values);
        });
  }

  private static String text(String name, Expression... args) {
    return Stream.of(args)
        .map(Expression::text)
        .collect(Collectors.joining(" ", "(" + name + " ", ")"));
  }

  private static Expression literal(Shape type, Object value) {
    String text = value.toString();
    if (type.equals(COLOUR)) {
      text = COLOURS.get(((BigFraction) value).intValue());
    } else if (type.equals(REAL)) {
      BigFraction number = (BigFraction) value;
      text =
          "(/ (- 0.0 %d.0) %d.0)".formatted(number.getNumerator().abs(), number.getDenominator());
      text = number.getNumerator().signum() < 0 ? text : "(- " + text + ")";
    }
    return new Expression(text, row -> value);
  }

  private static BigFraction floor(BigFraction value) {
    return new BigFraction(
        value.getNumerator().subtract(value.getNumerator().mod(value.getDenominator())),
        value.getDenominator());
  }
}
