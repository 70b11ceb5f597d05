package org.megaspark.judge;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.function.ToLongBiFunction;
import org.megaspark.column.Batch;
import org.megaspark.column.Entries;
import org.megaspark.column.NumberColumn;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/**
 * Evaluates a formula on 64 rows at once: a Bool term is one mask, and an Int term is {@link
 * Words}. Invariant: in every lane that is not reported as lost, each term has its exact value. A
 * lane is lost when a value passes 128 bits or has none, as after a division by zero.
 */
final class Lanes {
  /** An Int term takes a kilobyte. */
  private static final int MOST_INT_TERMS = 1 << 16;

  /** A {@code distinct} compares all pairs. */
  private static final int MOST_DISTINCT = 128;

  private static final Words ZERO = new Words();

  private final Formula formula;
  private final long[] truth;
  private final Words[] words;
  private long lostNumerals;
  private long lost;

  Lanes(Formula formula) {
    this.formula = formula;
    truth = new long[formula.terms().size()];
    words = new Words[truth.length];
    for (Term term : formula.terms()) {
      words[term.id()] = term.sort().isInt() ? new Words() : ZERO;
      if (term.op() == Op.NUMERAL) {
        lostNumerals |= words(term).fill(term.numeral());
      }
    }
  }

  /** Whether lanes can evaluate a formula. They do not compare whole arrays. */
  static boolean suit(Formula formula) {
    int ints = 0;
    for (Term term : formula.terms()) {
      ints += term.sort().isInt() ? 1 : 0;
      if (term.sort().isBitVector()) {
        return false;
      }
      if ((term.op() == Op.EQ || term.op() == Op.DISTINCT)
          && (term.arg(0).sort().isTable() || term.arity() > MOST_DISTINCT)) {
        return false;
      }
    }
    return ints <= MOST_INT_TERMS;
  }

  /** Evaluates up to 64 rows, and returns the mask of the lost lanes. */
  long evaluate(Batch batch, int from, int count) {
    lost = lostNumerals;
    for (Term term : formula.terms()) {
      // A read adds to the lost lanes as it goes.
      long failed = evaluate(term, batch, from, count);
      lost |= failed;
    }
    return lost;
  }

  long truth(Term term) {
    return truth[term.id()];
  }

  Words words(Term term) {
    return words[term.id()];
  }

  /** The lane form of each operator. Returns the lanes that it loses. */
  private long evaluate(Term term, Batch batch, int from, int count) {
    return switch (term.op()) {
      // Numerals are filled in once, and a read goes down through the stores.
      case NUMERAL, STORE, CONST_ARRAY -> 0;
      case SYMBOL -> load(term, batch.values(formula.symbolOf(term)), from, count);
      case APPLY, SELECT -> read(term, batch, from, count);
      case TRUE -> set(term, -1);
      case FALSE -> set(term, 0);
      case NOT -> set(term, ~truth(term.arg(0)));
      case AND, OR, XOR -> set(term, connect(term.op(), term.args()));
      case IMPLIES -> set(term, ~truth(term.arg(0)) | truth(term.arg(1)));
      case ITE -> choose(term, truth(term.arg(0)));
      case EQ -> set(term, same(term.arg(0), term.arg(1)));
      case DISTINCT -> set(term, distinct(term.args()));
      case LT -> set(term, less(term.arg(0), term.arg(1)));
      case GE -> set(term, ~less(term.arg(0), term.arg(1)));
      case GT -> set(term, less(term.arg(1), term.arg(0)));
      case LE -> set(term, ~less(term.arg(1), term.arg(0)));
      case ADD -> fold(term, Words::add);
      case SUB -> fold(term, Words::subtract);
      case MUL -> fold(term, Words::multiply);
      case DIV -> fold(term, Words::divide);
      case MOD -> fold(term, Words::reduce);
      case NEG -> negate(term, 0);
      case ABS -> negate(term, ZERO.less(words(term.arg(0))));
      default -> -1;
    };
  }

  private long set(Term term, long mask) {
    truth[term.id()] = mask;
    return 0;
  }

  private long load(Term term, NumberColumn values, int from, int count) {
    return switch (term.sort().kind()) {
      case BOOL -> {
        long mask = 0;
        for (int lane = 0; lane < count; lane++) {
          mask |= values.longs()[from + lane] << lane;
        }
        yield set(term, mask);
      }
      case INT -> words(term).load(values, from, count);
      case BIT_VECTOR, ARRAY, FUNCTION -> 0;
    };
  }

  private long choose(Term ite, long condition) {
    return switch (ite.sort().kind()) {
      case BOOL -> set(ite, (condition & truth(ite.arg(1))) | (~condition & truth(ite.arg(2))));
      case INT -> {
        words(ite).copy(words(ite.arg(2)));
        words(ite).blend(words(ite.arg(1)), condition);
        yield 0;
      }
      case BIT_VECTOR, ARRAY, FUNCTION -> 0;
    };
  }

  private long connect(Op op, List<Term> args) {
    long mask = op == Op.AND ? -1 : 0;
    for (Term arg : args) {
      mask = op == Op.AND ? mask & truth(arg) : op == Op.OR ? mask | truth(arg) : mask ^ truth(arg);
    }
    return mask;
  }

  private long less(Term left, Term right) {
    return words(left).less(words(right));
  }

  private long same(Term left, Term right) {
    return switch (left.sort().kind()) {
      case BOOL -> ~(truth(left) ^ truth(right));
      case INT -> words(left).same(words(right));
      case BIT_VECTOR, ARRAY, FUNCTION ->
          throw new IllegalArgumentException("Lanes cannot compare " + left);
    };
  }

  private long distinct(List<Term> members) {
    long equal = 0;
    for (int i = 0; i < members.size(); i++) {
      for (int j = 0; j < i; j++) {
        equal |= same(members.get(i), members.get(j));
      }
    }
    return ~equal;
  }

  private long fold(Term term, ToLongBiFunction<Words, Words> step) {
    Words out = words(term);
    out.copy(words(term.arg(0)));
    long failed = 0;
    for (int i = 1; i < term.arity(); i++) {
      failed |= step.applyAsLong(out, words(term.arg(i)));
    }
    return failed;
  }

  /** The argument negated, but as it is in the lanes of {@code kept}. */
  private long negate(Term term, long kept) {
    Words out = words(term);
    out.copy(ZERO);
    long failed = out.subtract(words(term.arg(0)));
    out.blend(words(term.arg(0)), kept);
    return failed;
  }

  private long read(Term term, Batch batch, int from, int count) {
    List<Term> indices = term.key();
    long[] key = new long[indices.size()];
    long mask = 0;
    for (int lane = 0; lane < count; lane++) {
      for (int i = 0; i < key.length; i++) {
        key[i] = scalar(indices.get(i), lane);
      }
      long value = cell(term.op() == Op.APPLY ? term : term.arg(0), key, batch, from + lane, lane);
      if (term.sort().isInt()) {
        words(term).set(lane, value);
      } else {
        mask |= value << lane;
      }
    }
    return set(term, mask);
  }

  /** Follows stores and branches down to the one that holds the key. */
  private long cell(Term start, long[] key, Batch batch, int row, int lane) {
    Term array = start;
    while (array.op() == Op.ITE || (array.op() == Op.STORE && !isAt(array, key, lane))) {
      array = array.arg(array.op() == Op.STORE ? 0 : scalar(array.arg(0), lane) == 1 ? 1 : 2);
    }
    if (array.op() == Op.STORE || array.op() == Op.CONST_ARRAY) {
      return scalar(array.written(), lane);
    }
    int symbol = formula.symbolOf(array);
    Entries entries = batch.entries(symbol);
    for (int entry = entries.start(row + 1) - 1; entry >= entries.start(row); entry--) {
      int field = 0;
      while (field < key.length && narrow(entries.field(field), entry, lane) == key[field]) {
        field++;
      }
      if (field == key.length) {
        return narrow(entries.field(field), entry, lane);
      }
    }
    return narrow(batch.values(symbol), row, lane);
  }

  private boolean isAt(Term store, long[] key, int lane) {
    for (int i = 0; i < key.length; i++) {
      if (scalar(store.arg(1 + i), lane) != key[i]) {
        return false;
      }
    }
    return true;
  }

  /** Keys and cells are handled in 64 bits; a wider one loses its lane. */
  private long scalar(Term term, int lane) {
    if (term.sort().isBool()) {
      return (truth(term) >>> lane) & 1;
    }
    lost |= words(term).isWide(lane) ? 1L << lane : 0;
    return words(term).low[lane];
  }

  private long narrow(NumberColumn values, int index, int lane) {
    if (!values.isWide()) {
      return values.longs()[index];
    }
    BigInteger value = values.bigs()[index];
    lost |= value.bitLength() < Long.SIZE ? 0 : 1L << lane;
    return value.longValue();
  }
}
