package org.megaspark.propagate;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.implicant.Linear;
import org.megaspark.implicant.Ranges;
import org.megaspark.region.Interval;
import org.megaspark.term.Connective;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/**
 * A formula as clauses and inequalities over ranges. Symbol s is variable {@code s + 1}. A Bool
 * term gets a bound for each of its values, which implies that value. Recurses as deep as terms
 * nest, and throws {@link ArithmeticException} where numbers or counts outgrow the {@link
 * Propagator}.
 */
final class Network {
  /** What a variable stands for: an Int term's value, or that a Bool term has {@code value}. */
  record Meaning(Term term, boolean value) {}

  /** A {@code distinct} becomes a disjunction for each pair: about 5,000 at this length. */
  private static final int MOST_DISTINCT = 100;

  /** A product is split on so many values of one factor, near 0. Each case is a constraint. */
  private static final int MOST_CASES = 4;

  /** The operators that it knows besides the connectives. It takes no formula with another. */
  private static final Set<Op> ARITHMETIC =
      EnumSet.of(
          Op.NUMERAL,
          Op.SYMBOL,
          Op.EQ,
          Op.LE,
          Op.LT,
          Op.GE,
          Op.GT,
          Op.ADD,
          Op.SUB,
          Op.NEG,
          Op.MUL,
          Op.ABS,
          Op.DIV,
          Op.MOD);

  private final FormulaAnalysis analysis;

  private final Interval window;
  private final Propagator propagator;
  private final Trail trail;
  private final Equalities equalities = new Equalities();
  private final Map<Meaning, Long> bounds = new HashMap<>();
  private final Map<Term, Integer> variables = new HashMap<>();
  private final Map<Integer, Meaning> meanings = new LinkedHashMap<>();

  /** {@code window} stands in for the open ends of ranges. */
  Network(FormulaAnalysis analysis, Ranges ranges, Interval window, Propagator propagator) {
    this.analysis = analysis;

    this.window = window;
    this.propagator = propagator;
    trail = propagator.trail();
    for (int symbol = 0; symbol < analysis.formula().symbols().size(); symbol++) {
      newVariable(ranges.ofSymbol(symbol));
    }
    analysis.formula().conjuncts().stream()
        .filter(term -> term.op() == Op.EQ && term.arg(0).sort().isInt())
        .map(this::form)
        .forEach(equalities::add);
  }

  static boolean suits(FormulaAnalysis analysis) {
    return !analysis.isPartial(analysis.formula().root())
        && analysis.arrays().families().isEmpty()
        && analysis.formula().terms().stream().allMatch(Network::translates);
  }

  private static boolean translates(Term term) {
    return term.op() == Op.DISTINCT
        ? term.arity() <= MOST_DISTINCT
        : Connective.of(term) != Connective.ATOM || ARITHMETIC.contains(term.op());
  }

  /** The variables that stand for terms. */
  Map<Integer, Meaning> meanings() {
    return meanings;
  }

  /** A bound that implies that a Bool term has a value. */
  long is(Term term, boolean value) {
    Meaning meaning = new Meaning(term, value);
    Long known = bounds.get(meaning);
    if (known == null) {
      int before = trail.variables();
      known = translate(term, value);
      bounds.put(meaning, known);
      if (Bound.side(known) / 2 >= before && known == Bound.atLeast(Bound.side(known) / 2, 1)) {
        meanings.putIfAbsent(Bound.side(known) / 2, meaning);
      }
    }
    return known;
  }

  /** The variable that equals an Int term. */
  int variable(Term term) {
    if (term.op() == Op.SYMBOL) {
      return analysis.formula().symbolOf(term) + 1;
    }
    Integer known = variables.get(term);
    if (known == null) {
      known = define(term);
      variables.put(term, known);
      meanings.put(known, new Meaning(term, true));
    }
    return known;
  }

  private long translate(Term term, boolean value) {
    return switch (Connective.of(term)) {
      case TRUE, FALSE -> value == (term.op() == Op.TRUE) ? Bound.TRUE : Bound.FALSE;

      case NOT -> is(term.arg(0), !value);
      case AND, OR ->
          junction(
              value == (term.op() == Op.AND),
              term.args().stream().mapToLong(arg -> is(arg, value)).toArray());
      case IMPLIES -> junction(!value, is(term.arg(0), !value), is(term.arg(1), value));
      case ITE -> choice(term.arg(0), is(term.arg(1), value), is(term.arg(2), value));
      case XOR -> parity(term.args(), value);
      case IFF, DISTINCT -> equality(term, value);
      case ATOM -> atom(term, value);
    };
  }

  private long atom(Term term, boolean value) {
    if (term.op() == Op.SYMBOL) {
      return value ? Bound.atLeast(variable(term), 1) : Bound.atMost(variable(term), 0);
    }
    return term.op().isInequality()
        ? atMostZero(FormulaAnalysis.bound(term.op(), form(term), value))
        : equality(term, value);
  }

  private long equality(Term term, boolean value) {
    if (term.op() == Op.EQ) {
      return same(term.arg(0), term.arg(1), value);
    }
    LongStream.Builder pairs = LongStream.builder();
    for (int i = 0; i < term.arity(); i++) {
      for (int j = 0; j < i; j++) {
        pairs.add(same(term.arg(i), term.arg(j), !value));
      }
    }
    return junction(value, pairs.build().toArray());
  }

  private long parity(List<Term> members, boolean odd) {
    long[] soFar = {Bound.TRUE, Bound.FALSE};
    for (Term member : members) {
      soFar = new long[] {choice(member, soFar[1], soFar[0]), choice(member, soFar[0], soFar[1])};
    }
    return soFar[odd ? 1 : 0];
  }

  private long same(Term left, Term right, boolean value) {
    if (left.sort().isBool()) {
      return choice(left, is(right, value), is(right, !value));
    }
    Linear difference = form(left).minus(form(right));
    return value
        ? zero(difference)
        : junction(
            false, atMostZero(difference.plus(ONE)), atMostZero(difference.negate().plus(ONE)));
  }

  private long choice(Term condition, long then, long otherwise) {
    return junction(
        true,
        junction(false, is(condition, false), then),
        junction(false, is(condition, true), otherwise));
  }

  private long junction(boolean all, long... members) {
    long guard = newGuard();
    if (all) {
      LongStream.of(members).forEach(member -> propagator.require(Bound.not(guard), member));
    } else {
      propagator.require(
          LongStream.concat(LongStream.of(Bound.not(guard)), LongStream.of(members)).toArray());
    }
    return guard;
  }

  private long zero(Linear form) {
    return junction(true, atMostZero(form), atMostZero(form.negate()));
  }

  private long atMostZero(Linear form) {

    long[] sayings = equalities.restatements(form).mapToLong(this::inequality).toArray();
    return sayings.length == 1 ? sayings[0] : junction(true, sayings);
  }

  private long inequality(Linear form) {
    if (form.isConstant()) {
      return form.offset().signum() <= 0 ? Bound.TRUE : Bound.FALSE;
    }
    int[] sides = new int[form.size()];
    long[] weights = new long[form.size()];
    for (int i = 0; i < sides.length; i++) {
      sides[i] = 2 * form.unknown(i) + (form.coefficient(i).signum() < 0 ? 1 : 0);
      weights[i] = form.coefficient(i).abs().longValueExact();
    }
    long limit = form.offset().negate().longValueExact();
    if (sides.length == 1) {
      return Bound.of(sides[0], Math.floorDiv(limit, weights[0]));
    }
    long guard = newGuard();
    propagator.add(guard, sides, weights, limit);
    return guard;
  }

  /** A term over variables; for a comparison, its first argument less its second. */
  private Linear form(Term term) {
    Linear form = analysis.expand(term).form();
    Linear.Builder builder = new Linear.Builder();
    builder.add(form.offset());
    for (int i = 0; i < form.size(); i++) {
      int unknown = form.unknown(i);
      builder.add(
          form.coefficient(i),
          analysis.isLeaf(unknown) ? variable(analysis.leaf(unknown)) : unknown + 1);
    }
    return builder.build();
  }

  private int define(Term term) {
    if (term.op() == Op.ITE) {
      return either(
          is(term.arg(0), true), form(term.arg(1)), is(term.arg(0), false), form(term.arg(2)));
    } else if (term.op() == Op.ABS) {
      Linear inner = form(term.arg(0));
      return either(atMostZero(inner.negate()), inner, atMostZero(inner), inner.negate());
    } else if (term.op().divides()) {
      return division(term);
    } else if (term.op() == Op.MUL && analysis.variableFactors(term).size() > 1) {
      return equalTo(term.args().stream().map(this::form).reduce(this::product).orElseThrow());
    }
    return equalTo(form(term));
  }

  private int either(long first, Linear firstValue, long second, Linear secondValue) {
    int variable = newVariable(range(firstValue).span(range(secondValue)));
    propagator.require(
        junction(true, first, zero(firstValue.minus(Linear.of(variable)))),
        junction(true, second, zero(secondValue.minus(Linear.of(variable)))));
    return variable;
  }

  /** A case for each value of the narrower factor, which is held to a few values near 0. */
  private Linear product(Linear first, Linear second) {
    if (first.isConstant() || second.isConstant()) {
      return first.isConstant() ? second.times(first.offset()) : first.times(second.offset());
    }
    boolean swap = range(second).size().compareTo(range(first).size()) < 0;
    Linear split = swap ? second : first;
    Linear other = swap ? first : second;
    Interval range = range(split);
    BigInteger cases = BigInteger.valueOf(MOST_CASES - 1);
    BigInteger low =
        cases.shiftRight(1).negate().min(range.high().subtract(cases)).max(range.low());
    Interval values = new Interval(low, low.add(cases).min(range.high()));
    Linear product = Linear.of(newVariable(values.times(range(other))));
    LongStream.Builder options = LongStream.builder();
    for (BigInteger value = low; values.contains(value); value = value.add(ONE)) {
      options.add(
          junction(
              true, zero(split.plus(value.negate())), zero(product.plus(value.negate(), other))));
    }
    long[] guards = options.build().toArray();
    propagator.require(guards);
    LongStream.of(guards).forEach(guard -> propagator.offer(Bound.side(guard) / 2));
    return product;
  }

  private int division(Term term) {
    Linear dividend = form(term.arg(0));
    BigInteger divisor = form(term.arg(1)).offset();
    int remainder = newVariable(new Interval(BigInteger.ZERO, divisor.abs().subtract(ONE)));
    BigInteger most =
        range(dividend)
            .low()
            .abs()
            .max(range(dividend).high().abs())
            .divide(divisor.abs())
            .add(ONE);
    int quotient = newVariable(new Interval(most.negate(), most));
    propagator.require(
        zero(dividend.plus(divisor.negate(), Linear.of(quotient)).minus(Linear.of(remainder))));
    return term.op() == Op.DIV ? quotient : remainder;
  }

  private int equalTo(Linear form) {
    int variable = newVariable(range(form));
    equalities
        .restatements(form)
        .forEach(same -> propagator.require(zero(same.minus(Linear.of(variable)))));
    return variable;
  }

  Interval range(Term term) {
    return range(form(term));
  }

  private Interval range(Linear form) {
    Interval range = Interval.point(form.offset());
    for (int i = 0; i < form.size(); i++) {
      int side = 2 * form.unknown(i);
      range =
          range.plus(
              new Interval(
                      BigInteger.valueOf(trail.least(side)), BigInteger.valueOf(trail.most(side)))
                  .times(form.coefficient(i)));
    }
    return range;
  }

  private long newGuard() {
    return Bound.atLeast(newVariable(Interval.BIT), 1);
  }

  private int newVariable(Interval range) {
    BigInteger far = BigInteger.valueOf(Bound.FAR);
    BigInteger low = range.low().abs().compareTo(far) < 0 ? range.low() : window.low();
    BigInteger high = range.high().abs().compareTo(far) < 0 ? range.high() : window.high();
    if (trail.variables() == Bound.MOST_VARIABLES || low.compareTo(high) > 0) {
      throw new ArithmeticException("no room for a variable in " + range);
    }
    return trail.newVariable(low.longValueExact(), high.longValueExact());
  }
}
