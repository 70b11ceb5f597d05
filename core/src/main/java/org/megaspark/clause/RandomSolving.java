package org.megaspark.clause;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.random.Dice;
import org.megaspark.rung.Cursor;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Rung;
import org.megaspark.rung.Unpacker;

/**
 * Solves the clauses again for each row, with random decisions, as CMSGen does (Golia, Soos,
 * Chakraborty and Meel). That is not even, but it meets rare literals. Unlike there, a row has a
 * budget: where it is missed, more of the decisions follow the last row, and at worst only its free
 * variables change. So the cost of a row is bounded, and it may repeat.
 *
 * @param variables those that it gives: the first so many
 * @param order in which variables are decided; the first {@code inputs} are shuffled for each row.
 *     One that it lacks has a unit clause
 * @param start the true variables of a solution
 * @param wishes literals, of which each row tries to meet one; or none
 */
@SuppressWarnings("ArrayRecordComponent") // Rungs are never compared.
public record RandomSolving(
    Cnf cnf, int[] variables, int[] order, int inputs, BitSet start, int[] wishes, double bits)
    implements Rung {
  public static final int TAG = 17;

  /**
   * A row may take the ticks of so many passes over the clauses, fewer if large, and at least so
   * many.
   */
  private static final int PASSES = 10;

  private static final int LARGE_PASSES = 2;

  private static final int LEAST_TICKS = 100_000;

  /** Each miss makes random values half as likely, and so many hits in a row twice as likely. */
  private static final int HITS_PER_STEP = 4;

  /**
   * From so many halvings on, each miss also doubles the rows that only sweep, up to 2^8. In a
   * large formula a miss counts so many times.
   */
  private static final int PATIENT_STEPS = 3;

  private static final int MOST_STEPS = PATIENT_STEPS + 8;

  public RandomSolving withBits(double estimate) {
    return new RandomSolving(cnf, variables, order, inputs, start, wishes, estimate);
  }

  public RandomSolving wishing(int[] literals) {
    return new RandomSolving(cnf, variables, order, inputs, start, literals, bits);
  }

  @Override
  public List<String> methods() {
    return List.of("a clause solver with random decisions");
  }

  @Override
  public Cursor open(int capacity) {
    return new Rows(capacity);
  }

  @Override
  public void write(Packer out) {
    cnf.write(out.number(TAG));
    out.ints(variables)
        .ints(order)
        .number(inputs)
        .bytes(start.toByteArray())
        .ints(wishes)
        .real(bits);
  }

  /** Reads what follows the tag. */
  public static RandomSolving read(Unpacker in) {
    return new RandomSolving(
        Cnf.read(in),
        in.ints(),
        in.ints(),
        in.integer(),
        BitSet.valueOf(in.bytes()),
        in.ints(),
        in.real());
  }

  private final class Rows implements Cursor {
    private final long[][] columns;
    private final FlipSearch last = new FlipSearch(cnf);
    private final int[] scope = order.clone();
    private final int[] free = IntStream.of(order).sorted().toArray();
    private final Ints wish = new Ints();
    private final Dice dice = new Dice();
    private @Nullable Cdcl solver;
    private int caution;
    private int rest;

    Rows(int capacity) {
      columns = new long[variables.length][capacity];
      restart(0);
    }

    @Override
    public long[][] columns() {
      return columns;
    }

    /** What a solver has learned would change the rows, so it goes. */
    @Override
    public void restart(long key) {
      dice.restart(key);
      solver = null;
      caution = 0;
      rest = 0;
      System.arraycopy(order, 0, scope, 0, scope.length);
      for (int variable = 0; variable < cnf.variables(); variable++) {
        last.set(variable, start.get(variable));
      }
    }

    @Override
    public void draw(int rows, long @Nullable [] ranks) {
      for (int symbol = 0; symbol < columns.length; symbol++) {
        Arrays.fill(columns[symbol], 0, rows, last.values[symbol] ? 1 : 0);
      }
      for (int row = 0; row < rows; row++) {
        if (rest > 0) {
          rest--;
        } else if (solve()) {
          caution = Math.max(0, caution - 1);
        } else {
          caution =
              Math.min(
                  MOST_STEPS * HITS_PER_STEP,
                  caution + (cnf.isLarge() ? PATIENT_STEPS : 1) * HITS_PER_STEP);
          rest = (1 << Math.max(0, caution / HITS_PER_STEP - PATIENT_STEPS)) - 1;
        }
        if (caution >= HITS_PER_STEP) {
          last.sweep(dice);
        }
        for (int i = 0; i < free.length && free[i] < columns.length; i++) {
          columns[free[i]][row] = last.values[free[i]] ? 1 : 0;
        }
      }
    }

    private boolean solve() {
      Cdcl own = solver == null ? new Cdcl(cnf) : solver;
      solver = own;
      own.reset();
      long mask = (2L << (caution / HITS_PER_STEP)) - 1;
      for (int variable : free) {
        own.prefer(variable, last.values[variable] ^ ((dice.next() & mask) == 0));
      }
      for (int i = 1; i < inputs; i++) {
        int other = (int) dice.below(i + 1);
        int variable = scope[i];
        scope[i] = scope[other];
        scope[other] = variable;
      }
      wish.cut(0);
      if (wishes.length > 0) {
        wish.add(wishes[(int) dice.below(wishes.length)]);
      }
      if (own.solve(
              wish,
              scope,
              Math.max(LEAST_TICKS, (cnf.isLarge() ? LARGE_PASSES : PASSES) * cnf.size()))
          != Cdcl.Result.FOUND) {
        return false;
      }
      for (int variable : free) {
        last.set(variable, own.value(variable));
      }
      return true;
    }
  }
}
