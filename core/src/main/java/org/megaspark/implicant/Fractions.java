package org.megaspark.implicant;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.megaspark.term.Arguments;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.value.Ratio;
import org.megaspark.value.Value;

/** The Real terms of a formula that are constant. */
final class Fractions {
  private final Map<Term, Ratio> values = new HashMap<>();
  private final Function<Term, @Nullable BigInteger> integers;

  /** {@code integers} gives the value of a constant Int term. */
  Fractions(Function<Term, @Nullable BigInteger> integers) {
    this.integers = integers;
  }

  /** Null if it is no constant Real, or divides by zero. */
  @Nullable Ratio of(Term term) {
    return values.get(term);
  }

  /** Takes the terms in the formula's order. */
  void fold(Term term) {
    if (!term.sort().isReal()
        || term.isVariable()
        || term.op() == Op.ITE
        || term.args().stream().anyMatch(arg -> value(arg) == null)) {
      return;
    }
    Value folded =
        term.op()
            .meaning()
            .exact()
            .of(
                new Arguments() {
                  @Override
                  public Term term() {
                    return term;
                  }

                  @Override
                  public @Nullable Value valueOrNull(int position) {
                    return Fractions.this.value(term.arg(position));
                  }
                });
    if (folded != null) {
      values.put(term, folded.ratio());
    }
  }

  private @Nullable Value value(Term term) {
    BigInteger integer = integers.apply(term);
    return integer == null ? of(term) : Value.of(integer);
  }
}
