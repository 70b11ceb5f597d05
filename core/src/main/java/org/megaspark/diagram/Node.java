package org.megaspark.diagram;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;

/**
 * A node of a diagram that is being built. A solution is a tree of paths, and each variable's value
 * is the sum of what is added to it there.
 *
 * @param count of its solutions, never 0
 * @param addends for a choice, the low 64 bits of what each branch adds to the variable
 */
@SuppressWarnings("ArrayRecordComponent") // Nodes are told apart by identity.
record Node(int kind, int variable, BigInteger count, long[] addends, List<Node> children) {
  /** One of the children. */
  static final int CHOICE = 0;

  /** All of the children, which share no variable. */
  static final int PRODUCT = 1;

  /** Any addend from 0 up to the count. */
  static final int RANGE = 2;

  /** A child over variables that are not compared, so all its solutions count as one. */
  static final int HIDDEN = 3;

  static final Node ONLY = new Node(PRODUCT, 0, ONE, new long[0], List.of());

  static Node choice(int variable, long[] addends, List<Node> children) {
    return new Node(
        CHOICE,
        variable,
        children.stream().map(Node::count).reduce(ZERO, BigInteger::add),
        addends,
        children);
  }

  static Node product(List<Node> children) {
    return children.size() < 2
        ? children.isEmpty() ? ONLY : children.get(0)
        : new Node(
            PRODUCT,
            0,
            children.stream().map(Node::count).reduce(ONE, BigInteger::multiply),
            new long[children.size()],
            children);
  }

  static Node range(int variable, BigInteger size) {
    return new Node(RANGE, variable, size, new long[0], List.of());
  }

  Node hidden() {
    return new Node(HIDDEN, 0, ONE, new long[1], List.of(this));
  }

  /** The same, with this much added to a variable. */
  Node shifted(int by, long addend) {
    return addend == 0 ? this : choice(by, new long[] {addend}, List.of(this));
  }

  /** Whether it has one solution, which adds nothing. */
  boolean isEmpty() {
    return kind == PRODUCT && children.isEmpty();
  }

  /** Whether all that it does is add to this variable. */
  boolean shifts(int by) {
    return kind == CHOICE && variable == by && children.size() == 1;
  }
}
