package org.megaspark.value;

import java.math.BigInteger;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map from the keys of tables, after Seidel and Aragon. A change costs log n, and
 * shares the rest with the map before it, so each link of a chain of stores can have its own.
 */
public final class Treap<V> {
  private record Node<V>(
      List<BigInteger> key,
      V value,
      int priority,
      @Nullable Node<V> left,
      @Nullable Node<V> right) {
    Node<V> over(@Nullable Node<V> newLeft, @Nullable Node<V> newRight) {
      return new Node<>(key, value, priority, newLeft, newRight);
    }
  }

  private final @Nullable Node<V> root;
  private final int changes;

  private Treap(@Nullable Node<V> root, int changes) {
    this.root = root;
    this.changes = changes;
  }

  public static <V> Treap<V> empty() {
    return new Treap<>(null, 0);
  }

  public @Nullable V at(List<BigInteger> key) {
    Node<V> node = root;
    while (node != null) {
      int order = Table.KEY_ORDER.compare(key, node.key());
      if (order == 0) {
        return node.value();
      }
      node = order < 0 ? node.left() : node.right();
    }
    return null;
  }

  public Treap<V> with(List<BigInteger> key, V value) {
    return new Treap<>(
        insert(root, new Node<>(key, value, scrambled(changes), null, null)), changes + 1);
  }

  void forEach(BiConsumer<List<BigInteger>, V> visitor) {
    visit(root, visitor);
  }

  private static <V> Node<V> insert(@Nullable Node<V> node, Node<V> leaf) {
    if (node == null) {
      return leaf;
    }
    int order = Table.KEY_ORDER.compare(leaf.key(), node.key());
    if (order == 0) {
      return new Node<>(leaf.key(), leaf.value(), node.priority(), node.left(), node.right());
    }
    Node<V> child = insert(order < 0 ? node.left() : node.right(), leaf);
    if (child.priority() <= node.priority()) {
      return order < 0 ? node.over(child, node.right()) : node.over(node.left(), child);
    }
    return order < 0
        ? child.over(child.left(), node.over(child.right(), node.right()))
        : child.over(node.over(node.left(), child.left()), child.right());
  }

  /** A priority that owes nothing to the order of the keys. */
  private static int scrambled(int count) {
    long bits = count * 0x9E3779B97F4A7C15L;
    return (int) (((bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L) >>> 32);
  }

  private static <V> void visit(@Nullable Node<V> node, BiConsumer<List<BigInteger>, V> visitor) {
    if (node != null) {
      visit(node.left(), visitor);
      visitor.accept(node.key(), node.value());
      visit(node.right(), visitor);
    }
  }
}
