package org.megaspark.recast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;
import org.megaspark.value.Ratio;

/**
 * Solves asserted equations over products of Reals, each for a symbol that stands in it once.
 * Values on a grid seldom meet such an equation, so that symbol leaves the grid and becomes a
 * quotient of the others. Invariant: the models are just those of the formula in which no factor
 * that was moved to the other side is 0.
 */
final class Isolation {
  /** Past this, numerators and denominators have hundreds of digits. */
  private static final int MOST_DEGREE = 12;

  /** Each costs a pass over the definitions so far. */
  private static final int MOST_SOLVED = 500;

  private static final Set<Op> INVERTIBLE =
      Set.of(Op.EQ, Op.REAL_ADD, Op.REAL_SUB, Op.REAL_NEG, Op.REAL_MUL, Op.REAL_DIV);

  /**
   * A formula in which each solved symbol stands only on the left of its own asserted equation.
   *
   * @param symbols their positions, ascending
   */
  record Solution(FormulaAnalysis analysis, List<Integer> symbols) {}

  private record Definition(Term value, List<Term> divisors) {}

  private final FormulaAnalysis analysis;
  private final Formula formula;
  private final int users;
  private final Terms builder = new Terms();
  private final List<Term> copies;
  private final Map<Term, Definition> definitions = new LinkedHashMap<>();

  /**
   * How many assertions compare a term with a constant. Draws are even only in the symbols that
   * stay on the grid.
   */
  private final Map<Term, Integer> bounds = new HashMap<>();

  /**
   * How many equations over products have a term. Solving one for what another has too can leave
   * that one with no symbol.
   */
  private final Map<Term, Integer> products = new HashMap<>();

  private final Map<Term, Term> images = new HashMap<>();
  private final Set<Term> quotients = new HashSet<>();
  private final Map<Term, Integer> degrees = new HashMap<>();

  private Isolation(FormulaAnalysis analysis, int users) {
    this.analysis = analysis;
    this.users = users;
    formula = analysis.formula();
    copies = formula.copiedTo(builder);
  }

  /**
   * Solves for some of the first {@code users} symbols; empty if for none. Nothing in the formula
   * may divide by zero.
   */
  static Optional<Solution> of(FormulaAnalysis analysis, int users) {
    return analysis.isNonlinear() ? new Isolation(analysis, users).solve() : Optional.empty();
  }

  private Optional<Solution> solve() {
    List<Term> open =
        new ArrayList<>(formula.conjuncts().stream().map(term -> copies.get(term.id())).toList());
    for (Term conjunct : open) {
      Term atom = conjunct.op() == Op.NOT ? conjunct.arg(0) : conjunct;
      if (atom.args().stream().anyMatch(arg -> constant(arg) != null)) {
        atom.args().forEach(arg -> bounds.merge(arg, 1, Integer::sum));
      }
    }
    for (Term equation :
        open.stream()
            .filter(term -> isEquation(term) && degree(term) > 1)
            .limit(MOST_SOLVED)
            .toList()) {
      Set<Term> within = new HashSet<>();
      bar(equation, within);
      within.forEach(term -> products.merge(term, 1, Integer::sum));
    }
    for (boolean gained = true; gained; ) {
      gained =
          open.removeIf(
              term -> isEquation(term) && definitions.size() < MOST_SOLVED && solves(term));
    }
    List<Term> conjuncts = new ArrayList<>(open.stream().map(this::image).toList());
    definitions.forEach(
        (symbol, definition) -> {
          definition
              .divisors()
              .forEach(
                  divisor ->
                      conjuncts.add(
                          builder.of(
                              Op.NOT,
                              builder.of(Op.EQ, image(divisor), builder.fraction(Ratio.NOUGHT)))));
          conjuncts.add(builder.of(Op.EQ, symbol, image(symbol)));
        });
    if (definitions.isEmpty()
        || definitions.keySet().stream().anyMatch(symbol -> degree(image(symbol)) > MOST_DEGREE)) {
      return Optional.empty();
    }
    return Optional.of(
        new Solution(
            new FormulaAnalysis(Formula.of(formula.symbols(), builder.of(Op.AND, conjuncts))),
            definitions.keySet().stream().map(formula::symbolOf).sorted().toList()));
  }

  private static boolean isEquation(Term term) {
    return term.op() == Op.EQ && term.arg(0).sort().isReal();
  }

  /** A linear equation over symbols on the grid is better left to the lattice. */
  private boolean solves(Term equation) {
    Map<Term, Term> parents = new LinkedHashMap<>();
    Set<Term> barred = new HashSet<>();
    descend(equation, parents, barred);
    if (degree(equation) < 2
        && Stream.concat(parents.keySet().stream(), barred.stream())
            .noneMatch(definitions::containsKey)) {
      return false;
    }
    Optional<Map.Entry<Term, Definition>> best =
        parents.keySet().stream()
            .filter(
                term ->
                    term.op() == Op.SYMBOL
                        && formula.symbolOf(term) < users
                        && !barred.contains(term)
                        && !definitions.containsKey(term))
            .flatMap(
                symbol ->
                    isolated(symbol, parents)
                        .map(definition -> Map.entry(symbol, definition))
                        .stream())
            .min(
                Comparator.<Map.Entry<Term, Definition>, Boolean>comparing(
                        entry -> products.getOrDefault(entry.getKey(), 0) > 1)
                    .thenComparing(entry -> !entry.getValue().divisors().isEmpty())
                    .thenComparing(entry -> bounds.getOrDefault(entry.getKey(), 0)));
    best.ifPresent(entry -> definitions.put(entry.getKey(), entry.getValue()));
    return best.isPresent();
  }

  /**
   * Notes the way down to each term, and bars those that are met twice, or under what cannot be
   * undone.
   */
  private void descend(Term term, Map<Term, Term> parents, Set<Term> barred) {
    for (int i = 0; i < term.arity(); i++) {
      Term arg = term.arg(i);
      if (!INVERTIBLE.contains(term.op())
          || (term.op() == Op.REAL_DIV && i > 0)
          || parents.putIfAbsent(arg, term) != null
          || definitions.containsKey(arg)) {
        bar(arg, barred);
      } else {
        descend(arg, parents, barred);
      }
    }
  }

  private void bar(Term term, Set<Term> barred) {
    if (barred.add(term)) {
      Definition definition = definitions.get(term);
      (definition == null ? term.args() : List.of(definition.value()))
          .forEach(arg -> bar(arg, barred));
    }
  }

  /**
   * What a term equals, once each operator above it is undone. Empty where that would lose a zero
   * that matters.
   */
  private Optional<Definition> isolated(Term term, Map<Term, Term> parents) {
    Term parent = Objects.requireNonNull(parents.get(term));
    List<Term> others = parent.args().stream().filter(arg -> !arg.equals(term)).toList();
    if (parent.op() == Op.EQ) {
      return Optional.of(new Definition(others.get(0), List.of()));
    }
    return isolated(parent, parents)
        .flatMap(
            whole -> {
              List<Term> divisors = new ArrayList<>(whole.divisors());
              Term value = whole.value();
              if (parent.op() == Op.REAL_MUL) {
                for (Term factor : others) {
                  if (isZero(factor) || (constant(factor) == null && isZero(whole.value()))) {
                    return Optional.empty();
                  }
                  value = builder.of(Op.REAL_DIV, value, factor);
                  Stream.of(factor).filter(each -> constant(each) == null).forEach(divisors::add);
                }
                return Optional.of(new Definition(value, divisors));
              }
              return Optional.of(new Definition(undone(parent, term, value, others), divisors));
            });
  }

  private Term undone(Term parent, Term arg, Term value, List<Term> others) {
    if (parent.op() == Op.REAL_NEG) {
      return builder.of(Op.REAL_NEG, value);
    } else if (parent.op() == Op.REAL_DIV) {
      return builder.of(Op.REAL_MUL, value, others.get(0));
    } else if (parent.op() == Op.REAL_SUB) {
      return parent.arg(0).equals(arg)
          ? builder.of(Op.REAL_ADD, value, others.get(0))
          : builder.of(Op.REAL_SUB, others.get(0), value);
    }
    return others.isEmpty()
        ? value
        : builder.of(Op.REAL_SUB, value, builder.of(Op.REAL_ADD, others));
  }

  private @Nullable Ratio constant(Term term) {
    return term.id() < copies.size() ? analysis.fraction(formula.terms().get(term.id())) : null;
  }

  private boolean isZero(Term term) {
    return Ratio.NOUGHT.equals(constant(term));
  }

  /** Of its numerator and its denominator together. Quotients that are added count as a product. */
  private int degree(Term term) {
    Integer known = degrees.get(term);
    if (known == null) {
      IntStream args =
          term.args().stream().filter(arg -> !arg.sort().isBool()).mapToInt(this::degree);
      if ((term.op() == Op.REAL_DIV && degree(term.arg(1)) > 0)
          || term.args().stream().anyMatch(arg -> degree(arg) > 0 && quotients.contains(arg))) {
        quotients.add(term);
      }
      boolean multiplies = term.op() == Op.REAL_MUL || quotients.contains(term);
      known =
          term.isVariable()
              ? 1
              : Math.min(MOST_DEGREE + 1, multiplies ? args.sum() : args.max().orElse(0));
      degrees.put(term, known);
    }
    return known;
  }

  private Term image(Term term) {
    Term image = images.get(term);
    if (image == null) {
      Definition definition = definitions.get(term);
      image =
          definition != null
              ? image(definition.value())
              : builder.over(term, term.args().stream().map(this::image).toList());
      images.put(term, image);
    }
    return image;
  }
}
