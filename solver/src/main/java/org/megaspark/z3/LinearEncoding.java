package org.megaspark.z3;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.implicant.Linear;
import org.megaspark.region.Interval;
import org.megaspark.region.Operand;
import org.megaspark.region.Output;
import org.megaspark.region.Region;
import org.megaspark.region.Slot;
import org.megaspark.region.Step;
import org.megaspark.seed.Wish;
import org.megaspark.term.Connective;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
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

  /** With no products, divisions or tables, a region's programs are sums over the symbols. */
  @Override
  public long outside(Region region) {
    List<Linear> read = new ArrayList<>();
    region.readings().steps().forEach(step -> read.add(form(step, read)));
    List<Linear> registers = new ArrayList<>();
    LongStream.Builder exits = LongStream.builder();
    for (Slot slot : region.slots()) {
      registers.add(read.get(slot.reading()));
      exits.add(within(read.get(slot.reading()), slot.range().low(), slot.range().high(), false));
    }
    region.definitions().steps().forEach(step -> registers.add(form(step, registers)));
    for (int symbol : domain.compared()) {
      Output output = region.output(symbol);
      Linear value =
          output instanceof Operand.Register register
              ? registers.get(register.number())
              : Linear.constant(((Operand.Constant) output).value());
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

  private static Linear form(Step step, List<Linear> earlier) {
    if (step instanceof Step.Read read) {
      return Linear.of(read.symbol());
    }
    Step.Sum sum = (Step.Sum) step;
    Linear.Builder form = new Linear.Builder();
    form.add(sum.constant());
    sum.addends().forEach(addend -> form.add(addend.coefficient(), earlier.get(addend.register())));
    return form.build();
  }
}
