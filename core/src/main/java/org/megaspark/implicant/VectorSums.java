package org.megaspark.implicant;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.megaspark.implicant.Stretches.Part;
import org.megaspark.model.Valuation;
import org.megaspark.region.Interval;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;

/**
 * The arithmetic of bit-vectors as linear forms, before they wrap. Divisors are pinned, and so are
 * all factors but one.
 */
final class VectorSums {
  private final Valuation valuation;
  private final Constraints constraints;
  private final Stretches stretches;
  private final Literals literals;
  private final Function<Term, List<Part>> words;

  VectorSums(
      Valuation valuation,
      Constraints constraints,
      Stretches stretches,
      Literals literals,
      Function<Term, List<Part>> words) {
    this.valuation = valuation;
    this.constraints = constraints;
    this.stretches = stretches;
    this.literals = literals;
    this.words = words;
  }

  /** A form whose low bits are the term's, if it is arithmetic. */
  Optional<Linear> of(Term term) {
    return Optional.ofNullable(
        switch (term.op()) {
          case BV_ADD -> sum(term, this::unsigned);
          case BV_SUB -> unsigned(term.arg(0)).minus(unsigned(term.arg(1)));
          case BV_NEG -> unsigned(term.arg(0)).negate();
          // A factor near the top of its range is a small negative one.
          case BV_MUL -> product(term, this::unsigned, Numbers::signed);
          case BV_UDIV, BV_UREM, BV_SDIV, BV_SREM, BV_SMOD -> division(term.op(), term);
          case INT_TO_BV -> literals.form(term.arg(0));
          default -> null;
        });
  }

  /** Keeps the value of an order or of a test for overflow. False if the term is neither. */
  boolean keepTest(Term term) {
    Op op = term.op();
    if (op.ordersVectors()) {
      Function<Term, Linear> read = op.ordersSigned() ? this::signed : this::unsigned;
      Linear difference = read.apply(term.arg(0)).minus(read.apply(term.arg(1)));
      constraints.atMostZero(
          FormulaAnalysis.bound(op.onNumbers(), difference, valuation.is(term, true)));
      return true;
    }
    Linear exact =
        switch (op) {
          case BV_UADDO -> sum(term, this::unsigned);
          case BV_USUBO -> unsigned(term.arg(0)).minus(unsigned(term.arg(1)));
          case BV_UMULO -> product(term, this::unsigned, (value, width) -> value);
          case BV_NEGO -> signed(term.arg(0)).negate();
          case BV_SADDO -> sum(term, this::signed);
          case BV_SSUBO -> signed(term.arg(0)).minus(signed(term.arg(1)));
          case BV_SMULO -> product(term, this::signed, Numbers::signed);
          case BV_SDIVO -> division(Op.BV_SDIV, term);
          default -> null;
        };
    if (exact != null) {
      int width = term.arg(0).sort().width();
      boolean isUnsigned = op == Op.BV_UADDO || op == Op.BV_USUBO || op == Op.BV_UMULO;
      Interval range = isUnsigned ? Interval.unsigned(width) : Interval.signed(width);
      constraints.keepBelow(exact, range.low());
      constraints.keepBelow(exact, range.high().add(ONE));
    }
    return exact != null;
  }

  private Linear unsigned(Term term) {
    return stretches.unsigned(words.apply(term));
  }

  private Linear signed(Term term) {
    return stretches.signed(words.apply(term));
  }

  private static Linear sum(Term term, Function<Term, Linear> read) {
    Linear.Builder sum = new Linear.Builder();
    term.args().forEach(arg -> sum.add(ONE, read.apply(arg)));
    return sum.build();
  }

  private Linear product(
      Term term, Function<Term, Linear> read, BiFunction<BigInteger, Integer, BigInteger> factor) {
    int width = term.arg(0).sort().width();
    List<Term> open = term.args().stream().filter(arg -> !unsigned(arg).isConstant()).toList();
    List<Term> pinned = new ArrayList<>(term.args());
    Term free = literals.anyOf(open.isEmpty() ? pinned : open);
    pinned.remove(free);
    BigInteger scale =
        pinned.stream()
            .map(arg -> stretches.pin(words.apply(arg)))
            .reduce(ONE, (a, b) -> Numbers.unsigned(a.multiply(b), width));
    return read.apply(free).times(factor.apply(scale, width));
  }

  /**
   * By 0 the quotient has all bits set, unless it is signed and the dividend negative; and the
   * dividend remains.
   */
  private Linear division(Op op, Term term) {
    boolean isSigned = op != Op.BV_UDIV && op != Op.BV_UREM;
    boolean isQuotient = op == Op.BV_UDIV || op == Op.BV_SDIV;
    Linear dividend = isSigned ? signed(term.arg(0)) : unsigned(term.arg(0));
    BigInteger bits = stretches.pin(words.apply(term.arg(1)));
    BigInteger divisor = isSigned ? Numbers.signed(bits, term.arg(1).sort().width()) : bits;
    BigInteger sign = constraints.unknowns().value(dividend).signum() < 0 ? ONE.negate() : ONE;
    if (divisor.signum() == 0) {
      return isQuotient ? Linear.constant(sign.negate()) : dividend;
    }
    BigInteger divisorSign = BigInteger.valueOf(divisor.signum());
    // A remainder has the sign of the dividend, and a modulus that of the divisor.
    BigInteger flip = op == Op.BV_SMOD ? divisorSign : sign;
    Constraints.Division division = constraints.divide(dividend.times(flip), divisor.abs());
    return isQuotient
        ? division.quotient().times(sign.multiply(divisorSign))
        : division.remainder().times(flip);
  }
}
