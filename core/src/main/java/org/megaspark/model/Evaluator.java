package org.megaspark.model;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.term.Arguments;
import org.megaspark.term.Formula;
import org.megaspark.term.Meaning;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.value.Value;

/**
 * Evaluates every term of a formula by the operator table, in one pass with no recursion. A term
 * takes its operator's quick form while its arguments fit a {@code long}, and else the exact one.
 *
 * <p>Threads may share it.
 */
public final class Evaluator {
  private final Formula formula;
  private final Term[] terms;
  private final int[][] args;
  private final Meaning.Quick[] quick;

  /** Leaves are many, so small numerals are set once, and symbols in a loop of their own. */
  private final long[] constants;

  private final int[] symbols;
  private final int[] compound;

  /** Callers often ask twice in a row about one model. */
  private @Nullable Valuation latest;

  public Evaluator(Formula formula) {
    this.formula = formula;
    terms = formula.terms().toArray(Term[]::new);
    args = new int[terms.length][];
    Arrays.setAll(args, id -> terms[id].args().stream().mapToInt(Term::id).toArray());
    quick =
        Arrays.stream(terms)
            .map(term -> term.op().meaning().quick().apply(term))
            .toArray(Meaning.Quick[]::new);
    constants = new long[terms.length];
    Arrays.setAll(
        constants,
        id -> isSmallNumeral(terms[id]) ? terms[id].numeral().longValue() : Meaning.UNKNOWN);
    symbols =
        Arrays.stream(terms).filter(term -> term.op() == Op.SYMBOL).mapToInt(Term::id).toArray();
    compound =
        IntStream.range(0, terms.length)
            .filter(id -> terms[id].op() != Op.SYMBOL && constants[id] == Meaning.UNKNOWN)
            .toArray();
  }

  private static boolean isSmallNumeral(Term term) {
    return term.op() == Op.NUMERAL && term.numeral().bitLength() < Long.SIZE;
  }

  public boolean holds(Model model) {
    return evaluate(model).holds();
  }

  @SuppressWarnings("ReferenceEquality") // comparing values would cost a pass of its own
  public Valuation evaluate(Model model) {
    Valuation valuation = latest;
    if (valuation == null || valuation.model() != model) {
      valuation = new Pass(model).run();
      latest = valuation;
    }
    return valuation;
  }

  /** Fills the arrays of one {@link Valuation}, and shows each meaning its arguments. */
  private final class Pass implements Arguments {
    private final Model model;
    private final long[] small = constants.clone();
    private @Nullable Value[] others = {};
    private int id;

    Pass(Model model) {
      this.model = model;
    }

    Valuation run() {
      for (int symbol : symbols) {
        id = symbol;
        store(symbol());
      }
      for (int next : compound) {
        id = next;
        int[] of = args[id];
        small[id] = others.length == 0 || areSmall(of) ? quick[id].of(small, of) : Meaning.UNKNOWN;
        if (small[id] == Meaning.UNKNOWN) {
          store(exactly(terms[id].op().meaning()));
        }
      }
      return new Valuation(formula, model, small, others);
    }

    private boolean areSmall(int[] ids) {
      for (int arg : ids) {
        if (small[arg] == Meaning.UNKNOWN) {
          return false;
        }
      }
      return true;
    }

    private @Nullable Value exactly(Meaning meaning) {
      if (meaning.definedness() != Meaning.Definedness.LAZY) {
        for (int arg : args[id]) {
          if (small[arg] == Meaning.UNKNOWN && others[arg] == null) {
            return null;
          }
        }
      }
      return meaning.exact().of(this);
    }

    private void store(@Nullable Value value) {
      if (value instanceof Value.Int integer && integer.number().bitLength() < Long.SIZE) {
        small[id] = integer.number().longValue();
      }
      if (small[id] == Meaning.UNKNOWN) {
        others = others.length == 0 ? new Value[terms.length] : others;
        others[id] = value;
      }
    }

    @Override
    public Term term() {
      return terms[id];
    }

    @Override
    public @Nullable Value valueOrNull(int position) {
      int arg = args[id][position];
      return small[arg] == Meaning.UNKNOWN ? others[arg] : Value.of(small[arg]);
    }

    @Override
    public BigInteger number(int position) {
      long value = small[args[id][position]];
      return value == Meaning.UNKNOWN ? value(position).number() : BigInteger.valueOf(value);
    }

    @Override
    public Value symbol() {
      return model.value(formula.symbolOf(terms[id]));
    }
  }
}
