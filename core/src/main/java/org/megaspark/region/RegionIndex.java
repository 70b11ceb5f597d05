package org.megaspark.region;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.megaspark.model.Seed;

/**
 * Finds the regions whose {@link Hull}s meet a given one, without comparing all pairs. It is a k-d
 * tree in which a region that straddles a cut goes to a third child. Regions are numbered in the
 * order added. One thread at a time.
 */
public final class RegionIndex {

  /** Comparing this many hulls costs about what choosing a cut among them would. A round figure. */
  private static final int LEAF_SIZE = 8;

  /**
   * Each try on an axis is a pass over the leaf, so a leaf that has grown large gets only a sample.
   */
  private static final int CUTS_TRIED = 24;

  // A node's children, by how their regions lie to its cut.
  private static final int BELOW = 0;
  private static final int ABOVE = 1;
  private static final int ACROSS = 2;

  private static final class Node {
    final @Nullable Node parent;
    List<Integer> members = new ArrayList<>();
    int splitAt = LEAF_SIZE;
    int axis;
    long cut;

    /** Wholly at or below the cut, wholly above it, and across it; empty for a leaf. */
    List<Node> children = List.of();

    Node(@Nullable Node parent) {
      this.parent = parent;
    }

    /** False if the hull lies wholly on the other side of the parent's cut. */
    boolean isReachedBy(Hull hull) {
      if (parent == null) {
        return true;
      }
      int side = side(hull, parent.axis, parent.cut);
      return side == ACROSS || parent.children.get(opposite(side)) != this;
    }
  }

  private final int[] compared;
  private final List<Region> regions = new ArrayList<>();
  private final List<SoftReference<Hull>> hulls = new ArrayList<>();
  private final Node root = new Node(null);

  /** {@code compared} are the positions of the symbols on which rows must differ. */
  public RegionIndex(int[] compared) {
    this.compared = compared.clone();
  }

  public int size() {
    return regions.size();
  }

  public Region region(int number) {
    return regions.get(number);
  }

  /** Adds a region, and returns its number. */
  public int add(Region region) {
    int number = regions.size();
    Hull hull = Hull.of(region, compared);
    regions.add(region);
    hulls.add(new SoftReference<>(hull));
    Node node = root;
    while (!node.children.isEmpty()) {
      node = node.children.get(side(hull, node.axis, node.cut));
    }
    node.members.add(number);
    if (node.members.size() > node.splitAt) {
      split(node);
    }
    return number;
  }

  /** The numbers, ascending, of the regions that may share a row with this one; no other does. */
  public List<Integer> overlapping(Region region) {
    return meeting(Hull.of(region, compared));
  }

  /** The numbers, ascending, of the regions whose hulls meet this one. */
  public List<Integer> meeting(Hull hull) {
    List<Integer> found = new ArrayList<>();
    visitMeeting(() -> hull, hull, found::add);
    Collections.sort(found);
    return found;
  }

  /**
   * Visits the regions whose hulls meet one that the visitor may shrink. Those around {@code
   * centre} tend to come first, so that most others no longer meet it when their turn comes.
   */
  public void visitMeeting(Supplier<Hull> shrinking, Hull centre, IntConsumer visitor) {
    Deque<Node> later = new ArrayDeque<>();
    for (Node node = root; node != null; ) {
      if (!node.isReachedBy(shrinking.get())) {
        node = later.poll();
      } else if (node.children.isEmpty()) {
        for (int number : node.members) {
          if (hull(number).meets(shrinking.get())) {
            visitor.accept(number);
          }
        }
        node = later.poll();
      } else {
        int near = centre.low(node.axis) <= node.cut ? BELOW : ABOVE;
        Node far = node.children.get(opposite(near));
        Node across = node.children.get(ACROSS);
        if (far.isReachedBy(shrinking.get())) {
          later.push(far);
        }
        if (!across.members.isEmpty() || !across.children.isEmpty()) {
          later.push(across);
        }
        node = node.children.get(near);
      }
    }
  }

  /** Whether some region holds a row that agrees with this one on the compared symbols. */
  public boolean holds(Seed row) {
    return meeting(Hull.of(row.model(), compared)).stream()
        .anyMatch(number -> region(number).contains(row, compared));
  }

  /** Hulls of wide formulas are larger than their regions, so they are only cached. */
  public Hull hull(int number) {
    Hull hull = hulls.get(number).get();
    if (hull == null) {
      hull = Hull.of(regions.get(number), compared);
      hulls.set(number, new SoftReference<>(hull));
    }
    return hull;
  }

  private void split(Node leaf) {
    List<Hull> members = leaf.members.stream().map(this::hull).toList();
    int best = 0;
    int stride = 1 + members.size() / CUTS_TRIED;
    for (int axis = 0; axis < compared.length; axis++) {
      for (int i = 0; i < members.size(); i += stride) {
        long cut = members.get(i).high(axis);
        if (i > 0 && cut == members.get(0).high(axis)) {
          continue;
        }
        int[] counts = new int[3];
        for (Hull member : members) {
          counts[side(member, axis, cut)]++;
        }
        if (counts[BELOW] * counts[ABOVE] > best) {
          best = counts[BELOW] * counts[ABOVE];
          leaf.axis = axis;
          leaf.cut = cut;
        }
      }
    }
    if (best == 0) {
      leaf.splitAt *= 2;
      return;
    }
    leaf.children = List.of(new Node(leaf), new Node(leaf), new Node(leaf));
    for (int i = 0; i < members.size(); i++) {
      leaf.children.get(side(members.get(i), leaf.axis, leaf.cut)).members.add(leaf.members.get(i));
    }
    leaf.members = List.of();
  }

  private static int side(Hull hull, int axis, long cut) {
    return hull.high(axis) <= cut ? BELOW : hull.low(axis) > cut ? ABOVE : ACROSS;
  }

  private static int opposite(int side) {
    return side == BELOW ? ABOVE : BELOW;
  }
}
