package org.megaspark.recast;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.megaspark.implicant.ArrayClasses;
import org.megaspark.region.Interval;
import org.megaspark.region.Region;
import org.megaspark.region.RegionFormula;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;
import org.megaspark.value.Ratio;

/**
 * Formulas of the solutions that a scaled search has missed. They have the symbols of the exact
 * formula, and only a proof that one has no model shows that the search found all.
 */
public final class Outside {
  private final Recast recast;
  private final Lift lift;
  private final Formula exact;
  private final Terms builder = new Terms();
  private final List<Term> copies;

  private Outside(Recast recast, Lift lift) {
    this.recast = recast;
    this.lift = lift;
    exact = recast.exact().formula();
    copies = exact.copiedTo(builder);
  }

  /**
   * The solutions in which some symbol, or some key or cell of a table, is not within the lift's
   * scale and widths. The lift must solve for no symbol.
   */
  public static Formula ofScale(Recast recast, Lift lift) {
    Outside outside = new Outside(recast, lift);
    return outside.butNot(List.of(outside.withinScale()));
  }

  /**
   * The solutions that no row of these regions agrees with on the compared symbols, which must be
   * scalars.
   *
   * @param symbols those of the scaled formula
   */
  public static Formula ofRegions(
      Recast recast,
      Lift lift,
      List<Symbol> symbols,
      List<Region> regions,
      List<Integer> compared) {
    Outside outside = new Outside(recast, lift);
    return outside.butNot(
        regions.stream().map(region -> outside.within(region, symbols, compared)).toList());
  }

  /** The terms that are keys of tables, or are written to them. */
  static Stream<Term> inTables(Formula formula) {
    return formula.terms().stream()
        .flatMap(
            term ->
                term.op() == Op.STORE || term.op() == Op.CONST_ARRAY
                    ? Stream.concat(term.key().stream(), Stream.of(term.written()))
                    : term.key().stream())
        .distinct();
  }

  private Formula butNot(List<Term> conditions) {
    List<Term> conjuncts = new ArrayList<>(List.of(copies.get(exact.root().id())));
    conditions.forEach(condition -> conjuncts.add(builder.of(Op.NOT, condition)));
    return Formula.of(exact.symbols(), builder.of(Op.AND, conjuncts));
  }

  private Term withinScale() {
    List<Term> parts = new ArrayList<>(List.of(builder.bool(true)));
    inTables(exact).forEach(term -> parts.add(fits(copies.get(term.id()), 0)));
    for (int symbol = 0; symbol < exact.symbols().size(); symbol++) {
      for (Term scalar : scalars(symbol)) {
        parts.add(fits(scalar, lift.widths().of(symbol)));
      }
    }
    return builder.of(Op.AND, parts.stream().distinct().toList());
  }

  /**
   * The symbol; or a table's cells at the keys of its class, with those keys, and the defaults that
   * it can have.
   */
  private List<Term> scalars(int position) {
    Symbol symbol = exact.symbols().get(position);
    if (!Recast.isScaled(symbol.sort())) {
      return List.of();
    } else if (!symbol.sort().isTable()) {
      return List.of(builder.symbol(symbol));
    }
    ArrayClasses.Family family = recast.analysis().arrays().ofSymbol(position);
    List<Term> scalars = new ArrayList<>();
    family.defaults().forEach(term -> scalars.add(copies.get(term.id())));
    for (List<Term> index : family.indices()) {
      List<Term> key = index.stream().map(term -> copies.get(term.id())).toList();
      scalars.addAll(key);
      scalars.add(
          symbol.sort().kind() == Sort.Kind.FUNCTION
              ? builder.apply(symbol, key)
              : builder.of(
                  Op.SELECT,
                  Stream.concat(Stream.of(builder.symbol(symbol)), key.stream()).toList()));
    }
    return scalars;
  }

  /** {@code bits} is 0 for any size. */
  private Term fits(Term scalar, int bits) {
    if (scalar.sort().isDeclared()) {
      return builder.of(
          Op.LT,
          builder.ordinal(scalar),
          builder.numeral(BigInteger.valueOf(recast.elements(scalar.sort(), lift.scale()))));
    } else if (!scalar.sort().isReal()) {
      return builder.bool(true);
    }
    Term steps = steps(scalar);
    Term isWhole = builder.of(Op.IS_INT, steps);
    if (bits == 0) {
      return isWhole;
    }
    Interval range = Interval.signed(bits);
    return builder.of(
        Op.AND,
        isWhole,
        builder.of(Op.REAL_LE, builder.fraction(Ratio.of(range.low())), steps),
        builder.of(Op.REAL_LE, steps, builder.fraction(Ratio.of(range.high()))));
  }

  private Term steps(Term real) {
    return builder.of(Op.REAL_MUL, builder.fraction(Ratio.of(lift.scale().denominator())), real);
  }

  private Term real(Term integer) {
    return integer.op() == Op.NUMERAL
        ? builder.fraction(Ratio.of(integer.numeral()))
        : builder.of(Op.TO_REAL, integer);
  }

  /** Whatever its slots are taken to be, it holds only of the region's rows. */
  private Term within(Region region, List<Symbol> symbols, List<Integer> compared) {
    RegionFormula formula = new RegionFormula(region, symbols, RegionFormula.Slots.KEYS_READ_BACK);
    Function<Term, Term> image = formula.translation((term, args) -> image(term, args, formula));
    List<Term> parts = new ArrayList<>(List.of(builder.bool(true)));
    for (RegionFormula.Range range : formula.ranges()) {
      parts.add(
          builder.of(Op.LE, builder.numeral(range.values().low()), image.apply(range.slot())));
      parts.add(
          builder.of(Op.LE, image.apply(range.slot()), builder.numeral(range.values().high())));
    }
    for (int symbol : compared) {
      Term own = builder.symbol(exact.symbols().get(symbol));
      Term value = image.apply(formula.definition(symbol).value());
      if (own.sort().isReal()) {
        OptionalInt divisor = lift.divisor(symbol);
        Term times =
            divisor.isEmpty()
                ? steps(own)
                : builder.of(
                    Op.REAL_MUL,
                    real(image.apply(formula.definition(divisor.getAsInt()).value())),
                    own);
        parts.add(builder.of(Op.EQ, times, real(value)));
      } else {
        parts.add(
            own.sort().isNumbered()
                ? builder.of(Op.EQ, builder.ordinal(own), builder.ordinal(value))
                : builder.of(Op.EQ, own, value));
      }
    }
    return builder.of(Op.AND, parts);
  }

  private Term image(Term term, List<Term> args, RegionFormula formula) {
    if (term.sort().isTable()) {
      return term;
    } else if (!term.isVariable()) {
      return builder.over(term, args);
    } else if (term.op() != Op.SYMBOL
        || formula.witness(term).isPresent()
        || formula.symbolOf(term) >= exact.symbols().size()) {
      return builder.constant(term.sort(), BigInteger.ZERO);
    }
    int position = formula.symbolOf(term);
    Term own = builder.symbol(exact.symbols().get(position));
    return own.sort().isReal() ? builder.of(Op.TO_INT, steps(own)) : own;
  }
}
