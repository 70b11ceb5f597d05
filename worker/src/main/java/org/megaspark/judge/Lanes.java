package org.megaspark.judge;

import java.math.BigInteger;
import java.util.List;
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
      if ((term.op() == Op.EQ || term.op() == Op.DISTINCT)
          && term.arity() > 0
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
      if (term.sort().isTable()) {
        continue;
      }
      if (term.op() == Op.SYMBOL) {
        load(term, batch.values(formula.symbolOf(term)), from, count);
      } else if (term.op() == Op.APPLY || term.op() == Op.SELECT) {
        read(term, batch, from, count);
      } else if (term.sort().isBool()) {
        truth[term.id()] = decide(term);
      } else if (term.op() != Op.NUMERAL) {
        lost |= compute(term, words(term));
      }
    }
    return lost;
  }

  long truth(Term term) {
    return truth[term.id()];
  }

  Words words(Term term) {
    return words[term.id()];
  }

  private void load(Term term, NumberColumn values, int from, int count) {
    if (term.sort().isInt()) {
      lost |= words(term).load(values, from, count);
      return;
    }
    long mask = 0;
    for (int lane = 0; lane < count; lane++) {
      mask |= values.longs()[from + lane] << lane;
    }
    truth[term.id()] = mask;
  }

  private long decide(Term term) {
    return switch (term.op()) {
      case TRUE -> -1;
      case FALSE -> 0;
      case NOT -> ~truth(term.arg(0));
      case AND, OR, XOR -> connect(term.op(), term.args());
      case IMPLIES -> ~truth(term.arg(0)) | truth(term.arg(1));
      case ITE ->
          (truth(term.arg(0)) & truth(term.arg(1))) | (~truth(term.arg(0)) & truth(term.arg(2)));
      case EQ -> same(term.arg(0), term.arg(1));
      case DISTINCT -> distinct(term.args());
      case LT -> words(term.arg(0)).less(words(term.arg(1)));
      case GE -> ~words(term.arg(0)).less(words(term.arg(1)));
      case GT -> words(term.arg(1)).less(words(term.arg(0)));
      case LE -> ~words(term.arg(1)).less(words(term.arg(0)));
      default -> throw new AssertionError(term.op());
    };
  }

  private long connect(Op op, List<Term> args) {
    long mask = op == Op.AND ? -1 : 0;
    for (Term arg : args) {
      mask = op == Op.AND ? mask & truth(arg) : op == Op.OR ? mask | truth(arg) : mask ^ truth(arg);
    }
    return mask;
  }

  private long same(Term left, Term right) {
    return left.sort().isBool() ? ~(truth(left) ^ truth(right)) : words(left).same(words(right));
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

  private long compute(Term term, Words out) {
    Words first = words(term.arg(0));
    if (term.op() == Op.ITE) {
      out.copy(words(term.arg(2)));
      out.blend(words(term.arg(1)), truth(term.arg(0)));
      return 0;
    } else if (term.op() == Op.NEG || term.op() == Op.ABS) {
      out.copy(ZERO);
      long failed = out.subtract(first);
      out.blend(first, term.op() == Op.ABS ? ZERO.less(first) : 0);
      return failed;
    }
    out.copy(first);
    long failed = 0;
    for (int i = 1; i < term.arity(); i++) {
      Words next = words(term.arg(i));
      failed |=
          switch (term.op()) {
            case ADD -> out.add(next);
            case SUB -> out.subtract(next);
            case MUL -> out.multiply(next);
            case DIV -> out.divide(next);
            case MOD -> out.reduce(next);
            default -> throw new AssertionError(term.op());
          };
    }
    return failed;
  }

  private void read(Term term, Batch batch, int from, int count) {
    List<Term> indices = term.indices();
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
    truth[term.id()] = mask;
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
