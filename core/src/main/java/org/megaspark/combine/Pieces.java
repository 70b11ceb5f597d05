package org.megaspark.combine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.megaspark.implicant.UnionFind;
import org.megaspark.model.Valuation;
import org.megaspark.term.Meaning;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/**
 * Cuts the difference of two solutions into changes that may each stand alone, as partition
 * crossover does (Whitley, Hains and Howe): symbols go together if a term is altered through both.
 * So one solver call that changes a seed in many places gives many changes.
 */
final class Pieces {
  /** A sum of more addends is taken for a budget, which unrelated changes may all draw on. */
  private static final int MOST_LOCAL_ADDENDS = 8;

  private Pieces() {}

  /** First the pieces that heed no long sum, and then the larger ones that do. */
  static Set<Change> between(TermGraph graph, Scalars scalars, Valuation from, Valuation to) {
    long[] start = scalars.of(from.model());
    long[] end = scalars.of(to.model());
    int[] moved =
        IntStream.range(0, start.length)
            .filter(
                s -> start[s] != end[s] && start[s] != Meaning.UNKNOWN && end[s] != Meaning.UNKNOWN)
            .toArray();
    int[] through = new int[graph.terms.length];
    BitSet reached = new BitSet();
    for (int i = 0; i < moved.length; i++) {
      int term = graph.termOfSymbol[moved[i]];
      if (term >= 0) {
        through[term] = i;
        reached.set(term);
      }
    }
    UnionFind loose = new UnionFind(moved.length);
    List<int[]> bySums = new ArrayList<>();
    for (int id = reached.nextSetBit(0); id >= 0; id = reached.nextSetBit(id + 1)) {
      Term term = graph.terms[id];
      boolean altered = from.lowBits(term) != to.lowBits(term);
      for (int parent : altered ? graph.parents[id] : new int[0]) {
        if (!reached.get(parent)) {
          reached.set(parent);
          through[parent] = through[id];
        } else if (graph.terms[parent].op() == Op.ADD
            && graph.args[parent].length > MOST_LOCAL_ADDENDS) {
          bySums.add(new int[] {through[parent], through[id]});
        } else {
          loose.union(through[parent], through[id]);
        }
      }
    }
    Set<Change> pieces = new LinkedHashSet<>(cut(moved, loose, start, end));
    bySums.forEach(pair -> loose.union(pair[0], pair[1]));
    pieces.addAll(cut(moved, loose, start, end));
    return pieces;
  }

  private static List<Change> cut(int[] moved, UnionFind sets, long[] start, long[] end) {
    Map<Integer, SortedMap<Integer, Long>> pieces = new LinkedHashMap<>();
    for (int i = 0; i < moved.length; i++) {
      pieces
          .computeIfAbsent(sets.find(i), set -> new TreeMap<>())
          .put(moved[i], end[moved[i]] - start[moved[i]]);
    }
    return pieces.values().stream().map(Change::of).toList();
  }
}
