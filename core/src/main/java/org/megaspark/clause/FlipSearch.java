package org.megaspark.clause;

import java.util.Arrays;
import org.megaspark.random.Dice;
import org.megaspark.work.Allowance;

/**
 * A whole assignment that changes one variable at a time. That solves, and moves among the
 * solutions of, large formulas with little structure, where each conflict would undo much of a
 * trail.
 */
final class FlipSearch {
  /** By how many clauses a flip breaks, its weight: probSAT's polynomial (Balint and Schöning). */
  private static final double[] WEIGHTS = new double[32];

  private static final int NANOS_PER_OCCURRENCE = 6;

  static {
    Arrays.setAll(WEIGHTS, broken -> StrictMath.pow(0.9 + broken, -2.06));
  }

  final boolean[] values;

  private final Cnf cnf;
  private final int[][] occurrences;

  /** How many literals of each clause hold. */
  private final int[] supports;

  FlipSearch(Cnf cnf) {
    this.cnf = cnf;
    occurrences = cnf.occurrences();
    values = new boolean[cnf.variables()];
    supports = new int[cnf.clauses()];
    for (int variable = 0; variable < values.length; variable++) {
      for (int clause : occurrences[Cnf.literal(variable, false)]) {
        supports[clause]++;
      }
    }
  }

  void set(int variable, boolean value) {
    if (values[variable] != value) {
      values[variable] = value;
      for (int clause : occurrences[Cnf.literal(variable, value)]) {
        supports[clause]++;
      }
      for (int clause : occurrences[Cnf.literal(variable, !value)]) {
        supports[clause]--;
      }
    }
  }

  /**
   * Tosses a coin for each variable that is free to change. A solution stays one, and even draws
   * stay even.
   */
  void sweep(Dice dice) {
    long coins = 0;
    for (int variable = 0; variable < values.length; variable++) {
      coins = variable % Long.SIZE == 0 ? dice.next() : coins >>> 1;
      if ((coins & 1) != 0 && broken(Cnf.literal(variable, values[variable]), 1) == 0) {
        set(variable, !values[variable]);
      }
    }
  }

  /** Flips within false clauses until there is none. No clause may be empty. */
  void repair(Dice dice, Allowance allowance) {
    Ints open = new Ints();
    boolean[] isOpen = new boolean[supports.length];
    for (int clause = 0; clause < supports.length; clause++) {
      open.add(clause);
      isOpen[clause] = true;
    }
    while (open.size() > 0) {
      int place = (int) dice.below(open.size());
      int clause = open.get(place);
      open.set(place, open.get(open.size() - 1));
      open.pop();
      isOpen[clause] = false;
      if (supports[clause] == 0) {
        int literal = pick(clause, dice, allowance);
        set(literal >> 1, (literal & 1) == 0);
        for (int other : occurrences[literal ^ 1]) {
          if (supports[other] == 0 && !isOpen[other]) {
            open.add(other);
            isOpen[other] = true;
          }
        }
      }
    }
  }

  private int pick(int clause, Dice dice, Allowance allowance) {
    int picked = 0;
    double total = 0;
    for (int at = cnf.start(clause); at < cnf.end(clause); at++) {
      int literal = cnf.literals()[at];
      allowance.spend(cnf.price(NANOS_PER_OCCURRENCE) * (8L + occurrences[literal ^ 1].length));
      double weight = WEIGHTS[broken(literal ^ 1, WEIGHTS.length - 1)];
      total += weight;
      picked = (dice.next() >>> 11) * 0x1p-53 * total <= weight ? literal : picked;
    }
    return picked;
  }

  /** How many clauses rest on this true literal alone, counted up to a limit. */
  private int broken(int literal, int most) {
    int broken = 0;
    for (int clause : occurrences[literal]) {
      if (supports[clause] == 1 && ++broken == most) {
        break;
      }
    }
    return broken;
  }
}
