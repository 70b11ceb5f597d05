package org.megaspark.flat;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.term.Formula;
import org.megaspark.term.Meaning;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;
import org.megaspark.value.Ratio;

/**
 * Rewrites a condition so that it has a value in every row. A row in which it divides by zero does
 * not meet it, and so meets its negation: strata need that, or the row would be in none. The other
 * rewrites take only formulas in which nothing divides by zero.
 */
public final class Totality {
  private final Terms builder;

  /**
   * By id: each term with its zero divisors replaced by 1, and where it is defined; null for
   * everywhere.
   */
  private final List<Term> values = new ArrayList<>();

  private final List<@Nullable Term> defined = new ArrayList<>();

  private Totality(Terms builder) {
    this.builder = builder;
  }

  /**
   * A term of the builder that is true where the formula is defined and true, and false elsewhere.
   */
  public static Term holds(Formula formula, Terms builder) {
    return new Totality(builder).rewrite(new FormulaAnalysis(formula));
  }

  /** A formula with the same rows, in which nothing divides by zero. */
  public static Rewritten of(FormulaAnalysis analysis) {
    Formula formula = analysis.formula();
    if (!analysis.isPartial(formula.root())) {
      return Rewritten.unchanged(formula);
    }
    Totality total = new Totality(new Terms());
    total.rewrite(analysis);
    List<Term> conjuncts = new ArrayList<>(List.of(total.value(formula.root())));
    formula.conjuncts().stream()
        .filter(analysis::isPartial)
        .map(total::isDefined)
        .forEach(conjuncts::add);
    return Rewritten.of(formula.symbols(), conjuncts, new ArrayList<>(total.values), total.builder);
  }

  private Term rewrite(FormulaAnalysis analysis) {
    Formula formula = analysis.formula();
    for (Term term : formula.terms()) {
      List<Term> args = new ArrayList<>(term.args().stream().map(this::value).toList());
      boolean isPartial = analysis.isPartial(term);
      if (isPartial && term.op().divides() && !isNonzero(term.arg(1), analysis)) {
        args.set(1, builder.of(Op.ITE, isZero(term.arg(1)), one(term.sort()), args.get(1)));
      }
      values.add(builder.over(term, args));
      defined.add(isPartial ? definedness(term) : null);
    }
    Term root = formula.root();
    return analysis.isPartial(root)
        ? builder.of(Op.AND, isDefined(root), value(root))
        : value(root);
  }

  private Term definedness(Term term) {
    List<Term> args = new ArrayList<>(term.args().stream().map(this::isDefined).toList());
    if (term.op() == Op.ITE) {
      return builder.of(
          Op.AND, args.get(0), builder.of(Op.ITE, value(term.arg(0)), args.get(1), args.get(2)));
    } else if (term.op().divides()) {
      args.add(builder.of(Op.NOT, isZero(term.arg(1))));
    }
    List<Term> ways = new ArrayList<>(List.of(builder.of(Op.AND, args)));
    for (int i = 0;
        term.op().meaning().definedness() == Meaning.Definedness.LAZY && i < term.arity();
        i++) {
      boolean decider = term.op() == Op.OR || (term.op() == Op.IMPLIES && i == 1);
      Term arg = value(term.arg(i));
      ways.add(builder.of(Op.AND, args.get(i), decider ? arg : builder.of(Op.NOT, arg)));
    }
    return builder.of(Op.OR, ways);
  }

  private Term value(Term term) {
    return values.get(term.id());
  }

  private Term isDefined(Term term) {
    return Objects.requireNonNullElse(defined.get(term.id()), builder.bool(true));
  }

  private Term isZero(Term term) {
    return builder.of(Op.EQ, value(term), builder.constant(term.sort(), ZERO));
  }

  private Term one(Sort sort) {
    return sort.isReal() ? builder.fraction(Ratio.of(ONE)) : builder.numeral(ONE);
  }

  private static boolean isNonzero(Term divisor, FormulaAnalysis analysis) {
    Ratio fraction = analysis.fraction(divisor);
    BigInteger constant = fraction == null ? analysis.constant(divisor) : fraction.numerator();
    return constant != null && constant.signum() != 0;
  }
}
