package org.megaspark.report;

import java.util.ArrayList;
import java.util.List;
import org.megaspark.coverage.Coverage;
import org.megaspark.cross.Covergroup;
import org.megaspark.inspect.Samples.Stretch;
import org.megaspark.term.Formula;
import org.megaspark.term.Sort;

/**
 * What one formula may cost. The formulas of a suite share a fixed total, so neither the time to
 * write the page nor its size follows the number of rows or columns.
 *
 * @param evaluations how many terms may be evaluated for the coverage curve, over all its rows
 * @param cells how many stored values may be decoded to find the rows for the plots
 * @param numbers how many numbers the page may hold
 */
record Budget(long evaluations, long cells, int numbers) {
  // Evaluations, and as many cells: for a whole suite, and for one formula.
  private static final int SUITE_WORK = 200_000_000;
  private static final int MOST_WORK = 40_000_000;

  // The same for the numbers on the page.
  private static final int SUITE_NUMBERS = 6_000_000;
  private static final int MOST_NUMBERS = 2_000_000;
  private static final int LEAST_NUMBERS = 400;

  private static final int LEAST_ROWS = 100;
  private static final int MOST_ROWS = 10_000;
  private static final int MOST_HELD_CELLS = 2_000_000;
  private static final int MOST_POINTS = 3_000;
  private static final int MOST_BOXES = 150;
  private static final int MOST_FILES = 8;
  private static final int CELLS_A_FILE = 5_000_000;
  private static final int NUMBERS_A_VARIABLE = 80;
  private static final int NUMBERS_A_LINE = 20;

  /** How much slower it is to evaluate a table than a scalar. */
  private static final int TABLE_COST = 30;

  /** The same for each further level of tables. */
  private static final int NESTING_COST = 4;

  /** And for a Real, which is reduced after each step. */
  private static final int REAL_COST = 10;

  /** How much quicker it is to evaluate a term in a batch than in a row. */
  private static final int BATCH_GAIN = 10;

  static Budget ofOneIn(int formulas) {
    long work = Math.min(MOST_WORK, SUITE_WORK / formulas);
    return new Budget(work, work, clamp(SUITE_NUMBERS / formulas, LEAST_NUMBERS, MOST_NUMBERS));
  }

  /** How many of the first rows the coverage curve follows. */
  int firstRows(Formula formula) {
    long cost =
        formula.symbols().size()
            + formula.terms().stream().mapToLong(term -> cost(term.sort())).sum();
    return clamp(evaluations / cost, LEAST_ROWS, MOST_ROWS);
  }

  /** How many of the first rows are read in batches, for the crosses and the shapes. */
  long sweptRows(Covergroup group) {
    Formula formula = group.formula();
    long cost =
        (long) width(formula)
            + formula.terms().stream()
                .mapToLong(term -> term.sort().isReal() ? REAL_COST : Coverage.words(term.sort()))
                .sum()
            + group.bins().size()
            + group.cells() / Long.SIZE;
    return BATCH_GAIN * Math.max(firstRows(formula), evaluations / cost);
  }

  /** How many rows are held for the plots. */
  int heldRows(Formula formula) {
    return clamp(MOST_HELD_CELLS / width(formula), 2, firstRows(formula));
  }

  /**
   * Where the rows for the plots lie: evenly over all rows, or if there are too many to decode,
   * over the starts of some files. Only the start of a file can be reached without decoding.
   */
  List<Stretch> spread(Formula formula, List<Long> fileRows) {
    long rows = fileRows.stream().mapToLong(Long::longValue).sum();
    int wanted = heldRows(formula);
    long decoded = Math.max(wanted, cells / width(formula));
    if (rows <= decoded) {
      return List.of(new Stretch(0, rows, (rows + wanted - 1) / wanted));
    }
    int files = fileRows.size();
    int visited = clamp(cells / CELLS_A_FILE, 1, Math.min(Math.min(MOST_FILES, wanted), files));
    long[] starts = new long[files + 1];
    for (int file = 0; file < files; file++) {
      starts[file + 1] = starts[file] + fileRows.get(file);
    }
    List<Stretch> stretches = new ArrayList<>();
    for (int i = 0; i < visited; i++) {
      long from = starts[(int) ((long) i * files / visited)];
      long to = Math.min(from + decoded / visited, starts[(int) ((i + 1L) * files / visited)]);
      stretches.add(new Stretch(from, to, (decoded + wanted - 1) / wanted));
    }
    return stretches;
  }

  /** How many variables get plots. */
  int variables() {
    return numbers / NUMBERS_A_VARIABLE;
  }

  int points(int variables) {
    return Math.min(MOST_POINTS, numbers * 3 / 4 / Math.max(1, variables));
  }

  int boxes(int variables) {
    return Math.min(MOST_BOXES, numbers / 8 / Math.max(1, variables));
  }

  /** How many entries a list of names or atoms may have. */
  int lines() {
    return numbers / NUMBERS_A_LINE;
  }

  private static int width(Formula formula) {
    return clamp(
        formula.symbols().stream().mapToLong(symbol -> cost(symbol.sort())).sum(),
        1,
        Integer.MAX_VALUE);
  }

  private static int cost(Sort sort) {
    if (sort.isTable()) {
      return (sort.isNested() ? NESTING_COST : TABLE_COST) * cost(sort.value());
    }
    return sort.isReal() ? REAL_COST : Coverage.words(sort);
  }

  private static int clamp(long value, int least, int most) {
    return (int) Math.max(least, Math.min(most, value));
  }
}
