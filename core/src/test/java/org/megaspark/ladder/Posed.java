package org.megaspark.ladder;

import static org.megaspark.testing.Reference.call;
import static org.megaspark.testing.Reference.number;
import static org.megaspark.testing.Reference.symbol;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.megaspark.algebra.Algebra;
import org.megaspark.algebra.Expr;
import org.megaspark.algebra.Lowering;
import org.megaspark.algebra.Substitution;
import org.megaspark.bounds.Ranges;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.region.Interval;
import org.megaspark.region.Widths;
import org.megaspark.rung.Cursor;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Rung;
import org.megaspark.rung.Unpacker;
import org.megaspark.simplify.Conjuncts;
import org.megaspark.simplify.Problem;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.Reference;
import org.megaspark.work.Allowance;
import org.megaspark.work.Effort;

/** A formula over x, y, z and p as a problem, beside its solutions by brute force. */
public record Posed(Reference formula, Algebra algebra, Problem problem, List<List<Long>> box) {
  public static final List<String> NAMES = List.of("x", "y", "z", "p");

  static Algebra newAlgebra() {
    return new Algebra(new Allowance(new Effort(Duration.ofMinutes(5)), 1));
  }

  /** Each Int has the range at its place, as a low and a high end. Empty if it is plainly false. */
  public static Optional<Posed> of(Reference formula, long... ends) {
    Algebra algebra = newAlgebra();
    Formula read = RandomFormulas.read(formula);
    FormulaAnalysis analysis = new FormulaAnalysis(read);
    Lowering lowering =
        Lowering.suiting(
            List.of(), algebra, analysis, new Ranges(analysis), Widths.uniform(NAMES.size(), 64));
    Map<Expr, Expr> bounded = new LinkedHashMap<>();
    List<List<Long>> box = new ArrayList<>();
    for (int symbol = 0; symbol < NAMES.size(); symbol++) {
      box.add(symbol < 3 ? List.of(ends[2 * symbol], ends[2 * symbol + 1]) : List.of(0L, 1L));
      Interval range =
          new Interval(
              BigInteger.valueOf(box.get(symbol).get(0)),
              BigInteger.valueOf(box.get(symbol).get(1)));
      bounded.put(lowering.scalar(symbol), algebra.variable(symbol, range));
    }
    Expr root = new Substitution(algebra, bounded).in(lowering.holds(read.root()));
    return Optional.ofNullable(Conjuncts.of(algebra, List.of(root)))
        .map(
            constraints ->
                new Posed(
                    formula,
                    algebra,
                    new Problem(List.copyOf(bounded.values()), constraints),
                    box));
  }

  /** Random formulas with products and divisions. Two in three also have an equality to solve. */
  static Reference random(int number) {
    SplittableRandom random = new SplittableRandom(number);
    Reference formula = RandomFormulas.small(RandomFormulas.Kind.NONLINEAR, random);
    Reference sum =
        call(
            "+",
            call("*", number(random.nextInt(-4, 5)), symbol("x")),
            call("*", number % 4 == 0 ? symbol("y") : number(random.nextInt(1, 6)), symbol("z")));
    Reference side = number % 3 == 1 ? call("mod", sum, number(random.nextInt(2, 7))) : sum;
    return number % 3 == 0
        ? formula
        : call("and", formula, call("=", side, number % 2 == 0 ? number(1) : symbol("y")));
  }

  public boolean holds(List<Long> row) {
    Map<String, Object> named = new HashMap<>();
    for (int symbol = 0; symbol < NAMES.size(); symbol++) {
      if (row.get(symbol) < box.get(symbol).get(0) || row.get(symbol) > box.get(symbol).get(1)) {
        return false;
      }
      named.put(
          NAMES.get(symbol),
          symbol < 3 ? BigInteger.valueOf(row.get(symbol)) : (Object) (row.get(symbol) == 1));
    }
    return formula.holds(named);
  }

  Set<List<Long>> solutions() {
    Stream<List<Long>> rows = Stream.of(List.of());
    for (List<Long> range : box) {
      rows =
          rows.flatMap(
              row ->
                  LongStream.rangeClosed(range.get(0), range.get(1))
                      .mapToObj(value -> Stream.concat(row.stream(), Stream.of(value)).toList()));
    }
    return rows.filter(this::holds).collect(Collectors.toSet());
  }

  /** Rows of the rung as it is after storing: all of them by rank, or so many random ones. */
  public static List<List<Long>> rows(Rung rung, int count, boolean ranked) {
    Packer stored = new Packer();
    rung.write(stored);
    Cursor cursor = Rungs.read(new Unpacker(stored.toBytes())).open(count);
    cursor.restart(count);
    cursor.draw(count, ranked ? LongStream.range(0, count).toArray() : null);
    return IntStream.range(0, count)
        .mapToObj(row -> Arrays.stream(cursor.columns()).map(column -> column[row]).toList())
        .toList();
  }

  /** Pearson's statistic against equal shares of so many cells, in standard deviations. */
  public static double unevenness(List<?> rows, int cells) {
    double due = (double) rows.size() / cells;
    Collection<Long> counts =
        rows.stream().collect(Collectors.groupingBy(row -> row, Collectors.counting())).values();
    double statistic =
        counts.stream().mapToDouble(count -> (count - due) * (count - due) / due).sum()
            + (cells - counts.size()) * due;
    return (statistic - (cells - 1)) / Math.sqrt(2.0 * Math.max(1, cells - 1));
  }
}
