package org.megaspark.diagram;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import org.megaspark.rung.Cursor;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Rung;
import org.megaspark.rung.Unpacker;
import org.megaspark.value.Numbers;
import org.megaspark.work.Allowance;

/**
 * A counted diagram. Below 2^62 solutions a node is walked by rank, which is exactly uniform. Above
 * that a branch is taken with its share of the solutions, rounded to 62 bits.
 *
 * <p>The nodes lie in one array, the root first, so that a step reads one line of the cache. A node
 * is a head, its count, and its edges. A range has one edge, whose addend is its size.
 *
 * @param lows what each variable is before anything is added to it
 */
@SuppressWarnings("ArrayRecordComponent") // Diagrams are never compared.
public record Diagram(int[] variables, BigInteger count, long[] lows, int nodes, long[] code)
    implements Rung {
  public static final int TAG = 0;

  /** The count of a node that has too many solutions to rank. */
  static final long HUGE = -1;

  // A head has the kind in its low bits, then the variable's column, then the number of edges.
  static final int KIND_MASK = 3;
  static final int COLUMN_SHIFT = 2;
  static final int EDGES_SHIFT = 32;

  // The words of a node, and of an edge. A choice's edge starts at the first rank that takes it.
  static final int COUNT = 1;
  static final int NODE_WORDS = 2;
  static final int START = 0;
  static final int ADDEND = 1;
  static final int TARGET = 2;
  static final int EDGE_WORDS = 3;

  private static final int NANOS_PER_WORD = 60;

  static Diagram of(Node root, int[] variables, long[] lows, Allowance allowance) {
    List<Node> nodes = new ArrayList<>(List.of(root));
    IdentityHashMap<Node, Integer> places = new IdentityHashMap<>();
    int words = words(root);
    for (int i = 0; i < nodes.size(); i++) {
      for (Node child : nodes.get(i).children()) {
        if (places.putIfAbsent(child, words) == null) {
          nodes.add(child);
          words += words(child);
        }
      }
    }
    allowance.spend((long) NANOS_PER_WORD * words);
    Diagram diagram = new Diagram(variables, root.count(), lows, nodes.size(), new long[words]);
    nodes.forEach(node -> diagram.set(node, places));
    return diagram;
  }

  private static int words(Node node) {
    return NODE_WORDS + EDGE_WORDS * (node.kind() == Node.RANGE ? 1 : node.children().size());
  }

  private void set(Node node, IdentityHashMap<Node, Integer> places) {
    int at = places.getOrDefault(node, 0);
    boolean isHuge = node.count().bitLength() > RANK_BITS;
    long column = Math.max(0, Arrays.binarySearch(variables, node.variable()));
    code[at] =
        node.kind() | (column << COLUMN_SHIFT) | ((long) node.children().size() << EDGES_SHIFT);
    code[at + COUNT] = isHuge ? HUGE : node.count().longValue();
    int edge = at + NODE_WORDS;
    if (node.kind() == Node.RANGE) {
      code[edge + ADDEND] = node.count().longValue();
    }
    BigInteger before = ZERO;
    for (int i = 0; i < node.children().size(); i++, edge += EDGE_WORDS) {
      code[edge + TARGET] = requireNonNull(places.get(node.children().get(i)));
      code[edge + ADDEND] = node.addends()[i];
      if (node.kind() == Node.CHOICE) {
        code[edge + START] =
            (isHuge ? before.shiftLeft(RANK_BITS).divide(node.count()) : before).longValue();
        before = before.add(node.children().get(i).count());
      }
    }
  }

  /** About how many additions a draw is worth, by the length of one walk. */
  public long cost() {
    return new Unranker(this, 1).cost();
  }

  @Override
  public double bits() {
    return Numbers.log2(count);
  }

  @Override
  public List<String> methods() {
    return List.of(
        String.format(
            Locale.ROOT, "a counted diagram of %,d node%s", nodes, nodes == 1 ? "" : "s"));
  }

  @Override
  public Cursor open(int capacity) {
    return new Unranker(this, capacity);
  }

  @Override
  public void write(Packer out) {
    out.number(TAG).ints(variables).big(count).longs(lows).number(nodes).longs(code);
  }

  /** Reads what follows the tag. */
  public static Diagram read(Unpacker in) {
    return new Diagram(in.ints(), in.big(), in.longs(), in.integer(), in.longs());
  }
}
