package org.megaspark.clause;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.model.Model;
import org.megaspark.work.Allowance;

/**
 * A few solutions that between them make many wanted literals true. Each is asked for one literal
 * that none has shown, and leans towards all the others.
 *
 * @param shown the wanted literals that are true in some solution here
 * @param solutions the true variables of each
 */
public record Witnesses(BitSet shown, List<BitSet> solutions) {
  /** Whether a literal can hold is asked for so many passes over the clauses. */
  private static final int PASSES = 20;

  /** Those that are found within this work. */
  public static Witnesses of(Cnf cnf, BitSet wanted, long work, Allowance allowance) {
    Witnesses found = new Witnesses(new BitSet(), new ArrayList<>());
    allowance.attempt(work, () -> found.search(cnf, wanted, allowance));
    return found;
  }

  /** The solutions as rows of a formula with so many symbols. */
  public List<Model> models(int symbols) {
    return solutions.stream().map(values -> FirstSolution.row(values::get, symbols)).toList();
  }

  private Witnesses search(Cnf cnf, BitSet wanted, Allowance allowance) {
    Cdcl solver = new Cdcl(cnf);
    int[] all = IntStream.range(0, cnf.variables()).toArray();
    BitSet open = (BitSet) wanted.clone();
    for (int literal = open.nextSetBit(0); literal >= 0; literal = open.nextSetBit(literal + 1)) {
      Ints wish = new Ints();
      wish.add(literal);
      if (solver.solve(wish, all, PASSES * cnf.size(), allowance) != Cdcl.Result.FOUND) {
        open.clear(literal);
        continue;
      }
      BitSet values = new BitSet();
      for (int variable : all) {
        values.set(variable, solver.value(variable));
        shown.set(Cnf.literal(variable, values.get(variable)));
      }
      solutions.add(values);
      shown.and(wanted);
      open.andNot(shown);
      solver.reset();
      open.stream().forEach(other -> solver.prefer(other >> 1, (other & 1) == 0));
    }
    return this;
  }
}
