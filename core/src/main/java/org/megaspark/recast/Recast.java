package org.megaspark.recast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.flat.Flattening;
import org.megaspark.flat.Rewritten;
import org.megaspark.flat.Totality;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.model.Valuation;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.value.Ratio;
import org.megaspark.value.Value;

/**
 * A formula with Reals, declared sorts or nested arrays, in the two forms that a search needs. The
 * <i>exact</i> one has flat tables and the formula's own solutions, and only the solver takes it. A
 * <i>scaled</i> one is over integers, so that all sources of seeds and rows serve, but may have
 * only some of the solutions. It recurses as deep as terms nest.
 */
public final class Recast {
  private final Formula formula;
  private final Rewritten exact;
  private final Flattening.Flat flat;
  private final FormulaAnalysis analysis;
  private final Optional<Isolation.Solution> solution;

  /** For each declared sort, enough elements for all its variables to differ. */
  private final Map<Sort, Long> roomy = new HashMap<>();

  private Recast(Formula formula) {
    this.formula = formula;
    Rewritten total = Totality.of(new FormulaAnalysis(formula));
    flat = Flattening.of(total.formula());
    exact = total.then(flat.rewritten());
    analysis = new FormulaAnalysis(exact.formula());
    solution = Isolation.of(analysis, formula.symbols().size());
    // A default counts only while some element is no key.
    Stream<Sort> spare =
        analysis.arrays().hasDefaults()
            ? analysis.arrays().comparisons().stream()
                .flatMap(pair -> pair.left().sort().arguments().stream())
                .flatMap(sort -> Stream.of(sort, sort))
            : Stream.empty();
    Stream.of(
            spare,
            exact.formula().symbols().stream().map(Symbol::sort),
            exact.formula().terms().stream()
                .filter(term -> term.isVariable() && term.op() != Op.SYMBOL)
                .map(Term::sort))
        .flatMap(sorts -> sorts)
        .filter(Sort::isDeclared)
        .forEach(sort -> roomy.put(sort, roomy.getOrDefault(sort, 1L) + 1));
  }

  /** Whether the search cannot take the formula as it is. */
  public static boolean isNeeded(Formula formula) {
    return formula.sorts().anyMatch(sort -> sort.isNested() || isScaled(sort));
  }

  /**
   * Recasts it.
   *
   * @throws OutOfReach if its nested arrays are past the size limit; the message says so
   */
  public static Recast of(Formula formula) {
    return new Recast(formula);
  }

  /**
   * The formula as the solver can take it: itself, unless it has nested arrays. Throws as {@link
   * #of} does.
   */
  public static Rewritten flat(Formula formula) {
    return Flattening.isNeeded(formula) ? of(formula).exact() : Rewritten.unchanged(formula);
  }

  /** Whether it has Reals or elements of a declared sort. */
  public static boolean isScaled(Sort sort) {
    return sort.scalars().stream().anyMatch(scalar -> scalar.isReal() || scalar.isDeclared());
  }

  public Rewritten exact() {
    return exact;
  }

  /** That of the exact formula. */
  public FormulaAnalysis analysis() {
    return analysis;
  }

  /** Whether a scale narrows it. */
  public boolean isScaled() {
    return exact.formula().sorts().anyMatch(Recast::isScaled);
  }

  /** What is proved of a scaled formula that has all of its rows. */
  public Lift.Extent whole() {
    return flat.compares() ? Lift.Extent.ALL : Lift.Extent.COUNTED;
  }

  /** The user's row of a model of the exact formula. */
  public Model row(Model model) {
    Lift lift = lift(Scale.NONE, Widths.uniform(model.size(), Long.SIZE));
    return Model.of(
        IntStream.range(0, formula.symbols().size())
            .mapToObj(
                symbol -> lift.stacked(symbol, formula.symbols().get(symbol).sort(), model::value))
            .toList());
  }

  /** The positions of the recast symbols that make up some of the user's, ascending. */
  public List<Integer> parts(List<Integer> users) {
    Set<Integer> named = Set.copyOf(users);
    return Stream.concat(
            users.stream(),
            IntStream.range(0, flat.defaults().size())
                .filter(i -> named.contains(flat.defaults().get(i).symbol()))
                .mapToObj(i -> formula.symbols().size() + i))
        .toList();
  }

  /**
   * The widths of the recast symbols, given those of the user's. A helper may be the key of any
   * table.
   */
  public Widths spread(Widths users) {
    List<Integer> bits = new ArrayList<>(users.bits());
    flat.defaults().forEach(layer -> bits.add(users.of(layer.symbol())));
    bits.addAll(
        Collections.nCopies(
            exact.formula().symbols().size() - bits.size(),
            users.bits().stream().reduce(Long.SIZE, Math::max)));
    return new Widths(bits);
  }

  /** The widths of the user's symbols. */
  public Widths gathered(Lift lift) {
    Widths recast = exactWidths(lift);
    int users = formula.symbols().size();
    List<Integer> bits = new ArrayList<>(recast.bits().subList(0, users));
    for (int i = 0; i < flat.defaults().size(); i++) {
      int table = flat.defaults().get(i).symbol();
      bits.set(table, Math.max(bits.get(table), recast.of(users + i)));
    }
    return new Widths(bits);
  }

  /** The widths of the exact formula's symbols that a lift was made with. */
  public Widths exactWidths(Lift lift) {
    List<Integer> bits =
        new ArrayList<>(
            lift.widths().bits().subList(0, lift.widths().bits().size() - lift.solved().size()));
    lift.solved().forEach(symbol -> bits.set(symbol, bits.get(symbol) + 1));
    return new Widths(bits);
  }

  /**
   * {@code widths} are those of the exact formula's symbols. The parts of a quotient get a bit
   * less, to change their signs.
   */
  public Lift lift(Scale scale, Widths widths) {
    List<Integer> solved = scale.solves() ? solvable() : List.of();
    List<Integer> helpers =
        new ArrayList<>(
            exact.formula().symbols().stream()
                .skip((long) formula.symbols().size() + flat.defaults().size())
                .map(symbol -> Lift.helper(symbol.sort()))
                .toList());
    List<Integer> bits = new ArrayList<>(widths.bits());
    for (int symbol : solved) {
      helpers.add(Lift.helper(Sort.INT));
      bits.set(symbol, widths.of(symbol) - 1);
      bits.add(bits.get(symbol));
    }
    return new Lift(
        scale,
        solved,
        new Widths(bits),
        flat.defaults(),
        helpers,
        isScaled() ? Lift.Extent.SOME : whole());
  }

  /** It does not depend on the lift's widths. */
  public Formula scaled(Lift lift) {
    return !isScaled()
        ? exact.formula()
        : Scaling.of(
            lift.solved().isEmpty() ? analysis : solution.orElseThrow().analysis(),
            lift,
            sort -> elements(sort, lift.scale()));
  }

  /**
   * A model of the exact formula as a row of the scaled, if it lies on the grid. Its elements are
   * renamed.
   */
  public Model scaled(Model model, Lift lift) {
    Renaming renaming = new Renaming();
    Ratio denominator = Ratio.of(lift.scale().denominator());
    List<Value> values = new ArrayList<>();
    for (Symbol symbol : exact.formula().symbols()) {
      values.add(
          Scalarwise.value(
              symbol.sort(),
              model.value(values.size()),
              (sort, key) ->
                  Value.of(
                      sort.isReal()
                          ? Ratio.ofKey(key).times(denominator).floor()
                          : renaming.of(sort, key))));
    }
    if (!lift.solved().isEmpty()) {
      values.addAll(Collections.nCopies(lift.solved().size(), Value.of(0)));
      Formula scaled = scaled(lift);
      Valuation valuation = new Evaluator(scaled).evaluate(Model.of(values));
      definitions(scaled, lift)
          .forEach(
              (part, term) ->
                  values.set(
                      part, valuation.isDefined(term) ? valuation.value(term) : Value.of(0)));
    }
    return Model.of(values);
  }

  /**
   * The terms of a scaled formula that its solved symbols and their denominators equal, by
   * position.
   */
  static Map<Integer, Term> definitions(Formula scaled, Lift lift) {
    Set<Integer> parts =
        lift.solved().stream()
            .flatMap(symbol -> lift.parts(symbol).stream())
            .collect(Collectors.toSet());
    return scaled.conjuncts().stream()
        .filter(term -> term.op() == Op.EQ && parts.contains(scaled.symbolOf(term.arg(0))))
        .collect(Collectors.toMap(term -> scaled.symbolOf(term.arg(0)), term -> term.arg(1)));
  }

  /** The positions of the user's symbols. */
  List<Integer> users() {
    return IntStream.range(0, formula.symbols().size()).boxed().toList();
  }

  /** The symbols that leave the grid of a scale that {@link Scale#solves}. */
  List<Integer> solvable() {
    return solution.map(Isolation.Solution::symbols).orElse(List.of());
  }

  /** Whether such a scale can hold this model of the exact formula. */
  boolean staysSolved(Model model) {
    return solution
        .filter(solved -> new Evaluator(solved.analysis().formula()).holds(model))
        .isPresent();
  }

  long elements(Sort declared, Scale scale) {
    return Math.max(scale.elements(), roomy.getOrDefault(declared, 2L));
  }
}
