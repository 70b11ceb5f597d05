package org.megaspark.z3;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.implicant.Linear;
import org.megaspark.region.Interval;
import org.megaspark.region.Region;
import org.megaspark.region.RegionFormula;
import org.megaspark.seed.Wish;
import org.megaspark.term.Connective;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;
import org.megaspark.widen.Domain;

/**
 * A formula whose atoms are linear in its scalar symbols, with negations pushed down to the atoms.
 * A subclass says what a symbol and an inequality become. Recurses as deep as the formula nests.
 */
abstract class LinearEncoding implements Encoding {
  private static final Set<Op> LINEAR =
      EnumSet.of(Op.NUMERAL, Op.SYMBOL, Op.ADD, Op.SUB, Op.NEG, Op.EQ, Op.LE, Op.LT, Op.GE, Op.GT);

  final Z3 z3;
  final Domain domain;
  private final FormulaAnalysis analysis;
  private final long[] literals;

  LinearEncoding(Z3 z3, Domain domain) {
    this.z3 = z3;
    this.domain = domain;
    analysis = domain.analysis();
    literals = new long[2 * analysis.formula().terms().size()];
  }

  /** A term for {@code form >= 0}, where a Bool symbol is 0 or 1. */
  abstract long atLeastZero(Linear form);

  static boolean suits(Domain domain) {
    FormulaAnalysis analysis = domain.analysis();
    return !domain.isProjected()
        && analysis.arrays().families().isEmpty()
        && domain.symbols().stream()
            .allMatch(symbol -> symbol.sort().isBool() || symbol.sort().isInt())
        && !analysis.hasVectors()
        && analysis.formula().terms().stream().allMatch(term -> isLinear(term, analysis));
  }

  private static boolean isLinear(Term term, FormulaAnalysis analysis) {
    return switch (Connective.of(term)) {
      case TRUE, FALSE, NOT, AND, OR, IMPLIES, IFF -> true;
      case ITE -> term.sort().isBool();
      case XOR -> term.arity() == 2;
      case DISTINCT -> false;
      case ATOM ->
          term.op() == Op.MUL
              ? analysis.variableFactors(term).size() <= 1
              : LINEAR.contains(term.op());
    };
  }

  @Override
  public List<Long> assertions() {
    return analysis.formula().conjuncts().stream().map(conjunct -> is(conjunct, true)).toList();
  }

  @Override
  public long condition(Wish wish) {
    return condition(wish, true);
  }

  @Override
  public long outside(Region region) {
    RegionFormula formula =
        new RegionFormula(region, domain.symbols(), RegionFormula.Slots.KEYS_READ_BACK);
    Function<Term, Linear> forms = formula.translation((term, args) -> form(formula, term, args));
    LongStream.Builder exits = LongStream.builder();
    for (RegionFormula.Range range : formula.ranges()) {
      exits.add(
          within(forms.apply(range.slot()), range.values().low(), range.values().high(), false));
    }
    for (int symbol : domain.compared()) {
      Linear value = forms.apply(formula.definition(symbol).value());
      exits.add(within(Linear.of(symbol).minus(value), ZERO, ZERO, false));
    }
    return z3.or(exits.build().toArray());
  }

  private long condition(Wish wish, boolean granted) {
    if (wish instanceof Wish.Value value) {
      return value.term().sort().isBool()
          ? is(value.term(), ONE.equals(value.low()) == granted)
          : within(analysis.expand(value.term()).form(), value.low(), value.high(), granted);
    } else if (wish instanceof Wish.Bit bit) {
      // The least values that have the bit stand for all: a wish may be refused too readily.
      BigInteger weight = ONE.shiftLeft(bit.position());
      BigInteger low = bit.set() == granted ? weight : ZERO;
      return within(analysis.expand(bit.term()).form(), low, low.add(weight).subtract(ONE), true);
    } else if (wish instanceof Wish.All all) {
      return junction(granted, all.parts().stream().mapToLong(part -> condition(part, granted)));
    } else if (wish instanceof Wish.Not not) {
      return condition(not.wish(), !granted);
    }
    Wish.Width width = (Wish.Width) wish;
    Interval range = Interval.signed(width.bits());
    return within(Linear.of(width.symbol()), range.low(), range.high(), granted);
  }

  private long is(Term term, boolean value) {
    int slot = 2 * term.id() + (value ? 1 : 0);
    if (literals[slot] == 0) {
      literals[slot] = translate(term, value);
    }
    return literals[slot];
  }

  private long translate(Term term, boolean value) {
    return switch (Connective.of(term)) {
      case TRUE, FALSE -> z3.truth(value == (term.op() == Op.TRUE));

      case NOT -> is(term.arg(0), !value);
      case AND, OR ->
          junction(
              value == (term.op() == Op.AND),
              term.args().stream().mapToLong(arg -> is(arg, value)));
      case IMPLIES ->
          junction(!value, LongStream.of(is(term.arg(0), !value), is(term.arg(1), value)));
      case ITE -> choice(term.arg(0), is(term.arg(1), value), is(term.arg(2), value));
      case XOR -> choice(term.arg(0), is(term.arg(1), !value), is(term.arg(1), value));
      case IFF -> choice(term.arg(0), is(term.arg(1), value), is(term.arg(1), !value));
      case DISTINCT -> throw new IllegalArgumentException("Not a linear term: " + term);
      case ATOM -> atom(term, value);
    };
  }

  private long atom(Term term, boolean value) {
    if (term.op() == Op.SYMBOL) {
      return within(Linear.of(analysis.formula().symbolOf(term)), ONE, null, value);
    }
    Linear difference = analysis.expand(term).form();
    return term.op() == Op.EQ
        ? within(difference, ZERO, ZERO, value)
        : within(FormulaAnalysis.bound(term.op(), difference, true), null, ZERO, value);
  }

  private long choice(Term condition, long then, long otherwise) {
    return z3.or(z3.and(is(condition, true), then), z3.and(is(condition, false), otherwise));
  }

  private long within(
      Linear form, @Nullable BigInteger low, @Nullable BigInteger high, boolean inside) {
    Stream<Linear> sides =
        Stream.concat(
            Stream.ofNullable(low).map(end -> form.plus(end.negate())),
            Stream.ofNullable(high).map(end -> form.negate().plus(end)));
    return junction(
        inside, sides.mapToLong(side -> atLeastZero(inside ? side : side.plus(ONE).negate())));
  }

  private long junction(boolean all, LongStream members) {
    return all ? z3.and(members.toArray()) : z3.or(members.toArray());
  }

  /** With no products, divisions or tables, a region's terms are sums, with a Bool as 0 or 1. */
  private static Linear form(RegionFormula formula, Term term, List<Linear> args) {
    Op op = term.op();
    if (op == Op.SYMBOL) {
      return Linear.of(formula.symbolOf(term));
    } else if (args.isEmpty()) {
      return Linear.constant(op == Op.NUMERAL ? term.numeral() : Numbers.bit(op == Op.TRUE));
    } else if (op == Op.ITE || op == Op.EQ) {
      return args.get(0);
    } else if (op == Op.MUL && args.get(0).isConstant()) {
      return args.get(1).times(args.get(0).offset());
    } else if (op != Op.ADD) {
      throw new IllegalArgumentException("Not a linear term: " + term);
    }
    Linear.Builder sum = new Linear.Builder();
    args.forEach(addend -> sum.add(ONE, addend));
    return sum.build();
  }
}
