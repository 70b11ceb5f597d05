package org.megaspark.diagram;

import static org.megaspark.diagram.Diagram.ADDEND;
import static org.megaspark.diagram.Diagram.COLUMN_SHIFT;
import static org.megaspark.diagram.Diagram.COUNT;
import static org.megaspark.diagram.Diagram.EDGES_SHIFT;
import static org.megaspark.diagram.Diagram.EDGE_WORDS;
import static org.megaspark.diagram.Diagram.HUGE;
import static org.megaspark.diagram.Diagram.KIND_MASK;
import static org.megaspark.diagram.Diagram.NODE_WORDS;
import static org.megaspark.diagram.Diagram.START;
import static org.megaspark.diagram.Diagram.TARGET;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.megaspark.random.Dice;
import org.megaspark.rung.Cursor;
import org.megaspark.rung.Rung;

/**
 * Walks a {@link Diagram} from a rank to its solution. Different ranks give different ones. Several
 * rows are walked by turns, a step each, so that the processor need not wait for any one of them.
 */
final class Unranker implements Cursor {
  /** The rank of a walk that has none yet, and picks one at the first node that can be ranked. */
  private static final long ANY = -1;

  private static final int DONE = -1;
  private static final int WALKS = 16;

  /** A step takes about as long as so many additions in a column. */
  private static final int STEP_COST = 12;

  private final long[] code;
  private final long[] lows;
  private final long[][] columns;
  private final Dice dice = new Dice();

  // For each walk. The parts of products that wait have a variable each, which bounds their number.
  private final int[] nodes;
  private final long[] ranks;
  private final int[] waiting;
  private final long[][] waitingParts;

  Unranker(Diagram diagram, int capacity) {
    code = diagram.code();
    lows = diagram.lows();
    columns = new long[lows.length][capacity];
    nodes = new int[Math.min(WALKS, capacity)];
    ranks = new long[nodes.length];
    waiting = new int[nodes.length];
    waitingParts = new long[nodes.length][2 * lows.length];
  }

  long cost() {
    ranks[0] = ANY;
    long steps = 1;
    while (step(0, 1)) {
      steps++;
    }
    return STEP_COST * steps;
  }

  @Override
  public long[][] columns() {
    return columns;
  }

  @Override
  public void restart(long key) {
    dice.restart(key);
  }

  @Override
  public void draw(int rows, long @Nullable [] wanted) {
    for (int column = 0; column < columns.length; column++) {
      Arrays.fill(columns[column], 0, rows, lows[column]);
    }
    if ((code[0] & KIND_MASK) == Node.RANGE) {
      drawRange(columns[(int) code[0] >>> COLUMN_SHIFT], rows, wanted);
      return;
    }
    for (int first = 0; first < rows; first += nodes.length) {
      int walks = Math.min(nodes.length, rows - first);
      for (int walk = 0; walk < walks; walk++) {
        nodes[walk] = 0;
        ranks[walk] = wanted == null ? ANY : wanted[first + walk];
      }
      for (boolean going = true; going; ) {
        going = step(first, walks);
      }
    }
  }

  /** A free variable needs no walk. */
  private void drawRange(long[] column, int rows, long @Nullable [] wanted) {
    long size = code[NODE_WORDS + ADDEND];
    for (int row = 0; row < rows; row++) {
      column[row] += wanted == null ? dice.below(size) : wanted[row];
    }
  }

  /** Takes each of so many walks past one node. Returns whether any goes on. */
  private boolean step(int firstRow, int walks) {
    boolean going = false;
    for (int walk = 0; walk < walks; walk++) {
      int node = nodes[walk];
      if (node == DONE) {
        continue;
      }
      long head = code[node];
      long rank = ranks[walk];
      if (rank == ANY && code[node + COUNT] != HUGE) {
        rank = dice.below(code[node + COUNT]);
      }
      if ((head & KIND_MASK) != Node.CHOICE) {
        going |= leave(walk, firstRow + walk, rank);
        continue;
      }
      long place = rank == ANY ? dice.next() >>> (Long.SIZE - Rung.RANK_BITS) : rank;
      int edge = node + NODE_WORDS;
      for (int edges = (int) (head >>> EDGES_SHIFT); edges > 1; edges -= edges >> 1) {
        int half = (edges >> 1) * EDGE_WORDS;
        edge += half & (int) ((code[edge + half + START] - 1 - place) >> 63);
      }
      ranks[walk] = rank - (code[edge + START] & ~(rank >> 63));
      columns[(int) head >>> COLUMN_SHIFT][firstRow + walk] += code[edge + ADDEND];
      nodes[walk] = (int) code[edge + TARGET];
      going = true;
    }
    return going;
  }

  /** The step for a node that is no choice. It goes on with the last part that waits. */
  private boolean leave(int walk, int row, long rank) {
    long head = code[nodes[walk]];
    int edge = nodes[walk] + NODE_WORDS;
    long[] parts = waitingParts[walk];
    int top = waiting[walk];
    if ((head & KIND_MASK) == Node.RANGE) {
      columns[(int) head >>> COLUMN_SHIFT][row] +=
          rank == ANY ? dice.below(code[edge + ADDEND]) : rank;
    }
    // The ranks of a product's parts are the digits of its own, in mixed radix.
    long rest = (head & KIND_MASK) == Node.HIDDEN ? ANY : rank;
    for (int edges = (int) (head >>> EDGES_SHIFT); edges > 0; edges--, edge += EDGE_WORDS) {
      long count = code[(int) code[edge + TARGET] + COUNT];
      long higher = rest == ANY ? ANY : rest / count;
      parts[top++] = code[edge + TARGET];
      parts[top++] = rest == ANY ? ANY : rest - higher * count;
      rest = higher;
    }
    nodes[walk] = top == 0 ? DONE : (int) parts[top - 2];
    ranks[walk] = top == 0 ? ANY : parts[top - 1];
    waiting[walk] = Math.max(0, top - 2);
    return top > 0;
  }
}
