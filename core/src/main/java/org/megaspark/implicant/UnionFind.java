package org.megaspark.implicant;

import java.util.stream.IntStream;

/** Disjoint sets of the numbers below a bound, with path halving. */
public final class UnionFind {
  private final int[] parents;

  public UnionFind(int size) {
    parents = IntStream.range(0, size).toArray();
  }

  /** The member that stands for a node's set. */
  public int find(int node) {
    int root = node;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  /** Merges two sets. The member that stood for the first stands for both. */
  public void union(int first, int second) {
    parents[find(second)] = find(first);
  }
}
