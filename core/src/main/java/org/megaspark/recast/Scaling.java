package org.megaspark.recast;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.megaspark.flat.Flattening;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;
import org.megaspark.value.Ratio;

/**
 * Keeps a flat formula to a {@link Lift}'s scale. Each Real symbol becomes its numerator on the
 * grid, and each declared sort is cut to its first elements. Invariant: the models are just those
 * of the formula in which the symbols, and the keys and cells of tables, lie within the scale.
 */
final class Scaling {
  private static final Map<Op, Op> ORDERS =
      Map.of(Op.REAL_LE, Op.LE, Op.REAL_LT, Op.LT, Op.REAL_GE, Op.GE, Op.REAL_GT, Op.GT);

  private final FormulaAnalysis analysis;
  private final Lift lift;
  private final ToLongFunction<Sort> elements;
  private final List<Symbol> symbols = new ArrayList<>();
  private final Terms builder = new Terms();
  private final RealForms reals = new RealForms(builder);
  private final Map<Term, Term> others = new HashMap<>();
  private final Map<Term, RealForms.Quotient> quotients = new HashMap<>();
  private final Set<Term> onGrid = new LinkedHashSet<>();

  private Scaling(FormulaAnalysis analysis, Lift lift, ToLongFunction<Sort> elements) {
    this.analysis = analysis;
    this.lift = lift;
    this.elements = elements;
    analysis
        .formula()
        .symbols()
        .forEach(symbol -> symbols.add(new Symbol(symbol.name(), scaled(symbol.sort()))));
    for (int i = lift.helpers().size() - lift.solved().size(); i < lift.helpers().size(); i++) {
      symbols.add(new Symbol(Flattening.helperName(i), Sort.INT));
    }
  }

  /**
   * The lift's solved symbols are as {@link Isolation} leaves them, and no model divides by zero.
   */
  static Formula of(FormulaAnalysis analysis, Lift lift, ToLongFunction<Sort> elements) {
    Scaling scaling = new Scaling(analysis, lift, elements);
    for (Term term : analysis.formula().terms()) {
      if (term.sort().isReal()) {
        scaling.quotients.put(term, scaling.real(term));
      } else {
        scaling.others.put(term, scaling.other(term));
      }
    }
    List<Term> conjuncts = new ArrayList<>(List.of(scaling.image(analysis.formula().root())));
    scaling.onGrid.stream().filter(condition -> condition.op() != Op.TRUE).forEach(conjuncts::add);
    return Formula.of(
        scaling.symbols,
        conjuncts.size() == 1 ? conjuncts.get(0) : scaling.builder.of(Op.AND, conjuncts));
  }

  private Sort scaled(Sort sort) {
    return Scalarwise.sort(
        sort,
        scalar ->
            scalar.isDeclared()
                ? Sort.declared(scalar.name(), elements.applyAsLong(scalar))
                : scalar.isReal() ? Sort.INT : scalar);
  }

  private RealForms.Quotient real(Term term) {
    Ratio constant = analysis.fraction(term);
    Op op = term.op();
    if (constant != null) {
      return RealForms.Quotient.of(constant);
    } else if (term.isVariable()) {
      return RealForms.Quotient.of(rebuilt(term), lift.scale().denominator());
    } else if (op == Op.TO_REAL) {
      return RealForms.Quotient.of(image(term.arg(0)), BigInteger.ONE);
    } else if (op == Op.ITE) {
      return reals.choice(image(term.arg(0)), quotient(term.arg(1)), quotient(term.arg(2)));
    }
    List<RealForms.Quotient> args = term.args().stream().map(this::quotient).toList();
    if (op == Op.REAL_ADD) {
      return reals.sum(args);
    } else if (op == Op.REAL_SUB) {
      return reals.difference(args.get(0), args.get(1));
    } else if (op == Op.REAL_NEG) {
      return args.get(0).negate();
    } else if (op == Op.REAL_ABS) {
      return reals.abs(args.get(0));
    } else if (op == Op.REAL_MUL || op == Op.REAL_DIV) {
      return args.stream().reduce(op == Op.REAL_MUL ? reals::times : reals::over).orElseThrow();
    }
    throw new IllegalArgumentException("Cannot put " + op + " on a grid");
  }

  private Term other(Term term) {
    Op op = term.op();
    if (ORDERS.containsKey(op)) {
      return reals.compare(ORDERS.get(op), quotient(term.arg(0)), quotient(term.arg(1)));
    } else if (op == Op.TO_INT) {
      return reals.floor(quotient(term.arg(0)));
    } else if (op == Op.IS_INT) {
      return reals.isWhole(quotient(term.arg(0)));
    } else if (op == Op.EQ && lift.divisor(analysis.formula().symbolOf(term.arg(0))).isPresent()) {
      return definition(analysis.formula().symbolOf(term.arg(0)), quotient(term.arg(1)));
    } else if ((op == Op.EQ || op == Op.DISTINCT) && term.arg(0).sort().isReal()) {
      return builder.of(
          op, reals.common(term.args().stream().map(this::quotient).toList()).numerators());
    }
    return rebuilt(term);
  }

  private Term definition(int solved, RealForms.Quotient value) {
    return builder.of(
        Op.AND,
        builder.of(
            Op.EQ,
            builder.symbol(symbols.get(solved)),
            reals.multiple(value.factor().numerator(), value.above())),
        builder.of(
            Op.EQ,
            builder.symbol(symbols.get(lift.divisor(solved).orElseThrow())),
            reals.multiple(value.factor().denominator(), value.below())));
  }

  /** The same operator, where any Real argument is a key or a cell. */
  private Term rebuilt(Term term) {
    List<Term> args = term.args().stream().map(this::image).toList();
    Op op = term.op();
    if (op == Op.SYMBOL || op == Op.APPLY) {
      return builder.apply(symbols.get(analysis.formula().symbolOf(term)), args);
    } else if (op == Op.CONST_ARRAY) {
      return builder.constantArray(scaled(term.sort()), args.get(0));
    } else if (op == Op.NUMERAL) {
      return builder.constant(scaled(term.sort()), term.numeral());
    }
    return op == Op.SELECT || op == Op.STORE || op == Op.ITE
        ? builder.of(op, args)
        : builder.over(term, args);
  }

  private Term image(Term term) {
    if (!term.sort().isReal()) {
      return Objects.requireNonNull(others.get(term));
    }
    RealForms.Quotient steps =
        reals.times(quotient(term), RealForms.Quotient.of(Ratio.of(lift.scale().denominator())));
    onGrid.add(reals.isWhole(steps));
    return reals.floor(steps);
  }

  private RealForms.Quotient quotient(Term term) {
    return Objects.requireNonNull(quotients.get(term));
  }
}
