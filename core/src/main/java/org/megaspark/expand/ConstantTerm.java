package org.megaspark.expand;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megaspark.term.Arguments;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.value.Value;

/** Evaluates a term over constants in place of its arguments, by its exact meaning. */
record ConstantTerm(Term term, List<Term> args) implements Arguments {
  /** Arithmetic on more bits is left as it is written: a short text can square many times. */
  private static final int MOST_BITS = 8_192;

  static boolean isConstant(Term term) {
    return term.arity() == 0 && term.op() != Op.SYMBOL;
  }

  /** Null unless the term is a scalar, and the arguments are constants that give it a value. */
  static @Nullable Value valueOf(Term term, List<Term> args) {
    if (term.arity() == 0 || term.op() == Op.APPLY || term.sort().isTable()) {
      return null;
    }
    long bits = 0;
    for (Term arg : args) {
      if (!isConstant(arg)) {
        return null;
      }
      for (BigInteger part : arg.indices()) {
        bits += part.bitLength();
      }
    }
    boolean grows = term.arity() > 1 && (term.sort().isInt() || term.sort().isReal());
    return grows && bits > MOST_BITS ? null : exact(term, args);
  }

  private static @Nullable Value exact(Term term, List<Term> args) {
    return term.op().meaning().exact().of(new ConstantTerm(term, args));
  }

  @Override
  public @Nullable Value valueOrNull(int position) {
    return exact(args.get(position), List.of());
  }
}
