package org.megaspark.clause;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.megaspark.work.Allowance;

/**
 * Padoa's test, as in Lagniez, Lonca and Marquis's B+E: some variables determine another if two
 * copies of the clauses that share them cannot differ on it.
 */
final class Definability {
  /** One question may take so many passes over both copies. */
  private static final int PASSES = 50;

  private Definability() {}

  /** The other variables that are proved, within this work, to follow from the given ones. */
  static BitSet of(Cnf cnf, BitSet given, long work, Allowance allowance) {
    BitSet proved = new BitSet();
    allowance.attempt(work, () -> prove(cnf, given, proved, allowance));
    return proved;
  }

  private static BitSet prove(Cnf cnf, BitSet given, BitSet proved, Allowance allowance) {
    int variables = cnf.variables();
    allowance.spend(10L * Cdcl.NANOS_PER_TICK * cnf.size());
    Cnf.Builder both = new Cnf.Builder(2 * variables);
    for (int clause = 0; clause < cnf.clauses(); clause++) {
      both.add(cnf.clause(clause));
      both.add(
          Arrays.stream(cnf.clause(clause))
              .map(literal -> given.get(literal >> 1) ? literal : literal + 2 * variables)
              .toArray());
    }
    Cdcl solver = new Cdcl(both.build());
    int[] all = IntStream.range(0, 2 * variables).toArray();
    BitSet open = new BitSet();
    open.set(0, variables);
    open.andNot(given);
    for (int variable = open.nextSetBit(0);
        variable >= 0;
        variable = open.nextSetBit(variable + 1)) {
      Ints differ = new Ints();
      differ.add(Cnf.literal(variable, true));
      differ.add(Cnf.literal(variable + variables, false));
      Cdcl.Result result = solver.solve(differ, all, 2 * PASSES * cnf.size(), allowance);
      if (result == Cdcl.Result.REFUTED) {
        proved.set(variable);
        solver.add(differ.get(0) ^ 1, differ.get(1) ^ 1);
        solver.add(differ.get(0), differ.get(1));
      }
      for (int other = variable; result == Cdcl.Result.FOUND && other < variables; other++) {
        open.set(other, open.get(other) && solver.value(other) == solver.value(other + variables));
      }
    }
    return proved;
  }
}
