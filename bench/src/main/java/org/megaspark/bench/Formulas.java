package org.megaspark.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;

/** The generated formulas behind the targets. */
enum Formulas {
  /** A triangle's sides. */
  SMALL,
  /** Four bounded variables, with about 2^80 solutions. */
  NARROW,
  /** Two sides under a bound on their product, which half of the box meets. */
  AREA,
  /** Three variables in a thin shell of a sphere. */
  SHELL,
  /** 35 unbounded variables under 70 random inequalities, so that values span 64 bits. */
  BULK,
  /** 8,000 variables that are 0 or 1, at most two in each ten being 1. */
  WIDE;

  static final int BULK_COLUMNS = 35;
  static final int WIDE_COLUMNS = 8000;

  Path write(Runs runs) throws IOException {
    return Files.writeString(runs.fresh(name().toLowerCase(Locale.ROOT) + ".smt2"), script());
  }

  /** A folder of small formulas that differ in their bounds. */
  static Path suite(Runs runs, long count) throws IOException {
    Path folder = Files.createDirectory(runs.fresh("suite"));
    for (int i = 0; i < count; i++) {
      Files.writeString(folder.resolve(i + ".smt2"), triangle(1000 + i));
    }
    return folder;
  }

  private String script() {
    return switch (this) {
      case SMALL -> triangle(1000);
      case NARROW -> bounded(4, 0, 1 << 20) + "(assert (or (< (+ x0 x1) x2) (> x3 (* 2 x0))))\n";
      case AREA -> bounded(2, 1, 1_000_000) + "(assert (<= (* x0 x1) 200000000000))\n";
      case SHELL ->
          bounded(3, 0, 9_999_999)
              + "(assert (<= 9990000000000 (+ (* x0 x0) (* x1 x1) (* x2 x2)) 10000000000000))\n";
      case BULK -> inequalities();
      case WIDE -> groups();
    };
  }

  private static String triangle(int longest) {
    return bounded(3, 1, longest)
        + "(assert (and (< x0 (+ x1 x2)) (< x1 (+ x0 x2)) (< x2 (+ x0 x1))))\n";
  }

  private static String bounded(int count, int low, int high) {
    StringBuilder script = new StringBuilder();
    for (int i = 0; i < count; i++) {
      script.append(
          Markdown.format("(declare-const x%d Int) (assert (<= %d x%d %d))\n", i, low, i, high));
    }
    return script.toString();
  }

  /** Each inequality is turned to hold along one direction, so the solutions are unbounded. */
  private static String inequalities() {
    SplittableRandom random = new SplittableRandom(1);
    int[] direction = random.ints(BULK_COLUMNS, -100, 100).toArray();
    StringBuilder script = new StringBuilder();
    for (int i = 0; i < BULK_COLUMNS; i++) {
      script.append("(declare-const x").append(i).append(" Int)\n");
    }
    for (int row = 0; row < 2 * BULK_COLUMNS; row++) {
      StringBuilder sum = new StringBuilder("(+");
      long along = 0;
      for (int i : random.ints(0, BULK_COLUMNS).distinct().limit(10).toArray()) {
        int size = random.nextInt(1, 50);
        boolean negative = random.nextBoolean();
        along += (long) (negative ? -size : size) * direction[i];
        sum.append(Markdown.format(negative ? " (* (- %d) x%d)" : " (* %d x%d)", size, i));
      }
      script.append(
          Markdown.format(
              "(assert (%s %s) %d))\n", along > 0 ? ">=" : "<=", sum, random.nextInt(50)));
    }
    return script.toString();
  }

  private static String groups() {
    StringBuilder script = new StringBuilder(bounded(WIDE_COLUMNS, 0, 1));
    for (int i = 0; i < WIDE_COLUMNS; i++) {
      script
          .append(i % 10 == 0 ? "(assert (<= (+ x" : " x")
          .append(i)
          .append(i % 10 == 9 ? ") 2))\n" : "");
    }
    return script.toString();
  }
}
