package org.megaspark.expand;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A union of intervals, which may be unbounded.
 *
 * @param openBelow whether it has all integers before the first edge
 * @param edges ascending; each is in the set just if the integer before it is not
 */
record IntegerSet(boolean openBelow, List<BigInteger> edges) {
  static final IntegerSet ALL = new IntegerSet(/* openBelow= */ true, List.of());

  static IntegerSet atLeast(BigInteger least) {
    return new IntegerSet(/* openBelow= */ false, List.of(least));
  }

  static IntegerSet atMost(BigInteger most) {
    return new IntegerSet(/* openBelow= */ true, List.of(most.add(ONE)));
  }

  /** From 0 up to a positive end, without it. */
  static IntegerSet naturalsBelow(BigInteger end) {
    return new IntegerSet(/* openBelow= */ false, List.of(ZERO, end));
  }

  boolean isEmpty() {
    return !openBelow && edges.isEmpty();
  }

  boolean openAbove() {
    return openBelow == (edges.size() % 2 == 0);
  }

  /** Null if there is no bound. The set must not be empty. */
  @Nullable BigInteger least() {
    return openBelow ? null : edges.get(0);
  }

  /** As {@link #least}. */
  @Nullable BigInteger most() {
    return openAbove() ? null : edges.get(edges.size() - 1).subtract(ONE);
  }

  /** Null if it is infinite. */
  @Nullable BigInteger size() {
    if (openBelow || openAbove()) {
      return null;
    }
    BigInteger size = ZERO;
    for (int i = 0; i < edges.size(); i += 2) {
      size = size.add(edges.get(i + 1).subtract(edges.get(i)));
    }
    return size;
  }

  /** Those of a small finite set, ascending. */
  List<BigInteger> members() {
    List<BigInteger> members = new ArrayList<>();
    for (int i = 0; i < edges.size(); i += 2) {
      for (BigInteger at = edges.get(i); at.compareTo(edges.get(i + 1)) < 0; at = at.add(ONE)) {
        members.add(at);
      }
    }
    return members;
  }

  IntegerSet shifted(BigInteger distance) {
    return new IntegerSet(openBelow, edges.stream().map(distance::add).toList());
  }

  IntegerSet complement() {
    return new IntegerSet(!openBelow, edges);
  }

  IntegerSet or(IntegerSet other) {
    return complement().and(other.complement()).complement();
  }

  IntegerSet and(IntegerSet other) {
    List<BigInteger> common = new ArrayList<>();
    boolean inThis = openBelow;
    boolean inOther = other.openBelow;
    for (int i = 0, j = 0; i < edges.size() || j < other.edges.size(); ) {
      int order =
          i == edges.size()
              ? 1
              : j == other.edges.size() ? -1 : edges.get(i).compareTo(other.edges.get(j));
      BigInteger edge = order <= 0 ? edges.get(i) : other.edges.get(j);
      boolean inBoth = inThis && inOther;
      if (order <= 0) {
        inThis = !inThis;
        i++;
      }
      if (order >= 0) {
        inOther = !inOther;
        j++;
      }
      if (inBoth != (inThis && inOther)) {
        common.add(edge);
      }
    }
    return new IntegerSet(openBelow && other.openBelow, common);
  }
}
