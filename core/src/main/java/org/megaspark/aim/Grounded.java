package org.megaspark.aim;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.algebra.Algebra;
import org.megaspark.algebra.Expr;
import org.megaspark.algebra.Lowering;
import org.megaspark.algebra.Operands;
import org.megaspark.algebra.Substitution;
import org.megaspark.algebra.TableCells;
import org.megaspark.bounds.Ranges;
import org.megaspark.circuit.CircuitBuilder;
import org.megaspark.circuit.Points;
import org.megaspark.mix.Fields;
import org.megaspark.model.Model;
import org.megaspark.model.Valuation;
import org.megaspark.region.Interval;
import org.megaspark.simplify.Conjuncts;
import org.megaspark.simplify.Problem;
import org.megaspark.simplify.Tightened;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.term.TermText;
import org.megaspark.widen.Domain;
import org.megaspark.work.OutOfReach;

/**
 * A {@link Group} as a problem over 64-bit variables, with the way back to its symbols. A symbol in
 * a wider column is an offset plus a variable; one with over 2^64 values is {@link OutOfReach}.
 */
final class Grounded {
  /** More conditions than this are not looked at. */
  private static final int MOST_CONDITIONS = 2000;

  private final Group group;
  private final Algebra algebra;
  private final Domain domain;
  private final Lowering lowering;
  private final Map<Integer, VariableName> names = new HashMap<>();
  private final BitSet compared = new BitSet();
  private final Substitution settled;
  private final Problem problem;

  Grounded(Group group, Algebra algebra, Domain domain, Ranges ranges) {
    this.group = group;
    this.algebra = algebra;
    this.domain = domain;
    lowering =
        Lowering.suiting(group.assertions(), algebra, domain.analysis(), ranges, domain.widths());
    group.symbols().stream().filter(symbol -> !isTable(symbol)).forEach(this::variables);
    List<Expr> constraints =
        new ArrayList<>(group.assertions().stream().map(lowering::holds).toList());
    List<Expr> variables = new ArrayList<>();
    group.symbols().forEach(symbol -> declare(symbol, variables));
    group.symbols().stream()
        .filter(this::isTable)
        .forEach(symbol -> constraints.addAll(lowering.tables().rules(symbol)));
    variables.sort(Comparator.comparingInt(Expr::index));
    Tightened tight = Tightened.of(algebra, new Problem(variables, constraints));
    Map<Expr, Expr> centred = centred(tight.problem().variables());
    Substitution centring = new Substitution(algebra, centred);
    problem =
        new Problem(
            List.of(Expr.variablesOf(centring.in(tight.problem().variables()))),
            requireNonNull(Conjuncts.of(algebra, centring.in(tight.problem().constraints()))));
    Map<Expr, Expr> replacements = new HashMap<>();
    variables.forEach(
        variable ->
            replacements.put(
                variable, centring.in(tight.replacements().getOrDefault(variable, variable))));
    settled = new Substitution(algebra, replacements);
  }

  Problem problem() {
    return problem;
  }

  boolean compares(int variable) {
    return compared.get(variable);
  }

  VariableName name(Expr variable) {
    return requireNonNull(names.get(variable.index()));
  }

  /** The conditions that are still open, each once, with their texts. */
  Map<Expr, String> conditions() {
    Map<Expr, String> conditions = new LinkedHashMap<>();
    for (Term term :
        group.conditions().subList(0, Math.min(MOST_CONDITIONS, group.conditions().size()))) {
      Expr truth = settled.in(lowering.value(term));
      if (!truth.isConstant() && !conditions.containsKey(algebra.not(truth))) {
        conditions.computeIfAbsent(
            truth, unused -> TermText.abridged(term, VariableName.LONGEST_TEXT));
      }
    }
    return conditions;
  }

  /** The values that these models give the problem's variables. */
  Points points(List<Model> models, Function<Model, Valuation> evaluate) {
    int[] indices = problem.indices();
    Points points = new Points(indices, new long[indices.length][models.size()], models.size());
    for (int symbol : group.symbols()) {
      for (int row = 0; row < models.size(); row++) {
        Model model = models.get(row);
        if (!isTable(symbol)) {
          putScalar(points, symbol, row, model.scalar(symbol));
          continue;
        }
        Set<List<BigInteger>> keys = new HashSet<>();
        for (TableCells.Cell cell : lowering.tables().of(symbol)) {
          List<BigInteger> key = evaluate.apply(model).numbers(cell.terms());
          put(
              points,
              cell.value(),
              row,
              keys.add(key) ? model.table(symbol).at(key).number() : ZERO);
        }
      }
    }
    return points;
  }

  /** Adds the outputs that make its symbols. */
  void addFields(CircuitBuilder circuit, List<Fields.Scalar> scalars, List<Fields.Mapping> tables) {
    for (int symbol : group.symbols()) {
      if (isTable(symbol)) {
        tables.add(
            new Fields.Mapping(
                symbol,
                lowering.tables().of(symbol).stream()
                    .map(cell -> fields(cell).stream().mapToInt(circuit::output).toArray())
                    .toList(),
                IntStream.range(0, sort(symbol).scalars().size())
                    .filter(i -> sort(symbol).scalars().get(i).width() == Long.SIZE)
                    .boxed()
                    .toList()));
      } else if (sort(symbol).isBitVector()) {
        List<Integer> words =
            settled.in(lowering.words(symbol)).stream().map(circuit::output).toList();
        scalars.add(
            sort(symbol).width() < Long.SIZE
                ? new Fields.Scalar(symbol, words.get(0), ZERO)
                : Fields.Scalar.ofWords(symbol, words));
      } else {
        Expr value = settled.in(lowering.scalar(symbol));
        BigInteger offset = value.fitsLong() ? ZERO : value.offset();
        scalars.add(
            new Fields.Scalar(
                symbol, circuit.output(algebra.plus(value, offset.negate())), offset));
      }
    }
  }

  /** Refuses tables whose keys a circuit could get wrong. */
  void requireComputableKeys() {
    group.symbols().stream()
        .filter(this::isTable)
        .flatMap(symbol -> lowering.tables().of(symbol).stream())
        .flatMap(cell -> fields(cell).stream())
        .forEach(
            field -> {
              if (!Operands.fit(field, algebra.allowance())) {
                throw new OutOfReach("a key may overflow");
              }
            });
  }

  private List<Expr> fields(TableCells.Cell cell) {
    return settled.in(Stream.concat(cell.key().stream(), Stream.of(cell.value())).toList());
  }

  private void putScalar(Points points, int symbol, int row, BigInteger value) {
    if (sort(symbol).isBitVector()) {
      lowering.pieces(symbol).forEach(piece -> put(points, piece.variable(), row, piece.in(value)));
    } else {
      put(points, lowering.scalar(symbol), row, value);
    }
  }

  private void put(Points points, Expr variable, int row, BigInteger value) {
    int column = Arrays.binarySearch(points.variables(), variable.index());
    if (column >= 0) {
      points.columns()[column][row] = value.longValue() - name(variable).offset().longValue();
    }
  }

  private boolean isTable(int symbol) {
    return sort(symbol).isTable();
  }

  private Sort sort(int symbol) {
    return domain.symbols().get(symbol).sort();
  }

  private void declare(int symbol, List<Expr> variables) {
    variables(symbol)
        .forEach(
            (variable, name) -> {
              variables.add(variable);
              names.put(variable.index(), name);
              compared.set(variable.index(), domain.compares(symbol));
            });
  }

  private Map<Expr, VariableName> variables(int symbol) {
    Sort sort = sort(symbol);
    String name = TermText.name(domain.symbols().get(symbol).name());
    Map<Expr, VariableName> own = new LinkedHashMap<>();
    if (sort.isBitVector()) {
      lowering
          .pieces(symbol)
          .forEach(piece -> own.put(piece.variable(), VariableName.of(piece, name, sort)));
    } else if (!sort.isTable()) {
      own.put(lowering.scalar(symbol), new VariableName(name, sort, ZERO));
    } else {
      for (TableCells.Cell cell : lowering.tables().of(symbol)) {
        if (domain.isProjected()
            && domain.compares(symbol)
            && !cell.key().stream().allMatch(Expr::isConstant)) {
          throw new OutOfReach("the keys of a compared table move");
        }
        own.put(cell.value(), VariableName.of(cell, name, sort));
      }
    }
    return own;
  }

  private Map<Expr, Expr> centred(List<Expr> variables) {
    Map<Expr, Expr> centred = new HashMap<>();
    for (Expr variable : variables) {
      if (!variable.fitsLong()) {
        BigInteger offset = variable.low().subtract(BigInteger.valueOf(Long.MIN_VALUE));
        Expr narrow =
            algebra.variable(
                variable.index(), variable.range().plus(Interval.point(offset.negate())));
        if (!narrow.fitsLong()) {
          throw new OutOfReach("a symbol has too many values");
        }
        centred.put(variable, algebra.plus(narrow, offset));
        names.put(
            variable.index(),
            new VariableName(name(variable).text(), name(variable).sort(), offset));
      }
    }
    return centred;
  }
}
