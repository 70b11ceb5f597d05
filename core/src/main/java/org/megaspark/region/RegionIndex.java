package org.megaspark.region;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.megaspark.model.Seed;

/**
 * Finds the regions whose {@link Hull}s meet a given one, without comparing all pairs. It is a k-d
 * tree in which a region that straddles a cut goes to a third child. Regions are numbered in the
 * order added. One thread at a time.
 */
public final class RegionIndex {
  private static final int LEAF_SIZE = 8;
  private static final int CUTS_TRIED = 24;

  private static final class Node {
    List<Integer> members = new ArrayList<>();
    int splitAt = LEAF_SIZE;
    int axis;
    long cut;

    /** Wholly at or below the cut, wholly above it, and across it; empty for a leaf. */
    List<Node> children = List.of();
  }

  private final int[] compared;
  private final List<Region> regions = new ArrayList<>();
  private final List<SoftReference<Hull>> hulls = new ArrayList<>();
  private final Node root = new Node();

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
    Deque<Node> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      Node node = open.pop();
      if (node.children.isEmpty()) {
        node.members.stream().filter(number -> hull(number).meets(hull)).forEach(found::add);
        continue;
      }
      if (hull.low(node.axis) <= node.cut) {
        open.push(node.children.get(0));
      }
      if (hull.high(node.axis) > node.cut) {
        open.push(node.children.get(1));
      }
      open.push(node.children.get(2));
    }
    Collections.sort(found);
    return found;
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
        if (counts[0] * counts[1] > best) {
          best = counts[0] * counts[1];
          leaf.axis = axis;
          leaf.cut = cut;
        }
      }
    }
    if (best == 0) {
      leaf.splitAt *= 2;
      return;
    }
    leaf.children = List.of(new Node(), new Node(), new Node());
    for (int i = 0; i < members.size(); i++) {
      leaf.children.get(side(members.get(i), leaf.axis, leaf.cut)).members.add(leaf.members.get(i));
    }
    leaf.members = List.of();
  }

  private static int side(Hull hull, int axis, long cut) {
    return hull.high(axis) <= cut ? 0 : hull.low(axis) > cut ? 1 : 2;
  }
}
