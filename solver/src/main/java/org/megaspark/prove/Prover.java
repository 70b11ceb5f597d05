package org.megaspark.prove;

import org.megaspark.cross.Reachability;
import org.megaspark.region.Widths;
import org.megaspark.work.Effort;

/** Decides missed cells and bits, which share the work evenly, until none is left or time is up. */
public final class Prover {
  private Prover() {}

  /** Adds to what is known. {@code progress} runs between questions. */
  public static void settle(Reachability known, Widths widths, Effort effort, Runnable progress) {
    try (Oracle oracle = new Oracle(known.shown().group().formula(), widths, effort)) {
      Questions cells = new CellQuestions(known, oracle);
      Questions bits = new BitQuestions(known, oracle);
      long leadOfCells = 0;
      while (!effort.isOver() && !(cells.isDone() && bits.isDone())) {
        long before = effort.work();
        if (bits.isDone() || (!cells.isDone() && leadOfCells <= 0)) {
          cells.askNext();
          leadOfCells += effort.work() - before;
        } else {
          bits.askNext();
          leadOfCells -= effort.work() - before;
        }
        progress.run();
      }
    }
  }
}
