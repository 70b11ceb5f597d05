package org.megaspark.clause;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The circuit that some clauses spell out. Invariant: whatever the variables before it are, the
 * clauses that a gate owns hold for exactly one of its values.
 *
 * @param order all variables, each gate after those that it reads
 * @param owners for each clause, the gate that it defines, or {@link #NO_GATE}
 * @param determined the variables on which two solutions agree if they do on the compared ones. The
 *     gates among them read no others
 */
@SuppressWarnings("ArrayRecordComponent") // Gates are never compared.
public record Gates(int[] order, BitSet gates, int[] owners, BitSet determined) {
  public static final int NO_GATE = -1;

  /** The variables that are no gates, ascending. */
  public int[] inputs() {
    return IntStream.range(0, order.length).filter(variable -> !gates.get(variable)).toArray();
  }

  /**
   * The clauses that can make a gate true, in the order of the gates, each with its gate first. A
   * gate is true just if all other literals of one of them are false.
   */
  public Cnf rules(Cnf cnf) {
    int[][] occurrences = cnf.occurrences();
    Ints starts = new Ints();
    Ints literals = new Ints();
    for (int variable : order) {
      for (int clause : occurrences[2 * variable]) {
        if (owners[clause] == variable) {
          starts.add(literals.size());
          literals.add(2 * variable);
          Arrays.stream(cnf.clause(clause))
              .filter(literal -> literal >> 1 != variable)
              .forEach(literals::add);
        }
      }
    }
    starts.add(literals.size());
    return new Cnf(cnf.variables(), starts.toArray(), literals.toArray());
  }
}
