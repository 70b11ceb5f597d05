package org.megaspark.judge;

import java.math.BigInteger;
import org.megaspark.column.StructColumn;
import org.megaspark.term.Term;

/**
 * The lane forms of the operators on Reals. Each fills the first {@code count} lanes of a term, and
 * returns those that it loses.
 */
final class RealLanes {
  /** Changes one lane of {@code out}, and says whether that has a value. */
  @FunctionalInterface
  private interface Step {
    boolean apply(RealWords out, int lane, RealWords operand);
  }

  private final LaneValues values;
  private final RealWords scratch = new RealWords();

  RealLanes(LaneValues values) {
    this.values = values;
  }

  long load(Term symbol, StructColumn column, int from, int count) {
    RealWords out = values.realWords(symbol);
    long lost = 0;
    for (int lane = 0; lane < count; lane++) {
      lost |= out.load(lane, column, from + lane);
    }
    return lost;
  }

  long choose(Term ite, long condition, int count) {
    for (int lane = 0; lane < count; lane++) {
      Term branch = ite.arg((condition >>> lane & 1) == 1 ? 1 : 2);
      values.realWords(ite).copy(lane, values.realWords(branch));
    }
    return 0;
  }

  /** The mask of the lanes where the sign of {@code left - right} is this one. */
  long whereOrdered(Term left, Term right, int sign, int count) {
    RealWords first = values.realWords(left);
    RealWords second = values.realWords(right);
    long mask = 0;
    for (int lane = 0; lane < count; lane++) {
      mask |= Integer.signum(first.compare(lane, second)) == sign ? 1L << lane : 0;
    }
    return mask;
  }

  long add(Term term, int count) {
    return fold(
        term,
        count,
        (out, lane, operand) -> {
          out.add(lane, operand);
          return true;
        });
  }

  long subtract(Term term, int count) {
    return fold(
        term,
        count,
        (out, lane, operand) -> {
          scratch.copy(lane, operand);
          scratch.negate(lane);
          out.add(lane, scratch);
          return true;
        });
  }

  long multiply(Term term, int count) {
    return fold(
        term,
        count,
        (out, lane, operand) -> {
          out.multiply(lane, operand);
          return true;
        });
  }

  long divide(Term term, int count) {
    return fold(
        term,
        count,
        (out, lane, divisor) -> {
          if (divisor.signum(lane) == 0) {
            return false;
          }
          scratch.copy(lane, divisor);
          scratch.invert(lane);
          out.multiply(lane, scratch);
          return true;
        });
  }

  long negate(Term term, int count) {
    return negated(term, 1, count);
  }

  long abs(Term term, int count) {
    return negated(term, -1, count);
  }

  /** The argument, negated where its sign is at most this one. */
  private long negated(Term term, int greatestSign, int count) {
    RealWords out = values.realWords(term);
    for (int lane = 0; lane < count; lane++) {
      out.copy(lane, values.realWords(term.arg(0)));
      if (out.signum(lane) <= greatestSign) {
        out.negate(lane);
      }
    }
    return 0;
  }

  long toReal(Term term, int count) {
    Words whole = values.words(term.arg(0));
    for (int lane = 0; lane < count; lane++) {
      if (whole.isWide(lane)) {
        values.realWords(term).set(lane, whole.get(lane), BigInteger.ONE);
      } else {
        values.realWords(term).set(lane, whole.low[lane], 1);
      }
    }
    return 0;
  }

  long toInt(Term term, int count) {
    long lost = 0;
    for (int lane = 0; lane < count; lane++) {
      lost |= values.words(term).set(lane, values.realWords(term.arg(0)).floor(lane));
    }
    return lost;
  }

  long isInt(Term term, int count) {
    long mask = 0;
    for (int lane = 0; lane < count; lane++) {
      mask |= values.realWords(term.arg(0)).isWhole(lane) ? 1L << lane : 0;
    }
    return values.set(term, mask);
  }

  private long fold(Term term, int count, Step step) {
    RealWords out = values.realWords(term);
    RealWords first = values.realWords(term.arg(0));
    for (int lane = 0; lane < count; lane++) {
      out.copy(lane, first);
    }
    long lost = 0;
    for (int i = 1; i < term.arity(); i++) {
      RealWords operand = values.realWords(term.arg(i));
      for (int lane = 0; lane < count; lane++) {
        lost |= step.apply(out, lane, operand) ? 0 : 1L << lane;
      }
    }
    return lost;
  }
}
