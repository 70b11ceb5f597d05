package org.megaspark.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.clause.Cnf;
import org.megaspark.clause.Gates;
import org.megaspark.clause.Ints;
import org.megaspark.work.Allowance;

/**
 * What is left of some clauses on the way down a diagram. It propagates units, and splits the rest
 * into {@link ClauseComponent}s. A gate that no open clause reads is dropped with its definition,
 * since it can be computed afterwards: Lagniez, Marquis and Biere's dynamic blocked clauses.
 */
final class Residue {
  private static final int NANOS_PER_LITERAL = 12;
  private static final int NANOS_PER_SPLIT = 500;
  private static final int DROPPED = -1;

  /** The literals that are true, in the order in which they became so. */
  final Ints trail = new Ints();

  private final Cnf cnf;
  private final int[] literals;
  private final int[] owners;
  private final Gates gates;
  private final Allowance allowance;
  private final int[][] occurrences;
  private final byte[] values;

  // These hold during one split. A variable's readers are its open clauses, less its definition.
  private final boolean[] isOpen;
  private final int[] readers;
  private final int[] parents;
  private final int[] partOf;
  private final Ints open = new Ints();
  private final Ints unread = new Ints();

  Residue(Cnf cnf, Gates gates, Allowance allowance) {
    this.cnf = cnf;
    this.gates = gates;
    this.allowance = allowance;
    literals = cnf.literals();
    owners = gates.owners();
    occurrences = cnf.occurrences();
    values = new byte[2 * cnf.variables()];
    isOpen = new boolean[cnf.clauses()];
    readers = new int[cnf.variables()];
    parents = new int[cnf.variables()];
    partOf = new int[cnf.variables()];
  }

  /** Starts from the unit clauses, of which there is a solution, and returns all as one part. */
  ClauseComponent whole() {
    undo(0);
    for (int clause = 0; clause < cnf.clauses(); clause++) {
      if (cnf.end(clause) - cnf.start(clause) == 1 && isFree(literals[cnf.start(clause)])) {
        assume(literals[cnf.start(clause)]);
      }
    }
    return new ClauseComponent(
        IntStream.range(0, cnf.variables()).toArray(), IntStream.range(0, cnf.clauses()).toArray());
  }

  boolean isFree(int literal) {
    return values[literal] == 0;
  }

  /** Makes a free literal true, with all that follows by units. Returns false at a conflict. */
  boolean assume(int literal) {
    int next = trail.size();
    assign(literal);
    for (; next < trail.size(); next++) {
      int[] clauses = occurrences[trail.get(next) ^ 1];
      allowance.spend(cnf.price(NANOS_PER_LITERAL) * (1L + clauses.length));
      for (int clause : clauses) {
        if (!propagate(clause)) {
          return false;
        }
      }
    }
    return true;
  }

  void undo(int kept) {
    while (trail.size() > kept) {
      int literal = trail.pop();
      values[literal] = 0;
      values[literal ^ 1] = 0;
    }
  }

  /** What is left of a component. A variable in no open clause is a part by itself. */
  List<ClauseComponent> split(ClauseComponent whole) {
    for (int variable : whole.variables()) {
      readers[variable] = isFree(2 * variable) ? 0 : DROPPED;
      parents[variable] = variable;
      partOf[variable] = -1;
    }
    long size = whole.variables().length;
    open.cut(0);
    for (int clause : whole.clauses()) {
      size += cnf.end(clause) - cnf.start(clause);
      if (!holds(clause)) {
        open.add(clause);
        isOpen[clause] = true;
        count(clause, 1);
      }
    }
    dropUnread(whole.variables());
    List<ClauseComponent> parts = parts(whole.variables());
    allowance.spend(NANOS_PER_SPLIT + cnf.price(NANOS_PER_LITERAL) * size);
    return parts;
  }

  private void dropUnread(int[] variables) {
    for (int variable : variables) {
      if (readers[variable] == 0) {
        unread.add(variable);
      }
    }
    while (unread.size() > 0) {
      int variable = unread.pop();
      if (gates.gates().get(variable)) {
        readers[variable] = DROPPED;
        for (int literal = 2 * variable; literal <= 2 * variable + 1; literal++) {
          for (int clause : occurrences[literal]) {
            if (isOpen[clause]) {
              isOpen[clause] = false;
              count(clause, -1);
            }
          }
        }
      }
    }
  }

  private void count(int clause, int step) {
    for (int at = cnf.start(clause); at < cnf.end(clause); at++) {
      int variable = literals[at] >> 1;
      if (isFree(literals[at]) && variable != owners[clause]) {
        readers[variable] += step;
        if (readers[variable] == 0) {
          unread.add(variable);
        }
      }
    }
  }

  private List<ClauseComponent> parts(int[] variables) {
    int[] members = new int[open.size()];
    for (int i = 0; i < members.length; i++) {
      members[i] = isOpen[open.get(i)] ? join(open.get(i)) : DROPPED;
      isOpen[open.get(i)] = false;
    }
    List<Ints> ownVariables = new ArrayList<>();
    List<Ints> ownClauses = new ArrayList<>();
    for (int variable : variables) {
      if (readers[variable] != DROPPED) {
        int root = root(variable);
        if (partOf[root] < 0) {
          partOf[root] = ownVariables.size();
          ownVariables.add(new Ints());
          ownClauses.add(new Ints());
        }
        ownVariables.get(partOf[root]).add(variable);
      }
    }
    for (int i = 0; i < members.length; i++) {
      if (members[i] != DROPPED) {
        ownClauses.get(partOf[root(members[i])]).add(open.get(i));
      }
    }
    ClauseComponent[] parts = new ClauseComponent[ownVariables.size()];
    Arrays.setAll(
        parts,
        i -> new ClauseComponent(ownVariables.get(i).toArray(), ownClauses.get(i).toArray()));
    return Arrays.asList(parts);
  }

  /** Joins the free variables of a clause, and returns one of them. */
  private int join(int clause) {
    int first = -1;
    for (int at = cnf.start(clause); at < cnf.end(clause); at++) {
      if (isFree(literals[at])) {
        int root = root(literals[at] >> 1);
        first = first < 0 ? root : first;
        parents[root] = first;
      }
    }
    return first;
  }

  private int root(int variable) {
    int root = variable;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  private boolean holds(int clause) {
    for (int at = cnf.start(clause); at < cnf.end(clause); at++) {
      if (values[literals[at]] > 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns false if the clause is. */
  private boolean propagate(int clause) {
    int unit = -1;
    for (int at = cnf.start(clause); at < cnf.end(clause); at++) {
      int literal = literals[at];
      if (values[literal] > 0 || (isFree(literal) && unit >= 0)) {
        return true;
      }
      unit = isFree(literal) ? literal : unit;
    }
    if (unit >= 0) {
      assign(unit);
    }
    return unit >= 0;
  }

  private void assign(int literal) {
    values[literal] = 1;
    values[literal ^ 1] = -1;
    trail.add(literal);
  }
}
