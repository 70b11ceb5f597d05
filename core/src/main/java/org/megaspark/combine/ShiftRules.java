package org.megaspark.combine;

import java.util.BitSet;
import org.megaspark.term.Meaning;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/**
 * Works out a term's {@link Shift} from those of its arguments. Sums stay sums, a comparison whose
 * two ends agree stays as it is, and any other term is evaluated for every subset of the few
 * changes that reach it. Invariant: a shift is exact for every subset, or {@link Shift#UNKNOWN}.
 *
 * <p>A long sum, {@code and} or {@code or} costs only its shifted arguments.
 */
final class ShiftRules {
  private static final int[] PAIR = {0, 1};

  private final TermGraph graph;
  private final long[] base;
  private final Shift[] shifts;

  /** The values at one subset. Only those of the arguments at hand mean anything. */
  private final long[] lane;

  private final long[] table = new long[1 << Shift.MOST_TABULATED];

  /**
   * For a junction, 1 more than the arguments that decide it at the seed; 0 until they are counted.
   */
  private final int[] deciders;

  private final BitSet overUnknown = new BitSet();
  private long steps;

  /** {@code base} has each term's value at the seed, or {@link Meaning#UNKNOWN}. */
  ShiftRules(TermGraph graph, long[] base, Shift[] shifts) {
    this.graph = graph;
    this.base = base;
    this.shifts = shifts;
    lane = new long[base.length];
    deciders = new int[base.length];
  }

  /** About how many arguments have been read since the last call. */
  long takeSteps() {
    long taken = steps;
    steps = 0;
    return taken;
  }

  /** Whether {@link #of} needs just the shifted arguments of a term, and not all. */
  static boolean skipsUnshifted(Term term) {
    return term.op() == Op.ADD || term.op() == Op.AND || term.op() == Op.OR;
  }

  /**
   * The shift of a term, given all its arguments, or at least the shifted ones if it skips others.
   */
  Shift of(Term term, int[] args) {
    steps += args.length;
    if (base[term.id()] == Meaning.UNKNOWN) {
      return Shift.UNKNOWN;
    }
    try {
      return byRule(term, args);
    } catch (ArithmeticException pastLong) {
      return Shift.UNKNOWN;
    }
  }

  private Shift byRule(Term term, int[] args) {
    Op op = term.op();
    if (op == Op.AND || op == Op.OR) {
      return junction(term, args, op == Op.OR ? 1 : 0);
    } else if (op == Op.IMPLIES && (isAlways(args[0], 0) || isAlways(args[1], 1))) {
      return Shift.NONE;
    } else if (op == Op.ITE && shifts[args[0]].isNone()) {
      return shifts[args[base[args[0]] == 1 ? 1 : 2]];
    } else if (hasUnknown(args)) {
      return Shift.UNKNOWN;
    } else if (op == Op.ADD || op == Op.SUB || op == Op.NEG || op == Op.NOT) {
      Shift sum = Shift.NONE;
      for (int i = 0; i < args.length; i++) {
        sum = sum.plus(op == Op.ADD || (op == Op.SUB && i == 0) ? 1 : -1, shifts[args[i]]);
      }
      return sum;
    } else if (op == Op.MUL && args.length == 2 && shifts[args[0]].isNone()) {
      return Shift.NONE.plus(base[args[0]], shifts[args[1]]);
    } else if (op == Op.MUL && args.length == 2 && shifts[args[1]].isNone()) {
      return Shift.NONE.plus(base[args[1]], shifts[args[0]]);
    } else if (op.isInequality() || op == Op.EQ) {
      return comparison(term, args);
    } else if (op == Op.DISTINCT && base[term.id()] == 1 && stayApart(args)) {
      return Shift.NONE;
    }
    return tabulated(term, args);
  }

  private Shift junction(Term term, int[] shifted, long decider) {
    int id = term.id();
    if (deciders[id] == 0) {
      deciders[id] = 1;
      for (int arg : graph.args[id]) {
        deciders[id] += base[arg] == decider ? 1 : 0;
        overUnknown.set(id, overUnknown.get(id) || base[arg] == Meaning.UNKNOWN);
      }
    }
    int steady = deciders[id] - 1;
    for (int arg : shifted) {
      steady -= base[arg] == decider && !shifts[arg].isNone() ? 1 : 0;
    }
    if (steady > 0) {
      return Shift.NONE;
    }
    return overUnknown.get(id) || hasUnknown(shifted) ? Shift.UNKNOWN : tabulated(term, shifted);
  }

  /** It is the difference that counts, in which the two sides' shifts often cancel. */
  private Shift comparison(Term term, int[] args) {
    Shift difference = shifts[args[0]].plus(-1, shifts[args[1]]);
    long gap = Math.subtractExact(base[args[0]], base[args[1]]);
    long least = Math.addExact(gap, difference.least());
    long most = Math.addExact(gap, difference.most());
    boolean stays =
        term.op() == Op.EQ
            ? least == most || least > 0 || most < 0
            : compared(term, least) == compared(term, most);
    if (stays || Long.bitCount(difference.support()) > Shift.MOST_TABULATED) {
      return stays ? Shift.NONE : Shift.UNKNOWN;
    }
    long subset = 0;
    for (int row = 0; row == 0 || subset != 0; row++, steps++) {
      table[row] = compared(term, gap + difference.at(subset));
      subset = Shift.next(subset, difference.support());
    }
    return Shift.through(difference.support(), table);
  }

  private long compared(Term term, long difference) {

    return graph.quick[term.id()].of(new long[] {Long.signum(difference), 0}, PAIR);
  }

  private boolean stayApart(int[] args) {
    for (int i = 0; i < args.length; i++) {
      for (int j = 0; j < args.length && !shifts[args[i]].isNone(); j++, steps++) {
        long gap = Math.subtractExact(base[args[j]], base[args[i]]);
        if (i != j && shifts[args[i]].plus(-1, shifts[args[j]]).mayBe(gap)) {
          return false;
        }
      }
    }
    return true;
  }

  private Shift tabulated(Term term, int[] args) {
    long support = 0;
    for (int arg : args) {
      support |= shifts[arg].support();
    }
    if (Long.bitCount(support) > Shift.MOST_TABULATED) {
      return Shift.UNKNOWN;
    }
    table[0] = base[term.id()];
    long subset = Shift.next(0, support);
    for (int row = 1; subset != 0; row++, steps += args.length) {
      for (int arg : args) {
        lane[arg] = known(Math.addExact(base[arg], shifts[arg].at(subset)));
      }
      table[row] = known(graph.quick[term.id()].of(lane, args));
      subset = Shift.next(subset, support);
    }
    return Shift.through(support, table);
  }

  private static long known(long value) {
    if (value == Meaning.UNKNOWN) {
      throw new ArithmeticException("no quick value");
    }
    return value;
  }

  private boolean isAlways(int term, long value) {
    return base[term] == value && shifts[term].isNone();
  }

  private boolean hasUnknown(int[] args) {
    for (int arg : args) {
      if (shifts[arg].isUnknown() || base[arg] == Meaning.UNKNOWN) {
        return true;
      }
    }
    return false;
  }
}
