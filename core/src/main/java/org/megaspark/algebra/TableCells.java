package org.megaspark.algebra;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.megaspark.bounds.Ranges;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.region.Interval;
import org.megaspark.region.Widths;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.value.Table;
import org.megaspark.work.OutOfReach;

/**
 * Turns arrays and functions into variables, after Ackermann: one for each table and index term of
 * its class. A cell whose key equals an earlier one's, or is out of range, is held at 0 and makes
 * no entry. Invariant: the assignments that obey the {@link #rules} and the tables that a row can
 * have are one to one. Tables that are compared, or wider than 64 bits, are {@link OutOfReach}.
 */
public final class TableCells {
  /** A variable for a table's value at a key, which {@code terms} give. */
  public record Cell(List<Term> terms, List<Expr> key, Expr value) {}

  /** Each key that is no constant is compared with all others, up to so many pairs a table. */
  private static final int MOST_PAIRS = 4096;

  private final Algebra algebra;
  private final FormulaAnalysis analysis;
  private final Ranges ranges;
  private final Widths widths;
  private final Bundles bundles;
  private final Function<Term, Expr> lower;
  private final Map<Integer, Cells> bySymbol = new HashMap<>();

  TableCells(
      Algebra algebra,
      FormulaAnalysis analysis,
      Ranges ranges,
      Widths widths,
      Bundles bundles,
      Function<Term, Expr> lower) {
    this.bundles = bundles;
    this.ranges = ranges;
    this.algebra = algebra;
    this.analysis = analysis;
    this.widths = widths;
    this.lower = lower;
  }

  /** All cells of a table, each after those that it may alias. */
  public List<Cell> of(int symbol) {
    Cells cells = cells(symbol);
    analysis.arrays().ofSymbol(symbol).indices().forEach(cells::at);
    return cells.all;
  }

  /** What must hold of the cells so far. */
  public List<Expr> rules(int symbol) {
    return cells(symbol).rules;
  }

  /** The value of a SELECT or APPLY. */
  Expr read(Term term) {
    return term.op() == Op.APPLY
        ? cells(analysis.formula().symbolOf(term)).at(term.key())
        : read(term.arg(0), term.key(), new HashMap<>());
  }

  private Expr read(Term array, List<Term> key, Map<Term, Expr> done) {
    Expr value = done.get(array);
    if (value != null) {
      return value;
    } else if (array.op() == Op.SYMBOL) {
      value = cells(analysis.formula().symbolOf(array)).at(key);
    } else if (array.op() == Op.CONST_ARRAY) {
      value = lower.apply(array.written());
    } else if (array.op() == Op.STORE) {
      value =
          algebra.choice(
              same(array.sort(), lowered(key), lowered(array.key())),
              lower.apply(array.written()),
              read(array.arg(0), key, done));
    } else if (array.op() == Op.ITE) {
      value =
          algebra.choice(
              lower.apply(array.arg(0)),
              read(array.arg(1), key, done),
              read(array.arg(2), key, done));
    } else {
      throw new OutOfReach("no rule for " + array.op());
    }
    done.put(array, value);
    return value;
  }

  private Cells cells(int symbol) {
    Cells cells = bySymbol.get(symbol);
    if (cells == null) {
      if (analysis.formula().symbols().get(symbol).sort().scalars().stream()
          .anyMatch(sort -> (sort.isInt() ? widths.of(symbol) : sort.width()) > Long.SIZE)) {
        throw new OutOfReach("a table is too wide");
      }
      cells = new Cells(symbol);
      analysis.arrays().ofSymbol(symbol).indices().stream()
          .filter(key -> key.stream().allMatch(term -> analysis.constant(term) != null))
          .sorted(
              Comparator.comparing(
                  key -> key.stream().map(analysis::constant).toList(), Table.KEY_ORDER))
          .forEach(cells::at);
      bySymbol.put(symbol, cells);
    }
    return cells;
  }

  private List<Expr> lowered(List<Term> key) {
    return key.stream().map(lower).toList();
  }

  private Expr same(Sort table, List<Expr> left, List<Expr> right) {
    return algebra.and(
        IntStream.range(0, left.size())
            .mapToObj(i -> same(table.arguments().get(i).width(), left.get(i), right.get(i)))
            .toList());
  }

  /** The width is 0 for what is no bit-vector. */
  private Expr same(int width, Expr left, Expr right) {
    return width == 0
        ? algebra.equal(left, right)
        : bundles.equal(bundles.of(left, width), bundles.of(right, width));
  }

  /** Those of one table. */
  private final class Cells {
    private final int symbol;
    private final Sort sort;
    private final List<Cell> all = new ArrayList<>();
    private final List<Cell> moving = new ArrayList<>();
    private final List<Expr> rules = new ArrayList<>();
    private final Map<List<Expr>, Expr> reads = new HashMap<>();
    private int pairs;

    Cells(int symbol) {
      this.symbol = symbol;
      sort = analysis.formula().symbols().get(symbol).sort();
    }

    Expr at(List<Term> terms) {
      if (terms.stream().anyMatch(analysis::isPartial)) {
        throw new OutOfReach("a key may have no value");
      }
      List<Expr> key = lowered(terms);
      Expr read = reads.get(key);
      if (read == null) {
        read =
            amongFixed(terms, key)
                .orElseGet(
                    () ->
                        add(
                            new Cell(
                                terms, key, algebra.fresh(widths.range(symbol, sort.value())))));
        reads.put(key, read);
      }
      return read;
    }

    /**
     * The read, if the formula keeps its key where constant keys have cells. It then needs none.
     */
    private Optional<Expr> amongFixed(List<Term> terms, List<Expr> key) {
      List<Interval> bounds = terms.stream().map(ranges::of).toList();
      BigInteger keys = bounds.stream().map(Interval::size).reduce(ONE, BigInteger::multiply);
      if (key.stream().allMatch(Expr::isConstant)
          || keys.compareTo(BigInteger.valueOf(all.size())) > 0) {
        return Optional.empty();
      }
      List<Cell> reached =
          all.stream()
              .filter(
                  cell ->
                      !moving.contains(cell)
                          && IntStream.range(0, key.size())
                              .allMatch(i -> bounds.get(i).contains(cell.key().get(i).low())))
              .toList();
      if (reached.isEmpty() || reached.size() != keys.intValue()) {
        return Optional.empty();
      }
      Expr read = requireNonNull(reads.get(reached.get(0).key()));
      for (Cell cell : reached.subList(1, reached.size())) {
        read =
            algebra.choice(
                same(sort, key, cell.key()), requireNonNull(reads.get(cell.key())), read);
      }
      return Optional.of(read);
    }

    /** Returns what a read at the cell's key gives. */
    private Expr add(Cell cell) {
      boolean isFixed = cell.key().stream().allMatch(Expr::isConstant);
      List<Cell> rivals = isFixed ? moving : all;
      pairs += rivals.size();
      if (pairs > MOST_PAIRS) {
        throw new OutOfReach("too many keys may be equal");
      }
      List<Expr> idle = new ArrayList<>();
      Expr read = cell.value();
      for (int i = rivals.size() - 1; i >= 0; i--) {
        Expr aliased = same(sort, cell.key(), rivals.get(i).key());
        idle.add(aliased);
        read = algebra.choice(aliased, rivals.get(i).value(), read);
      }
      for (int i = 0; i < cell.key().size(); i++) {
        idle.add(
            algebra.not(
                algebra.within(cell.key().get(i), widths.range(symbol, sort.arguments().get(i)))));
      }
      rules.add(algebra.or(List.of(algebra.not(algebra.or(idle)), algebra.isZero(cell.value()))));
      all.add(cell);
      if (!isFixed) {
        moving.add(cell);
      }
      return read;
    }
  }
}
