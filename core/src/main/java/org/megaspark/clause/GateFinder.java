package org.megaspark.clause;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.megaspark.work.Allowance;

/**
 * Recovers {@link Gates} from the inputs on. A variable is a gate once clauses over it and known
 * variables define it. When none is, the next variable in order becomes an input: the compared ones
 * first, then those that they determine. A unit clause is a gate that reads nothing.
 */
public final class GateFinder {
  /**
   * The truth tables of six variables. A gate that reads more is found only if it is an AND or an
   * OR.
   */
  private static final long[] TABLES = {
    0xAAAAAAAAAAAAAAAAL, 0xCCCCCCCCCCCCCCCCL, 0xF0F0F0F0F0F0F0F0L,
    0xFF00FF00FF00FF00L, 0xFFFF0000FFFF0000L, 0xFFFFFFFF00000000L
  };

  private static final int NANOS_PER_LITERAL = 20;

  private final Cnf cnf;
  private final Allowance allowance;
  private final int[][] occurrences;
  private final int[] unknowns;
  private final int[] owners;
  private final BitSet known = new BitSet();
  private final BitSet gates = new BitSet();
  private final BitSet isWaiting = new BitSet();
  private final Ints waiting = new Ints();
  private final Ints order = new Ints();

  private GateFinder(Cnf cnf, Allowance allowance) {
    this.cnf = cnf;
    this.allowance = allowance;
    occurrences = cnf.occurrences();
    unknowns = new int[cnf.clauses()];
    Arrays.setAll(unknowns, clause -> cnf.end(clause) - cnf.start(clause));
    owners = new int[cnf.clauses()];
    Arrays.fill(owners, Gates.NO_GATE);
  }

  /** Proofs that other variables follow from the compared ones may take this much work. */
  public static Gates find(Cnf cnf, BitSet compared, long proving, Allowance allowance) {
    GateFinder finder = new GateFinder(cnf, allowance);
    finder.constants();
    compared.stream().forEach(finder::input);
    if (finder.order.size() < cnf.variables()) {
      Definability.of(cnf, finder.known, proving, allowance).stream().forEach(finder::input);
    }
    BitSet determined = (BitSet) finder.known.clone();
    for (int variable = 0; variable < cnf.variables(); variable++) {
      finder.input(variable);
    }
    return new Gates(finder.order.toArray(), finder.gates, finder.owners, determined);
  }

  private void constants() {
    for (int clause = 0; clause < cnf.clauses(); clause++) {
      if (cnf.end(clause) - cnf.start(clause) == 1 && unknowns[clause] == 1) {
        owners[clause] = cnf.literals()[cnf.start(clause)] >> 1;
        gates.set(owners[clause]);
        know(owners[clause]);
        defineWaiting();
      }
    }
  }

  private void input(int variable) {
    if (!known.get(variable)) {
      know(variable);
      defineWaiting();
    }
  }

  private void defineWaiting() {
    for (int i = 0; i < waiting.size(); i++) {
      int next = waiting.get(i);
      isWaiting.clear(next);
      List<Integer> definition = definition(next);
      if (!definition.isEmpty()) {
        definition.forEach(clause -> owners[clause] = next);
        gates.set(next);
        know(next);
      }
    }
    waiting.cut(0);
  }

  private void know(int variable) {
    known.set(variable);
    order.add(variable);
    for (int literal = 2 * variable; literal <= 2 * variable + 1; literal++) {
      allowance.spend((long) NANOS_PER_LITERAL * occurrences[literal].length);
      for (int clause : occurrences[literal]) {
        if (--unknowns[clause] == 1) {
          for (int at = cnf.start(clause); at < cnf.end(clause); at++) {
            int last = cnf.literals()[at] >> 1;
            if (!known.get(last) && !isWaiting.get(last)) {
              isWaiting.set(last);
              waiting.add(last);
            }
          }
        }
      }
    }
  }

  private List<Integer> definition(int variable) {
    List<Integer> raising = ready(2 * variable);
    List<Integer> lowering = ready(2 * variable + 1);
    if (raising.isEmpty() || lowering.isEmpty()) {
      return List.of();
    }
    List<Integer> found = conjunction(variable, raising, lowering);
    found = found.isEmpty() ? conjunction(variable, lowering, raising) : found;
    return found.isEmpty() ? tabled(variable, raising, lowering) : found;
  }

  /** The clauses of a literal that have other variables, all known. */
  private List<Integer> ready(int literal) {
    allowance.spend(NANOS_PER_LITERAL * (5L + occurrences[literal].length));
    List<Integer> ready = new ArrayList<>();
    for (int clause : occurrences[literal]) {
      if (unknowns[clause] == 1 && cnf.end(clause) - cnf.start(clause) > 1) {
        ready.add(clause);
      }
    }
    return ready;
  }

  /**
   * One of the first clauses, with a binary one among the others for each of its other literals.
   */
  private List<Integer> conjunction(int variable, List<Integer> first, List<Integer> others) {
    Map<Integer, Integer> binaries = new HashMap<>();
    for (int clause : others) {
      if (cnf.end(clause) - cnf.start(clause) == 2) {
        binaries.put(reads(clause, variable)[0], clause);
      }
    }
    for (int clause : binaries.isEmpty() ? List.<Integer>of() : first) {
      int[] reads = reads(clause, variable);
      if (Arrays.stream(reads).allMatch(literal -> binaries.containsKey(literal ^ 1))) {
        List<Integer> definition = new ArrayList<>(List.of(clause));
        Arrays.stream(reads).forEach(literal -> definition.add(binaries.get(literal ^ 1)));
        return definition;
      }
    }
    return List.of();
  }

  /** Takes clauses in order while none forces the opposite of another, until one always applies. */
  private List<Integer> tabled(int variable, List<Integer> raising, List<Integer> lowering) {
    List<Integer> clauses = new ArrayList<>(raising);
    clauses.addAll(lowering);
    clauses.sort(null);
    List<Integer> taken = new ArrayList<>();
    List<Integer> columns = new ArrayList<>();
    long[] forced = new long[2];
    for (int clause : clauses) {
      int before = columns.size();
      long applies = -1;
      for (int literal : reads(clause, variable)) {
        if (!columns.contains(literal >> 1) && columns.size() < TABLES.length) {
          columns.add(literal >> 1);
        }
        int column = columns.indexOf(literal >> 1);
        applies &= column < 0 ? 0 : (literal & 1) == 0 ? ~TABLES[column] : TABLES[column];
      }
      int side = Arrays.binarySearch(occurrences[2 * variable], clause) >= 0 ? 0 : 1;
      if (applies == 0 || (applies & forced[1 - side]) != 0) {
        columns.subList(before, columns.size()).clear();
        continue;
      }
      taken.add(clause);
      forced[side] |= applies;
      if ((forced[0] | forced[1]) == -1) {
        return taken;
      }
    }
    return List.of();
  }

  private int[] reads(int clause, int variable) {
    allowance.spend(NANOS_PER_LITERAL * (3L + cnf.end(clause) - cnf.start(clause)));
    int[] reads = new int[cnf.end(clause) - cnf.start(clause) - 1];
    for (int at = cnf.start(clause), size = 0; size < reads.length; at++) {
      if (cnf.literals()[at] >> 1 != variable) {
        reads[size++] = cnf.literals()[at];
      }
    }
    return reads;
  }
}
