package org.megaspark.testing;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.testing.Reference.call;
import static org.megaspark.testing.Reference.number;
import static org.megaspark.testing.Reference.symbol;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.megaspark.model.Model;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.ScriptReader;
import org.megaspark.term.Formula;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** Random formulas over a few fixed symbols, with every construct that the product accepts. */
public final class RandomFormulas {
  /** What a formula may use, each kind with all before it. */
  public enum Kind {
    LINEAR,
    NONLINEAR,
    TABLES,
    COMPARED_ARRAYS
  }

  private static final String SCALARS =
      "(declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const p Bool)";
  private static final String ARRAYS =
      "(declare-const a (Array Int Int))(declare-const b (Array Int Int))";
  private static final String FUNCTION = "(declare-fun f (Int Bool) Bool)";

  private final Kind kind;
  private final boolean small;
  private final SplittableRandom random;

  private RandomFormulas(Kind kind, boolean small, SplittableRandom random) {
    this.kind = kind;
    this.small = small;
    this.random = random;
  }

  /** A formula with no bounds, and some huge constants. */
  public static Reference any(Kind kind, SplittableRandom random) {
    return new RandomFormulas(kind, false, random).bool(3);
  }

  /** A formula whose tables are read and written at 0 and 1 only, with 0 and 1 only. */
  public static Reference small(Kind kind, SplittableRandom random) {
    return new RandomFormulas(kind, true, random).bool(3);
  }

  public static Formula read(Reference formula) {
    boolean function = formula.text().contains("(f ");
    boolean arrays = formula.text().matches(".* [ab][ )].*");
    return read(
        SCALARS
            + (arrays ? ARRAYS : "")
            + (function ? FUNCTION : "")
            + "(assert "
            + formula.text()
            + ")");
  }

  public static Formula read(String script) {
    try {
      return ScriptReader.read(script.getBytes(UTF_8)).formula();
    } catch (ScriptException e) {
      throw new AssertionError(script, e);
    }
  }

  /** A row as {@link Reference} takes it. */
  public static Map<String, Object> named(Formula formula, Model model) {
    Map<String, Object> row = new TreeMap<>();
    for (Symbol symbol : formula.symbols()) {
      Sort sort = symbol.sort();
      Value value = model.value(row.size());
      row.put(
          symbol.name(),
          value instanceof Table table ? cells(table, sort) : plain(value.number(), sort.value()));
    }
    return row;
  }

  private static Reference.Cells cells(Table table, Sort sort) {
    Map<List<Object>, Object> entries = new HashMap<>();
    table
        .entries()
        .forEach(
            (key, value) ->
                entries.put(
                    IntStream.range(0, key.size())
                        .mapToObj(i -> plain(key.get(i), sort.arguments().get(i)))
                        .toList(),
                    plain(value.number(), sort.value())));
    return new Reference.Cells(plain(table.fallback().number(), sort.value()), entries);
  }

  private static Object plain(BigInteger value, Sort sort) {
    if (sort.isInt()) {
      return value;
    }
    assertThat(value).as("a Bool").isIn(ZERO, ONE);
    return value.equals(ONE);
  }

  private Reference bool(int depth) {
    int below = depth - 1;
    return switch (depth <= 0 ? 7 + random.nextInt(5) : random.nextInt(14)) {
      case 0, 1 -> call("and", bool(below), bool(below), bool(below));
      case 2 -> call("or", bool(below), bool(below), bool(below));
      case 3 -> call(pick("=>", "xor", "="), bool(below), bool(below));
      case 4 -> call("not", bool(below));
      case 5 -> call("ite", bool(below), bool(below), bool(below));
      case 6 -> call("distinct", integer(below), integer(below), integer(below));
      case 7 -> symbol("p");
      case 12 -> uses(Kind.TABLES) && !small ? call("f", integer(below), bool(below)) : bool(depth);
      case 11, 13 ->
          uses(Kind.COMPARED_ARRAYS) && depth >= 0
              ? call(pick("=", "distinct"), array(depth), array(below))
              : call("=", integer(depth), integer(below));
      default -> call(pick("<", "<=", ">", ">=", "="), integer(depth), integer(below));
    };
  }

  private Reference integer(int depth) {
    int below = depth - 1;
    return switch (depth <= 0 ? random.nextInt(4) : random.nextInt(14)) {
      case 0, 1, 2 -> symbol(pick("x", "y", "z"));
      case 3 -> constant();
      case 4, 5 -> call("+", integer(below), integer(below), constant());
      case 6 -> call("-", integer(below), integer(below));
      case 7 -> call("*", constant(), integer(below));
      case 8 -> call(pick("-", "abs"), integer(below));
      case 9 -> call("ite", bool(below), integer(below), integer(below));
      case 10 ->
          call(
              pick("div", "mod"),
              integer(below),
              uses(Kind.NONLINEAR) ? integer(below) : number(2 + random.nextInt(4)));
      case 11 -> uses(Kind.NONLINEAR) ? call("*", integer(below), integer(below)) : integer(depth);
      default -> uses(Kind.TABLES) ? call("select", array(below), cell(below)) : integer(depth);
    };
  }

  private Reference array(int depth) {
    int below = depth - 1;
    return switch (depth <= 0 ? 0 : random.nextInt(7)) {
      case 0, 1, 2 -> symbol(pick("a", "b"));
      case 3, 4 -> call("store", array(below), cell(below), cell(below));
      case 5 -> call("ite", bool(below - 1), array(below), array(below));
      default -> call("(as const (Array Int Int))", cell(below));
    };
  }

  private Reference cell(int depth) {
    return small ? call("mod", integer(depth), number(2)) : integer(depth);
  }

  private Reference constant() {
    BigInteger value = BigInteger.valueOf(random.nextInt(-6, 7));
    return number(!small && random.nextInt(12) == 0 ? value.shiftLeft(random.nextInt(70)) : value);
  }

  private boolean uses(Kind least) {
    return kind.compareTo(least) >= 0;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
