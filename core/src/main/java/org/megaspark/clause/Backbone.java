package org.megaspark.clause;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Variables that have one value in all solutions. Most of those in a feature model or an unrolled
 * program do, and neither a counter nor a solver that runs for each row need look at them. Each is
 * asked for its other value, leaning towards those of the rest, so that one solution clears many
 * (Janota, Lynce and Marques-Silva). Invariant: it may lack a fixed variable, and never has
 * another.
 *
 * @param solution any one, which gives the values
 */
@SuppressWarnings("ArrayRecordComponent") // Backbones are never compared.
record Backbone(Cnf cnf, boolean[] solution, BitSet fixed) {
  /**
   * All questions together take so many passes over the clauses, and half a second at most. That is
   * less than a trial of {@link RandomSolving} may, and like it is charged to no allowance.
   */
  private static final int PASSES = 600;

  private static final long MOST_TICKS = 40_000_000;

  /** One question may take a part in so many of that. */
  private static final int LEAST_QUESTIONS = 16;

  /** None in a large formula, where one more solver and one more copy cost seconds. */
  static Backbone of(Cnf cnf, boolean[] solution) {
    return cnf.isLarge()
        ? new Backbone(cnf, solution, new BitSet())
        : of(cnf, solution, Math.min(MOST_TICKS, PASSES * cnf.size()));
  }

  /** What is proved within about so many ticks, and by unit propagation whatever that takes. */
  static Backbone of(Cnf cnf, boolean[] solution, long ticks) {
    Cdcl solver = new Cdcl(cnf);
    int[] all = IntStream.range(0, cnf.variables()).toArray();
    solver.solve(new Ints(), new int[0], Long.MAX_VALUE / 2);
    BitSet open = new BitSet();
    IntStream.of(all).filter(variable -> !solver.isFixed(variable)).forEach(open::set);
    long end = solver.ticks() + ticks;
    boolean leans = false;
    for (int next = open.nextSetBit(0);
        next >= 0 && solver.ticks() < end;
        next = open.nextSetBit(next + 1)) {
      solver.reset();
      if (solver.isFixed(next)) {
        continue;
      } else if (!leans) {
        open.stream().forEach(variable -> solver.prefer(variable, !solution[variable]));
      }
      Ints other = new Ints();
      other.add(Cnf.literal(next, !solution[next]));
      leans = solver.solve(other, all, ticks / LEAST_QUESTIONS) != Cdcl.Result.FOUND;
      for (int variable = 0; !leans && variable < all.length; variable++) {
        open.set(variable, open.get(variable) && solver.value(variable) == solution[variable]);
      }
    }
    solver.reset();
    BitSet fixed = new BitSet();
    IntStream.of(all).filter(solver::isFixed).forEach(fixed::set);
    return new Backbone(cnf, solution, fixed);
  }

  /** Clauses with the same solutions, where a fixed variable occurs only in a unit of its own. */
  Cnf simplified() {
    if (fixed.isEmpty()) {
      return cnf;
    }
    Cnf.Builder rest = new Cnf.Builder(cnf.variables());
    fixed.stream().forEach(variable -> rest.add(Cnf.literal(variable, solution[variable])));
    for (int clause = 0; clause < cnf.clauses(); clause++) {
      int[] literals = cnf.clause(clause);
      if (Arrays.stream(literals).noneMatch(this::alwaysHolds)) {
        rest.add(Arrays.stream(literals).filter(literal -> !fixed.get(literal >> 1)).toArray());
      }
    }
    return rest.build();
  }

  private boolean alwaysHolds(int literal) {
    return fixed.get(literal >> 1) && literal == Cnf.literal(literal >> 1, solution[literal >> 1]);
  }
}
