package org.megaspark.bench;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Pairwise coverage: how many of the four pairs of values some rows show, over pairs of variables.
 * Pairs that no solution has count as missed, so only figures for one formula compare.
 *
 * @param seen the pairs of literals that hold together in some row
 * @param asked four for each pair of variables that was looked at
 */
record PairCoverage(long seen, long asked) {
  /** Past so many pairs of variables, a sample of that size stands for them. */
  private static final long MOST_PAIRS = 10_000_000;

  private static final long RANDOM_SEED = 1;

  /** A row is its true variables, from 0. The sample of pairs depends on their number alone. */
  static PairCoverage of(List<BitSet> rows, int variables) {
    return of(rows, variables, MOST_PAIRS);
  }

  static PairCoverage of(List<BitSet> rows, int variables, long mostPairs) {
    long[][] literals = new long[2 * variables][(rows.size() + Long.SIZE - 1) / Long.SIZE];
    for (int row = 0; row < rows.size(); row++) {
      for (int variable = 0; variable < variables; variable++) {
        literals[2 * variable + (rows.get(row).get(variable) ? 0 : 1)][row / Long.SIZE] |=
            1L << row;
      }
    }
    long pairs = variables * (variables - 1L) / 2;
    long seen = 0;
    if (pairs <= mostPairs) {
      for (int first = 0; first < variables; first++) {
        for (int second = 0; second < first; second++) {
          seen += shown(literals, first, second);
        }
      }
    } else {
      SplittableRandom random = new SplittableRandom(RANDOM_SEED);
      for (long pair = 0; pair < mostPairs; pair++) {
        int first = random.nextInt(variables);
        seen += shown(literals, first, (first + random.nextInt(1, variables)) % variables);
      }
    }
    return new PairCoverage(seen, 4 * Math.min(pairs, mostPairs));
  }

  double percent() {
    return 100.0 * seen / Math.max(1, asked);
  }

  private static int shown(long[][] literals, int first, int second) {
    int shown = 0;
    for (int signs = 0; signs < 4; signs++) {
      shown += meet(literals[2 * first + signs / 2], literals[2 * second + signs % 2]) ? 1 : 0;
    }
    return shown;
  }

  private static boolean meet(long[] rows, long[] others) {
    for (int word = 0; word < rows.length; word++) {
      if ((rows[word] & others[word]) != 0) {
        return true;
      }
    }
    return false;
  }
}
