package org.megaspark.bounds;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.implicant.Linear;
import org.megaspark.region.Interval;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;

/**
 * Bounds that hold in every model, found without a solver: from the truth values that the root
 * forces, from forced comparisons with constants, and by interval arithmetic. An end at or past
 * {@link #FAR} is open.
 */
public final class Ranges {
  private static final BigInteger FAR = ONE.shiftLeft(4096);
  private static final Interval ANY = new Interval(FAR.negate(), FAR);

  /** Interval arithmetic. A rule is optional: a term with none may take any value. */
  private static final Map<Op, Function<List<Interval>, Interval>> ARITHMETIC =
      Map.of(
          Op.ITE,
          args -> args.get(1).span(args.get(2)),
          Op.UBV_TO_INT,
          args -> opened(args.get(0)),
          Op.NEG,
          args -> args.get(0).times(ONE.negate()),
          Op.ADD,
          args -> args.stream().reduce(Ranges::sum).orElseThrow(),
          Op.SUB,
          args -> sum(args.get(0), args.get(1).times(ONE.negate())),
          Op.MUL,
          args -> args.stream().reduce((left, right) -> opened(left.times(right))).orElseThrow(),
          Op.ABS,
          args -> new Interval(ZERO, args.get(0).magnitude()),
          Op.MOD,
          args -> opened(new Interval(ZERO, args.get(1).magnitude().subtract(ONE).max(ZERO))),
          Op.DIV,
          args -> quotient(args.get(0), args.get(1)));

  private final FormulaAnalysis analysis;
  private final Interval[] terms;
  private final Interval[] symbols;

  public Ranges(FormulaAnalysis analysis) {
    this.analysis = analysis;
    Formula formula = analysis.formula();
    terms = formula.terms().stream().map(term -> unknown(term.sort())).toArray(Interval[]::new);
    symbols =
        formula.symbols().stream().map(symbol -> unknown(symbol.sort())).toArray(Interval[]::new);
    terms[formula.root().id()] = Interval.point(ONE);
    for (int id = terms.length - 1; id >= 0; id--) {
      Term term = formula.terms().get(id);
      if (term.sort().isBool() && terms[id].isPoint()) {
        force(term, terms[id].low().signum() != 0);
      }
    }
    for (Term term : formula.terms()) {
      if (term.sort().isBitVector()) {
        narrow(
            term,
            term.op() == Op.SYMBOL
                ? symbols[formula.symbolOf(term)]
                : VectorRanges.of(term, this::of));
      } else if (term.sort().isIntLike()) {
        Interval computed = computed(term);
        narrow(term, computed.isEmpty() ? ANY : computed);
      }
    }
  }

  public Interval of(Term term) {
    return terms[term.id()];
  }

  /** The range of an Int or a bit-vector symbol; of a Bool, always both values. It may be empty. */
  public Interval ofSymbol(int symbol) {
    return symbols[symbol];
  }

  /** Whether an end of one of these ranges stands for no bound. */
  public static boolean isOpen(BigInteger end) {
    return end.bitLength() > FAR.bitLength() / 4;
  }

  private static Interval unknown(Sort sort) {
    return switch (sort.kind()) {
      case BOOL -> Interval.BIT;
      case BIT_VECTOR -> Interval.unsigned(sort.width());
      case ENUMERATION, DECLARED -> Interval.below(sort.elements());
      case INT, REAL, ARRAY, FUNCTION -> ANY;
    };
  }

  private void force(Term term, boolean value) {
    Op op = term.op();
    if (op == Op.NOT) {
      set(term.arg(0), !value);
    } else if (op == (value ? Op.AND : Op.OR)) {
      term.args().forEach(arg -> set(arg, value));
    } else if (op.isInequality()) {
      boolean below = value == (op == Op.LE || op == Op.LT);
      boolean strict = value == (op == Op.LT || op == Op.GT);
      compare(term, below ? 1 : -1, strict ? ONE : ZERO);
    } else if ((op.ordersVectors() && !op.ordersSigned())
        || (op == Op.EQ && value && term.arg(0).sort().isBitVector())) {
      for (int side = 0; side < 2; side++) {
        Term own = term.arg(side);
        narrow(own, VectorRanges.allowed(term, side, value));
        if (own.op() == Op.SYMBOL) {
          int symbol = analysis.formula().symbolOf(own);
          symbols[symbol] = symbols[symbol].meet(of(own));
        }
      }
    } else if (op == Op.EQ && value && term.arg(0).sort().isIntLike()) {
      compare(term, 1, ZERO);
      compare(term, -1, ZERO);
    }
  }

  /** Uses that {@code sign * (left - right) + gap <= 0}. */
  private void compare(Term comparison, int sign, BigInteger gap) {
    for (int side = 0; side < 2; side++) {
      BigInteger other = analysis.constant(comparison.arg(1 - side));
      if (other != null) {
        narrow(
            comparison.arg(side),
            (sign > 0) == (side == 0) ? atMost(other.subtract(gap)) : atLeast(other.add(gap)));
      }
    }
    Linear form = analysis.expand(comparison).form();
    if (form.size() == 1 && !analysis.isLeaf(form.unknown(0))) {
      Linear bound = (sign > 0 ? form : form.negate()).plus(gap).reduced();
      Interval side =
          bound.coefficient(0).signum() > 0
              ? atMost(bound.offset().negate())
              : atLeast(bound.offset());
      symbols[bound.unknown(0)] = symbols[bound.unknown(0)].meet(side);
    }
  }

  private Interval computed(Term term) {
    if (term.op() == Op.NUMERAL) {
      return opened(Interval.point(term.numeral()));
    } else if (term.op() == Op.SYMBOL) {
      return symbols[analysis.formula().symbolOf(term)];
    } else if (term.op() == Op.SBV_TO_INT) {
      return opened(Interval.signed(term.arg(0).sort().width()));
    }
    return ARITHMETIC
        .getOrDefault(term.op(), args -> ANY)
        .apply(term.args().stream().map(this::of).toList());
  }

  private static Interval quotient(Interval dividend, Interval divisor) {
    if (!divisor.isPoint() || divisor.low().signum() == 0) {
      return ANY;
    }
    BigInteger by = divisor.low().abs();
    return opened(
            new Interval(
                Numbers.floorDiv(dividend.low(), by), Numbers.floorDiv(dividend.high(), by)))
        .times(BigInteger.valueOf(divisor.low().signum()));
  }

  private static Interval sum(Interval left, Interval right) {
    return opened(left.plus(right));
  }

  /** Keeps every end either open or far from it, so that arithmetic cannot mix the two up. */
  private static Interval opened(Interval range) {
    return new Interval(
        isOpen(range.low()) ? ANY.low() : range.low(), isOpen(range.high()) ? FAR : range.high());
  }

  private static Interval atMost(BigInteger high) {
    return opened(new Interval(ANY.low(), high));
  }

  private static Interval atLeast(BigInteger low) {
    return opened(new Interval(low, FAR));
  }

  private void set(Term term, boolean value) {
    terms[term.id()] = Interval.point(Numbers.bit(value));
  }

  private void narrow(Term term, Interval range) {
    terms[term.id()] = terms[term.id()].meet(range);
  }
}
