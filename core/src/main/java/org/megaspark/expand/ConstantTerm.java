package org.megaspark.expand;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.megaspark.term.Arguments;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.value.Value;

/** Evaluates an operator whose arguments are all constants, by its exact meaning. */
record ConstantTerm(Term term) implements Arguments {
  /** Arithmetic on more bits is left as it is written: a short text can square many times. */
  private static final int MOST_BITS = 8_192;

  static boolean isConstant(Term term) {
    return term.arity() == 0 && term.op() != Op.SYMBOL;
  }

  /** Null unless the term is a scalar that its constant arguments give a value. */
  static @Nullable Value valueOf(Term term) {
    if (term.arity() == 0 || term.op() == Op.APPLY || term.sort().isTable()) {
      return null;
    }
    long bits = 0;
    for (Term arg : term.args()) {
      if (!isConstant(arg)) {
        return null;
      }
      bits += arg.indices().stream().mapToLong(BigInteger::bitLength).sum();
    }
    boolean grows = term.arity() > 1 && (term.sort().isInt() || term.sort().isReal());
    return grows && bits > MOST_BITS ? null : exact(term);
  }

  private static @Nullable Value exact(Term term) {
    return term.op().meaning().exact().of(new ConstantTerm(term));
  }

  @Override
  public @Nullable Value valueOrNull(int position) {
    return exact(term.arg(position));
  }

  @Override
  public Value symbol() {
    throw new IllegalStateException("Not a constant: " + term);
  }
}
