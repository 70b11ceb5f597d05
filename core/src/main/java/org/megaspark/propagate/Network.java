package org.megaspark.propagate;

import static java.math.BigInteger.ONE;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.megaspark.bounds.Ranges;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.implicant.Linear;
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

  private final NetworkBuilder builder;
  private final Trail trail;
  private final Map<Meaning, Long> bounds = new HashMap<>();
  private final Map<Term, Integer> variables = new HashMap<>();
  private final Map<Integer, Meaning> meanings = new LinkedHashMap<>();

  /** {@code window} stands in for the open ends of ranges. */
  Network(FormulaAnalysis analysis, Ranges ranges, Interval window, Propagator propagator) {
    this.analysis = analysis;

    builder = new NetworkBuilder(window, propagator);
    trail = propagator.trail();
    for (int symbol = 0; symbol < analysis.formula().symbols().size(); symbol++) {
      builder.newVariable(ranges.ofSymbol(symbol));
    }
    analysis.formula().conjuncts().stream()
        .filter(term -> term.op() == Op.EQ && term.arg(0).sort().isIntLike())
        .map(this::form)
        .forEach(builder::noteEquality);
  }

  static boolean suits(FormulaAnalysis analysis) {
    return !analysis.isPartial(analysis.formula().root())
        && analysis.arrays().families().isEmpty()
        && !analysis.hasVectors()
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

  private long junction(boolean needsAll, long... members) {
    return needsAll ? builder.all(members) : builder.any(members);
  }

  private long atom(Term term, boolean value) {
    if (term.op() == Op.SYMBOL) {
      return value ? Bound.atLeast(variable(term), 1) : Bound.atMost(variable(term), 0);
    }
    return term.op().isInequality()
        ? builder.atMostZero(FormulaAnalysis.bound(term.op(), form(term), value))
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
        ? builder.zero(difference)
        : builder.any(
            builder.atMostZero(difference.plus(ONE)),
            builder.atMostZero(difference.negate().plus(ONE)));
  }

  private long choice(Term condition, long then, long otherwise) {
    return builder.all(
        builder.any(is(condition, false), then), builder.any(is(condition, true), otherwise));
  }

  /** A term over variables; for a comparison, its first argument less its second. */
  private Linear form(Term term) {
    Linear form = analysis.expand(term).form();
    Linear.Builder sum = new Linear.Builder();
    sum.add(form.offset());
    for (int i = 0; i < form.size(); i++) {
      int unknown = form.unknown(i);
      sum.add(
          form.coefficient(i),
          analysis.isLeaf(unknown) ? variable(analysis.leaf(unknown)) : unknown + 1);
    }
    return sum.build();
  }

  private int define(Term term) {
    if (term.op() == Op.ITE) {
      return builder.either(
          is(term.arg(0), true), form(term.arg(1)), is(term.arg(0), false), form(term.arg(2)));
    } else if (term.op() == Op.ABS) {
      Linear inner = form(term.arg(0));
      return builder.either(
          builder.atMostZero(inner.negate()), inner, builder.atMostZero(inner), inner.negate());
    } else if (term.op().divides()) {
      NetworkBuilder.Division division =
          builder.division(form(term.arg(0)), form(term.arg(1)).offset());
      return term.op() == Op.DIV ? division.quotient() : division.remainder();
    } else if (term.op() == Op.MUL && analysis.variableFactors(term).size() > 1) {
      return builder.equalTo(
          term.args().stream().map(this::form).reduce(builder::product).orElseThrow());
    }
    return builder.equalTo(form(term));
  }

  Interval range(Term term) {
    return builder.range(form(term));
  }
}
