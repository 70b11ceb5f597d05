package org.megaspark.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntPredicate;
import org.megaspark.clause.Cnf;
import org.megaspark.clause.Ints;
import org.megaspark.work.Allowance;

/**
 * Ranks variables so that deciding them in order splits the clauses soon, as sharpSAT-TD does
 * (Korhonen and Järvisalo). A tree decomposition comes from eliminating by least degree; the bag in
 * its middle goes first, and then those in the middle of each side.
 */
final class Separators {
  /** Elimination stops at this degree, and the variables that are left go first. */
  private static final int MOST_DEGREE = 100;

  /** More open clauses would take seconds, and are not ranked. */
  private static final int MOST_CLAUSES = 100_000;

  private static final int NANOS_PER_EDGE = 50;

  private final List<Set<Integer>> neighbours = new ArrayList<>();
  private final int[] turns;
  private final Ints eliminated = new Ints();
  private final Allowance allowance;

  private Separators(int variables, Allowance allowance) {
    this.allowance = allowance;
    turns = new int[variables];
    Arrays.fill(turns, Integer.MAX_VALUE);
    for (int variable = 0; variable < variables; variable++) {
      neighbours.add(new HashSet<>());
    }
  }

  /** The depth of each variable of these parts; the lesser should be decided first. */
  static int[] depths(
      Cnf cnf, List<ClauseComponent> parts, IntPredicate isFree, Allowance allowance) {
    if (parts.stream().mapToLong(part -> part.clauses().length).sum() > MOST_CLAUSES) {
      return new int[cnf.variables()];
    }
    Separators graph = new Separators(cnf.variables(), allowance);
    for (ClauseComponent part : parts) {
      for (int clause : part.clauses()) {
        graph.link(
            Arrays.stream(cnf.clause(clause))
                .filter(isFree)
                .map(literal -> literal >> 1)
                .toArray());
      }
    }
    graph.eliminate();
    return graph.depths();
  }

  /** A clause that is too long to be a bag is only a path. */
  private void link(int[] variables) {
    int reach = variables.length > MOST_DEGREE ? 1 : variables.length;
    allowance.spend((long) NANOS_PER_EDGE * reach * variables.length);
    for (int i = 0; i < variables.length; i++) {
      for (int j = Math.max(0, i - reach); j < i; j++) {
        neighbours.get(variables[i]).add(variables[j]);
        neighbours.get(variables[j]).add(variables[i]);
      }
    }
  }

  /** Leaves each eliminated variable with the rest of its bag as its neighbours. */
  private void eliminate() {
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int variable = 0; variable < turns.length; variable++) {
      queue.add(entry(variable));
    }
    while (!queue.isEmpty()) {
      long entry = queue.remove();
      int variable = (int) entry;
      Set<Integer> bag = neighbours.get(variable);
      if (entry == entry(variable)
          && turns[variable] == Integer.MAX_VALUE
          && bag.size() < MOST_DEGREE) {
        turns[variable] = eliminated.size();
        eliminated.add(variable);
        link(bag.stream().mapToInt(other -> other).toArray());
        allowance.spend(10L * NANOS_PER_EDGE * (1 + bag.size()));
        for (int other : bag) {
          neighbours.get(other).remove(variable);
          queue.add(entry(other));
        }
      }
    }
  }

  private long entry(int variable) {
    return (long) neighbours.get(variable).size() << Integer.SIZE | variable;
  }

  /** In each round, every subtree that is left loses its middle. Children come before parents. */
  private int[] depths() {
    int size = eliminated.size();
    int[] parents = new int[size];
    Arrays.setAll(
        parents,
        turn ->
            neighbours.get(eliminated.get(turn)).stream()
                .mapToInt(other -> turns[other])
                .min()
                .orElse(size));
    int[] depths = new int[turns.length];
    Arrays.setAll(depths, variable -> turns[variable] < size ? Integer.MAX_VALUE : 0);
    boolean[] isCut = new boolean[size];
    for (int depth = 1, left = size; left > 0; depth++) {
      allowance.spend((long) NANOS_PER_EDGE * size);
      int[] weights = new int[size];
      for (int turn = 0; turn < size; turn++) {
        if (!isCut[turn] && parents[turn] < size) {
          weights[parents[turn]] += weights[turn] + 1;
        }
      }
      int[] tops = new int[size];
      for (int turn = size - 1; turn >= 0; turn--) {
        tops[turn] = parents[turn] < size && !isCut[parents[turn]] ? tops[parents[turn]] : turn;
      }
      boolean[] isHalved = new boolean[size];
      for (int turn = 0; turn < size; turn++) {
        if (!isCut[turn] && !isHalved[tops[turn]] && 2 * weights[turn] >= weights[tops[turn]]) {
          isHalved[tops[turn]] = true;
          isCut[turn] = true;
          left--;
          int variable = eliminated.get(turn);
          depths[variable] = Math.min(depths[variable], depth);
          for (int other : neighbours.get(variable)) {
            depths[other] = Math.min(depths[other], depth);
          }
        }
      }
    }
    return depths;
  }
}
