package org.megaspark.aim;

import java.util.ArrayList;
import java.util.List;
import org.megaspark.circuit.Points;
import org.megaspark.mix.Blocks;
import org.megaspark.mix.Mix;
import org.megaspark.model.Seed;
import org.megaspark.seed.SeedChecker;

/**
 * The first blocks of a mix, drawn in the search. The exact evaluator checks some of their rows.
 */
public final class Trial {
  private static final int MOST_BLOCKS = 8;
  private static final int MOST_CELLS = 1 << 20;

  /** A trial has a block for every so many rows that are wanted. */
  private static final int ROWS_PER_BLOCK = 125;

  /** Of each block so many rows are checked. */
  private static final int CHECKED_ROWS = 20;

  private final Blocks blocks;
  private final Seed rest;
  private final SeedChecker checker;
  private final Points points;

  Trial(Mix mix, long rows, Seed rest, SeedChecker checker, long key) {
    this.rest = rest;
    this.checker = checker;
    blocks = new Blocks(mix, key);
    Points all = blocks.points().at(new int[0]);
    long affordable = MOST_CELLS / (1 + (long) blocks.rows() * mix.even().variables().length);
    for (int block = 0;
        block <= Math.min(Math.min(MOST_BLOCKS - 1, affordable), rows / ROWS_PER_BLOCK);
        block++) {
      blocks.draw(block);
      all = all.then(blocks.points());
      for (int i = 0; i < Math.min(CHECKED_ROWS, blocks.rows()); i++) {
        seed(i);
      }
    }
    points = all;
  }

  /** The share of its rows that repeat no other. */
  public double fresh() {
    return (double) points.different() / points.rows();
  }

  Points points() {
    return points;
  }

  /** The rows of these ascending numbers. */
  List<Seed> seeds(List<Integer> rows) {
    List<Seed> seeds = new ArrayList<>();
    for (int row : rows) {
      blocks.draw(row / blocks.rows());
      seeds.add(seed(row % blocks.rows()));
    }
    return seeds;
  }

  private Seed seed(int row) {
    Seed seed = new Seed(blocks.model(row, rest.model()), rest.witnesses());
    if (!checker.evaluate(seed).holds()) {
      throw new IllegalStateException("a mix holds a row that is no model");
    }
    return seed;
  }
}
