package org.megaspark.flat;

import java.util.List;
import java.util.stream.Stream;
import org.megaspark.term.Term;

/**
 * The way from an array down to one of its cells: a key for each level. An empty key stands for all
 * those that no term has as its value.
 */
record Route(List<List<Term>> keys) {
  static final Route HERE = new Route(List.of());
  static final List<Term> BEYOND = List.of();

  static Route of(List<Term> key) {
    return new Route(List.of(key));
  }

  int length() {
    return keys.size();
  }

  Route then(Route rest) {
    return new Route(Stream.concat(keys.stream(), rest.keys.stream()).toList());
  }

  /** Without its first levels. */
  Route after(int levels) {
    return new Route(keys.subList(levels, keys.size()));
  }

  /** The terms of all its keys, in order. */
  List<Term> terms() {
    return keys.stream().flatMap(List::stream).toList();
  }
}
