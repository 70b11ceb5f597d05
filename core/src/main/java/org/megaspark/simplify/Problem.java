package org.megaspark.simplify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.megaspark.algebra.Expr;
import org.megaspark.implicant.UnionFind;
import org.megaspark.value.Numbers;

/**
 * Variables, and truths over them that must all hold. A variable need not occur in any.
 *
 * @param variables by ascending index, with the ranges that they have in the constraints
 */
public record Problem(List<Expr> variables, List<Expr> constraints) {
  public int[] indices() {
    return variables.stream().mapToInt(Expr::index).toArray();
  }

  /** The binary logarithm of the number of assignments. */
  public double boxBits() {
    return variables.stream().mapToDouble(variable -> Numbers.log2(variable.range().size())).sum();
  }

  public Problem and(List<Expr> more) {
    return new Problem(variables, Stream.concat(constraints.stream(), more.stream()).toList());
  }

  /**
   * The parts that share no variable, by their first variables. No constraint may be a constant.
   */
  public List<Problem> components() {
    int[] indices = new int[variables.size()];
    Arrays.setAll(indices, position -> variables.get(position).index());
    UnionFind sets = new UnionFind(indices.length);
    int[] firsts = new int[constraints.size()];
    for (int i = 0; i < firsts.length; i++) {
      Expr[] own = constraints.get(i).variables();
      firsts[i] = Arrays.binarySearch(indices, own[0].index());
      for (int j = 1; j < own.length; j++) {
        sets.union(firsts[i], Arrays.binarySearch(indices, own[j].index()));
      }
    }
    List<Problem> parts = new ArrayList<>();
    int[] partOf = new int[indices.length];
    for (int position = 0; position < indices.length; position++) {
      int root = sets.find(position);
      if (partOf[root] == 0) {
        parts.add(new Problem(new ArrayList<>(), new ArrayList<>()));
        partOf[root] = parts.size();
      }
      parts.get(partOf[root] - 1).variables.add(variables.get(position));
    }
    for (int i = 0; i < firsts.length; i++) {
      parts.get(partOf[sets.find(firsts[i])] - 1).constraints.add(constraints.get(i));
    }
    return parts;
  }
}
