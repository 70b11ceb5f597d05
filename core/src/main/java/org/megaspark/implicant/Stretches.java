package org.megaspark.implicant;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.megaspark.region.Interval;
import org.megaspark.value.Numbers;

/**
 * Bit-vectors as lists of linear forms, one for each stretch of bits, the lowest first. A stretch
 * is cut at most once, and equal stretches share their cuts. So all slices of a symbol are sums of
 * the same few unknowns, which become the slots of a region: its fixed bits, and its ranges.
 * Invariant: wherever the constraints hold, a form is a natural number within its width.
 */
final class Stretches {
  /** Some bits, or their complement. */
  record Part(Node node, boolean inverted) {
    int width() {
      return node.width;
    }

    Linear form() {
      return inverted ? node.form.negate().plus(Numbers.mask(node.width)) : node.form;
    }

    boolean isConstant() {
      return node.form.isConstant();
    }
  }

  /** A form, and the parts that it is known to consist of; none if it has not been cut. */
  static final class Node {
    private final Linear form;
    private final int width;
    private List<Part> parts = List.of();

    /** How many cuts lead down to it. */
    private int depth;

    /**
     * How many nodes it stands for. The lesser of two equal ones follows, so that chains stay
     * short.
     */
    private int size = 1;

    private Node(Linear form, int width) {
      this.form = form;
      this.width = width;
    }
  }

  /**
   * Each cut lengthens the sums above it, so what lies under so many is pinned and not cut again.
   */
  private static final int MOST_DEPTH = 128;

  private record Key(Linear form, int width) {}

  private final Constraints constraints;
  private final Map<Key, List<Part>> known = new HashMap<>();

  Stretches(Constraints constraints) {
    this.constraints = constraints;
  }

  static List<Part> constant(BigInteger value, int width) {
    return leaf(Linear.constant(Numbers.unsigned(value, width)), width);
  }

  static List<Part> inverted(List<Part> word) {
    return word.stream().map(part -> new Part(part.node, !part.inverted)).toList();
  }

  static int width(List<Part> word) {
    return word.stream().mapToInt(Part::width).sum();
  }

  /** The bits of a form that is within the width already. */
  List<Part> of(Linear form, int width) {
    return known.computeIfAbsent(new Key(form, width), key -> leaf(form, width));
  }

  /** The low bits of any form. It keeps to the multiple of 2^width in which the seed has it. */
  List<Part> wrapped(Linear form, int width) {
    BigInteger value = constraints.unknowns().value(form);
    Linear rest = form.plus(Numbers.unsigned(value, width).subtract(value));
    constraints.within(rest, Interval.unsigned(width));
    return of(rest, width);
  }

  Linear unsigned(List<Part> word) {
    Linear.Builder sum = new Linear.Builder();
    int low = 0;
    for (Part part : word) {
      sum.add(ONE.shiftLeft(low), part.form());
      low += part.width();
    }
    Linear form = sum.build();
    known.putIfAbsent(new Key(form, low), word);
    return form;
  }

  /** In two's complement. The sign stays as it is at the seed. */
  Linear signed(List<Part> word) {
    return unsigned(word).plus(keepSign(word) ? ONE.shiftLeft(width(word)).negate() : ZERO);
  }

  /** Keeps the top bit, and tells whether it is set. */
  boolean keepSign(List<Part> word) {
    Part top = word.get(word.size() - 1);
    return !constraints.keepBelow(top.form(), ONE.shiftLeft(top.width() - 1));
  }

  /** Keeps all bits, and returns them. */
  BigInteger pin(List<Part> word) {
    BigInteger value = constraints.unknowns().value(unsigned(word));
    equate(word, constant(value, width(word)));
    return value;
  }

  List<Part> slice(List<Part> word, int from, int width) {
    List<Part> slice = new ArrayList<>();
    int low = 0;
    for (Part part : word) {
      int start = Math.max(from - low, 0);
      int end = Math.min(from + width - low, part.width());
      if (end - start == part.width()) {
        slice.add(part);
      } else if (start < end && part.isConstant()) {
        slice.addAll(constant(part.form().offset().shiftRight(start), end - start));
      } else if (start < end) {
        slice.addAll(slice(cut(part, start > 0 ? start : end), start, end - start));
      }
      low += part.width();
    }
    return slice;
  }

  /** Keeps two words equal, as they are at the seed. */
  void equate(List<Part> first, List<Part> second) {
    Deque<Part> left = new ArrayDeque<>(first);
    Deque<Part> right = new ArrayDeque<>(second);
    while (!left.isEmpty()) {
      int width = Math.min(left.getFirst().width(), right.getFirst().width());
      if (!refine(left, width) && !refine(right, width)) {
        join(left.pop(), right.pop());
      }
    }
  }

  /** Replaces the first part by its own, unless it is an uncut one of this width. */
  private boolean refine(Deque<Part> word, int width) {
    Part first = word.getFirst();
    if (first.width() == width && first.node.parts.isEmpty()) {
      return false;
    }
    List<Part> parts = cut(word.pop(), width);
    for (int i = parts.size() - 1; i >= 0; i--) {
      word.push(parts.get(i));
    }
    return true;
  }

  private void join(Part one, Part other) {
    constraints.zero(one.form().minus(other.form()));
    boolean leads = one.isConstant() || (!other.isConstant() && one.node.size > other.node.size);
    Part follower = leads ? other : one;
    Part leader = leads ? one : other;
    if (!follower.isConstant() && !follower.node.equals(leader.node)) {
      follower.node.parts = List.of(new Part(leader.node, one.inverted != other.inverted));
      leader.node.size += follower.node.size;
      leader.node.depth = Math.max(leader.node.depth, follower.node.depth);
    }
  }

  /** The parts of a part. If it has none yet, it is cut below this bit. */
  private List<Part> cut(Part part, int bit) {
    Node node = part.node;
    if (node.parts.isEmpty() && node.depth >= MOST_DEPTH && !part.isConstant()) {
      pin(List.of(part));
    } else if (node.parts.isEmpty()) {
      Constraints.Division division = constraints.divide(node.form, ONE.shiftLeft(bit));
      constraints.within(division.quotient(), Interval.unsigned(node.width - bit));
      node.parts =
          List.of(
              leaf(division.remainder(), bit).get(0),
              leaf(division.quotient(), node.width - bit).get(0));
      node.parts.forEach(half -> half.node.depth = node.depth + 1);
    }
    return part.inverted ? inverted(node.parts) : node.parts;
  }

  private static List<Part> leaf(Linear form, int width) {
    return List.of(new Part(new Node(form, width), /* inverted= */ false));
  }
}
