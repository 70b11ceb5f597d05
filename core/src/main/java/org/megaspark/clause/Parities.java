package org.megaspark.clause;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * The XOR clauses of a formula. Resolution cannot add them up, so they are put in reduced echelon
 * form first: each then computes a variable of its own from others that are free.
 */
final class Parities {
  /** Elimination takes up to so many operations on words, some tenths of a second. */
  private static final double MOST_OPERATIONS = 3e8;

  /** A sparse system is left as it is if elimination makes it so many times as long. */
  private static final int MOST_GROWTH = 8;

  private final List<int[]> rows = new ArrayList<>();

  /** Adds that an odd number of these literals hold. */
  void add(int[] literals) {
    rows.add(literals);
  }

  /**
   * Writes them as chains of gates. Variables that are not compared are the first to be computed.
   */
  void addTo(Cnf.Builder out, IntPredicate compared) {
    int[] columns =
        rows.stream()
            .flatMapToInt(Arrays::stream)
            .map(literal -> literal >> 1)
            .distinct()
            .boxed()
            .sorted(
                Comparator.comparing((Integer variable) -> !compared.test(variable))
                    .thenComparing(variable -> variable))
            .mapToInt(variable -> variable)
            .toArray();
    List<int[]> chosen = rows;
    if ((double) rows.size() * rows.size() * (1.0 + columns.length / 64.0) <= MOST_OPERATIONS) {
      List<BitSet> reduced = reduced(columns);
      if (reduced.stream().mapToLong(BitSet::cardinality).sum()
          <= MOST_GROWTH * rows.stream().mapToLong(row -> 1L + row.length).sum()) {
        chosen = reduced.stream().map(row -> literals(row, columns)).toList();
      }
    }
    chosen.forEach(row -> chain(out, row));
  }

  /** Bit 0 of a row is the sum of its variables, and bit i + 1 stands for column i. */
  private List<BitSet> reduced(int[] columns) {
    Map<Integer, Integer> bits = new HashMap<>();
    Arrays.stream(columns).forEach(variable -> bits.put(variable, bits.size() + 1));
    List<BitSet> basis = new ArrayList<>();
    for (int[] literals : rows) {
      BitSet row = new BitSet();
      row.set(0);
      for (int literal : literals) {
        row.flip(requireNonNull(bits.get(literal >> 1)));
        row.flip(0, literal & 1);
      }
      for (BitSet earlier : basis) {
        if (row.get(earlier.length() - 1)) {
          row.xor(earlier);
        }
      }
      if (row.length() == 1) {
        return List.of(row);
      } else if (!row.isEmpty()) {
        basis.stream()
            .filter(earlier -> earlier.get(row.length() - 1))
            .forEach(earlier -> earlier.xor(row));
        basis.add(row);
      }
    }
    return basis;
  }

  private static int[] literals(BitSet row, int[] columns) {
    int[] literals = row.stream().filter(bit -> bit > 0).map(bit -> 2 * columns[bit - 1]).toArray();
    if (!row.get(0)) {
      literals[0] ^= 1;
    }
    return literals;
  }

  private static void chain(Cnf.Builder out, int[] row) {
    if (row.length < 2) {
      out.add(row);
      return;
    }
    int last = row[row.length - 1];
    int sum = row[0];
    for (int i = 1; i < row.length - 1; i++) {
      int next = i == row.length - 2 ? last ^ 1 : out.fresh();
      out.addXor(next, sum, row[i]);
      sum = next;
    }
    if (row.length == 2) {
      out.add(sum, last);
      out.add(sum ^ 1, last ^ 1);
    }
  }
}
