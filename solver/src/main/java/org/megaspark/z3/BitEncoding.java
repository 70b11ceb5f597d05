package org.megaspark.z3;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.implicant.Anatomy;
import org.megaspark.implicant.Linear;
import org.megaspark.implicant.Ranges;
import org.megaspark.model.Model;
import org.megaspark.model.Numbers;
import org.megaspark.model.Seed;
import org.megaspark.region.Interval;
import org.megaspark.region.Operand;
import org.megaspark.region.Region;
import org.megaspark.region.Slot;
import org.megaspark.region.Step;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Scalar;
import org.megaspark.term.Term;
import org.megaspark.widen.Domain;

/**
 * A linear formula whose integers have at most two values each, as a pseudo-Boolean problem: each
 * symbol is its least value plus one bit. Z3's SAT core is far quicker on those than its simplex.
 */
final class BitEncoding implements Encoding {
  /** Z3 takes the coefficients of a sum, and their total, as 32-bit numbers. */
  private static final int MOST_SUM_BITS = 29;

  private final Z3 z3;
  private final Domain domain;
  private final Anatomy anatomy;
  private final Interval[] ranges;
  private final long[] bits;
  private final long[] declarations;
  private final long[] terms;

  BitEncoding(Z3 z3, Domain domain, Ranges known) {
    this.z3 = z3;
    this.domain = domain;
    anatomy = domain.anatomy();
    ranges =
        IntStream.range(0, domain.symbols().size())
            .mapToObj(known::ofSymbol)
            .toArray(Interval[]::new);
    bits = Arrays.stream(ranges).mapToLong(range -> z3.constant(z3.sort(Scalar.BOOL))).toArray();
    declarations = Arrays.stream(bits).map(bit -> Native.getAppDecl(z3.context(), bit)).toArray();
    terms = new long[anatomy.formula().terms().size()];
    for (Term term : anatomy.formula().terms()) {
      terms[term.id()] = term.sort().isBool() ? translate(term) : 0;
    }
  }

  static boolean suits(Anatomy anatomy, Ranges ranges) {
    Formula formula = anatomy.formula();
    return formula.symbols().stream().noneMatch(symbol -> symbol.sort().isTable())
        && IntStream.range(0, formula.symbols().size())
            .mapToObj(symbol -> ranges.ofSymbol(symbol).size())
            .allMatch(size -> size.equals(ONE) || size.equals(TWO))
        && formula.terms().stream().allMatch(term -> suits(anatomy, term));
  }

  private static boolean suits(Anatomy anatomy, Term term) {
    return switch (term.op()) {
      case TRUE, FALSE, NUMERAL, SYMBOL, NOT, AND, OR, XOR, IMPLIES, ADD, SUB, NEG -> true;
      case MUL -> anatomy.variableFactors(term).size() <= 1;
      case ITE -> term.sort().isBool();
      case EQ, LE, LT, GE, GT ->
          term.arg(0).sort().isBool()
              || (term.arg(0).sort().isInt() && isSmall(anatomy.expand(term).form()));
      default -> false;
    };
  }

  private static boolean isSmall(Linear form) {
    return IntStream.range(0, form.size())
            .mapToObj(i -> form.coefficient(i).abs())
            .reduce(ZERO, BigInteger::add)
            .bitLength()
        <= MOST_SUM_BITS;
  }

  @Override
  public List<Long> assertions() {
    List<Long> assertions = new ArrayList<>();
    anatomy.formula().conjuncts().forEach(conjunct -> assertions.add(terms[conjunct.id()]));
    return assertions;
  }

  @Override
  public long condition(Wish wish) {
    if (wish instanceof Wish.Value value) {
      if (value.term().sort().isBool()) {
        return ONE.equals(value.low())
            ? terms[value.term().id()]
            : z3.not(terms[value.term().id()]);
      }
      return within(anatomy.expand(value.term()).form(), value.low(), value.high());
    } else if (wish instanceof Wish.Bit bit) {
      BigInteger weight = ONE.shiftLeft(bit.position());
      long set =
          within(anatomy.expand(bit.term()).form(), weight, weight.shiftLeft(1).subtract(ONE));
      return bit.set() ? set : z3.not(set);
    } else if (wish instanceof Wish.All all) {
      return z3.and(all.parts().stream().mapToLong(this::condition).toArray());
    } else if (wish instanceof Wish.Not not) {
      return z3.not(condition(not.wish()));
    }
    Wish.Width width = (Wish.Width) wish;
    Interval range = Interval.signed(width.bits());
    return within(Linear.of(width.symbol()), range.low(), range.high());
  }

  /** With no products, divisions or tables, a region's programs are sums over the symbols. */
  @Override
  public long inside(Region region) {
    List<Linear> read = new ArrayList<>();
    region.readings().steps().forEach(step -> read.add(form(step, read)));
    List<Linear> registers = new ArrayList<>();
    List<Long> parts = new ArrayList<>();
    for (Slot slot : region.slots()) {
      registers.add(read.get(slot.reading()));
      parts.add(within(read.get(slot.reading()), slot.range().low(), slot.range().high()));
    }
    region.definitions().steps().forEach(step -> registers.add(form(step, registers)));
    for (int symbol : domain.compared()) {
      Linear output =
          region.output(symbol) instanceof Operand.Register register
              ? registers.get(register.number())
              : Linear.constant(((Operand.Constant) region.output(symbol)).value());
      parts.add(within(Linear.of(symbol).minus(output), ZERO, ZERO));
    }
    return z3.and(parts);
  }

  @Override
  public Seed read(long model) {
    List<BigInteger> values = new ArrayList<>(bits.length);
    for (int symbol = 0; symbol < bits.length; symbol++) {
      long value = Native.modelGetConstInterp(z3.context(), model, declarations[symbol]);
      values.add(
          Numbers.shared(
              value != 0 && z3.read(value, Scalar.BOOL).signum() != 0
                  ? ranges[symbol].high()
                  : ranges[symbol].low()));
    }
    return Seed.of(Model.of(values));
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

  private long translate(Term term) {
    long[] args = term.args().stream().mapToLong(arg -> terms[arg.id()]).toArray();
    return switch (term.op()) {
      case TRUE, FALSE -> z3.truth(term.op() == Op.TRUE);
      case SYMBOL -> within(Linear.of(anatomy.formula().symbolOf(term)), ONE, null);
      case EQ ->
          term.arg(0).sort().isBool()
              ? z3.equal(args[0], args[1])
              : within(anatomy.expand(term).form(), ZERO, ZERO);
      case LE, LT ->
          within(anatomy.expand(term).form(), null, term.op() == Op.LE ? ZERO : ONE.negate());
      case GE, GT -> within(anatomy.expand(term).form(), term.op() == Op.GE ? ZERO : ONE, null);
      default -> Translation.connective(z3, term.op(), args);
    };
  }

  private long within(Linear form, @Nullable BigInteger low, @Nullable BigInteger high) {
    long always = z3.truth(true);
    return z3.and(
        LongStream.of(
                low == null ? always : atLeastZero(form.plus(low.negate())),
                high == null ? always : atLeastZero(form.negate().plus(high)))
            .filter(side -> side != always)
            .toArray());
  }

  /** Negative coefficients go to negated bits, so that the sum of the chosen weights must be k. */
  private long atLeastZero(Linear form) {
    long[] literals = new long[form.size()];
    BigInteger[] weights = new BigInteger[form.size()];
    BigInteger needed = form.offset().negate();
    for (int i = 0; i < form.size(); i++) {
      int symbol = form.unknown(i);
      BigInteger coefficient = form.coefficient(i);
      literals[i] = coefficient.signum() > 0 ? bits[symbol] : z3.not(bits[symbol]);
      weights[i] = coefficient.abs();
      needed =
          needed
              .subtract(coefficient.multiply(ranges[symbol].low()))
              .subtract(coefficient.min(ZERO));
    }
    BigInteger k = needed;
    if (k.signum() <= 0 || Arrays.stream(weights).reduce(ZERO, BigInteger::add).compareTo(k) < 0) {
      return z3.truth(k.signum() <= 0);
    } else if (Arrays.stream(weights).allMatch(weight -> weight.compareTo(k) >= 0)) {
      return z3.or(literals);
    } else if (!isSmall(form)) {
      throw new Z3Exception("a sum is too large for the SAT core");
    }
    return z3.keep(
        Native.mkPbge(
            z3.context(),
            literals.length,
            literals,
            Arrays.stream(weights).mapToInt(BigInteger::intValueExact).toArray(),
            k.intValueExact()));
  }
}
