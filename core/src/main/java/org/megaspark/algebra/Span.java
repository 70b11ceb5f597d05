package org.megaspark.algebra;

import java.util.List;

/** Some bits of a bit-vector, as a natural number whose range is within their width. */
record Span(Expr value, int width) {
  static int width(List<Span> bundle) {
    return bundle.stream().mapToInt(Span::width).sum();
  }
}
