package org.megaspark.judge;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import org.megaspark.term.Arguments;
import org.megaspark.term.Term;
import org.megaspark.value.Value;

/**
 * Evaluates the terms that take or give a bit-vector past 64 bits: lane by lane, by their
 * operators' exact meanings. The rest of the formula keeps its speed.
 */
final class WideLanes {
  private final LaneValues values;

  WideLanes(LaneValues values) {
    this.values = values;
  }

  /** Whether a term is an operator on scalars, with such a bit-vector on either side. */
  static boolean takes(Term term) {
    return term.arity() > 0
        && (LaneValues.isWide(term.sort())
            || term.args().stream().anyMatch(arg -> LaneValues.isWide(arg.sort())));
  }

  /** Fills the first lanes of such a term, and returns those that it loses. */
  long evaluate(Term term, int count) {
    long lost = 0;
    for (int lane = 0; lane < count; lane++) {
      Value value = term.op().meaning().exact().of(new InLane(values, term, lane));
      lost |= values.set(term, lane, requireNonNull(value).number());
    }
    return lost;
  }

  private record InLane(LaneValues values, Term term, int lane) implements Arguments {
    @Override
    public Value valueOrNull(int position) {
      return Value.of(number(position));
    }

    @Override
    public BigInteger number(int position) {
      return values.get(term.arg(position), lane);
    }
  }
}
