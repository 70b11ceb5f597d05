package org.megaspark.clause;

import java.util.Arrays;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;

/**
 * Clauses in two flat arrays. As in MiniSat, variable v has the literal 2v, and 2v + 1 is its
 * negation. Invariant: no clause has a variable twice.
 *
 * @param starts where each clause starts among the literals, and last their number
 */
@SuppressWarnings("ArrayRecordComponent") // Clauses are never compared.
public record Cnf(int variables, int[] starts, int[] literals) {
  private static final long MOST_CACHED = 400_000;
  private static final int UNCACHED_FACTOR = 4;

  public static int literal(int variable, boolean value) {
    return 2 * variable + (value ? 0 : 1);
  }

  public int clauses() {
    return starts.length - 1;
  }

  public int start(int clause) {
    return starts[clause];
  }

  public int end(int clause) {
    return starts[clause + 1];
  }

  public int[] clause(int clause) {
    return Arrays.copyOfRange(literals, start(clause), end(clause));
  }

  /** What one pass costs. */
  public long size() {
    return (long) variables + literals.length;
  }

  /**
   * Whether it is far past a processor's caches, so that following a literal means waiting for
   * memory.
   */
  public boolean isLarge() {
    return size() > MOST_CACHED;
  }

  /** What a step that takes so many nanoseconds in a small formula takes in this one. */
  public int price(int nanos) {
    return isLarge() ? UNCACHED_FACTOR * nanos : nanos;
  }

  /** For each literal, the clauses that have it, ascending. */
  public int[][] occurrences() {
    int[] counts = new int[2 * variables];
    for (int literal : literals) {
      counts[literal]++;
    }
    int[][] occurrences = new int[counts.length][];
    Arrays.setAll(occurrences, literal -> new int[counts[literal]]);
    for (int clause = clauses() - 1; clause >= 0; clause--) {
      for (int at = start(clause); at < end(clause); at++) {
        occurrences[literals[at]][--counts[literals[at]]] = clause;
      }
    }
    return occurrences;
  }

  public void write(Packer out) {
    int[] lengths = new int[clauses()];
    Arrays.setAll(lengths, clause -> end(clause) - start(clause));
    out.number(variables).ints(lengths).ints(literals);
  }

  public static Cnf read(Unpacker in) {
    int variables = in.integer();
    int[] lengths = in.ints();
    int[] starts = new int[lengths.length + 1];
    for (int clause = 0; clause < lengths.length; clause++) {
      starts[clause + 1] = starts[clause] + lengths[clause];
    }
    return new Cnf(variables, starts, in.ints());
  }

  /** Gathers clauses, less their repeated literals, and less those that always hold. */
  public static final class Builder {
    private final Ints starts = new Ints();
    private final Ints literals = new Ints();
    private int variables;

    public Builder(int variables) {
      this.variables = variables;
      starts.add(0);
    }

    /** The literal of a new variable. */
    public int fresh() {
      return 2 * variables++;
    }

    public void add(int... clause) {
      int[] sorted = clause.clone();
      Arrays.sort(sorted);
      int start = literals.size();
      for (int i = 0; i < sorted.length; i++) {
        if (i > 0 && sorted[i] == (sorted[i - 1] ^ 1)) {
          literals.cut(start);
          return;
        } else if (i == 0 || sorted[i] != sorted[i - 1]) {
          literals.add(sorted[i]);
        }
      }
      starts.add(literals.size());
    }

    /** Adds that the first literal is the XOR of the others. */
    void addXor(int result, int left, int right) {
      add(result ^ 1, left, right);
      add(result ^ 1, left ^ 1, right ^ 1);
      add(result, left ^ 1, right);
      add(result, left, right ^ 1);
    }

    public Cnf build() {
      return new Cnf(variables, starts.toArray(), literals.toArray());
    }
  }
}
