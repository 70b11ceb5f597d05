package org.megaspark.bounds;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.implicant.Linear;
import org.megaspark.region.Interval;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/** Interval arithmetic on the unsigned values of bit-vectors. A term with no rule may take any. */
final class VectorRanges {
  private VectorRanges() {}

  /** The range of a term that is no symbol, given those of its arguments. */
  static Interval of(Term term, Function<Term, Interval> ranges) {
    Interval all = Interval.unsigned(term.sort().width());
    List<Interval> args = term.args().stream().map(ranges).toList();
    Interval exact =
        switch (term.op()) {
          case NUMERAL -> Interval.point(term.numeral());
          case ITE -> args.get(1).span(args.get(2));
          case ZERO_EXTEND -> args.get(0);
          case CONCAT -> joined(term, args);
          case EXTRACT -> shifted(args.get(0), term.indices().get(1).intValue());
          case BV_NOT -> args.get(0).times(ONE.negate()).plus(Interval.point(all.high()));
          case BV_ADD -> args.stream().reduce(Interval::plus).orElseThrow();
          case BV_AND ->
              new Interval(
                  ZERO, args.stream().map(Interval::high).reduce(all.high(), BigInteger::min));
          case BV_OR, BV_XOR ->
              Interval.unsigned(
                  args.stream().mapToInt(arg -> arg.high().bitLength()).max().orElseThrow());
          case BV_LSHR, BV_UREM -> new Interval(ZERO, args.get(0).high());
          default -> all;
        };
    return !exact.isEmpty() && exact.meet(all).equals(exact) ? exact : all;
  }

  /** What one side of an equality, or of an unsigned order, may be if the other is a numeral. */
  static Interval allowed(Term comparison, int side, boolean value) {
    Interval all = Interval.unsigned(comparison.arg(side).sort().width());
    Term other = comparison.arg(1 - side);
    if (other.op() != Op.NUMERAL || comparison.op() == Op.EQ) {
      return other.op() == Op.NUMERAL ? Interval.point(other.numeral()) : all;
    }
    Linear difference = Linear.of(0).plus(other.numeral().negate());
    Linear bound =
        FormulaAnalysis.bound(
            comparison.op().onNumbers(), side == 0 ? difference : difference.negate(), value);
    return bound.coefficient(0).signum() > 0
        ? new Interval(ZERO, bound.offset().negate())
        : new Interval(bound.offset(), all.high());
  }

  private static Interval joined(Term term, List<Interval> args) {
    Interval range = Interval.point(ZERO);
    for (int i = 0; i < args.size(); i++) {
      range = range.times(ONE.shiftLeft(term.arg(i).sort().width())).plus(args.get(i));
    }
    return range;
  }

  private static Interval shifted(Interval range, int bits) {
    return new Interval(range.low().shiftRight(bits), range.high().shiftRight(bits));
  }
}
