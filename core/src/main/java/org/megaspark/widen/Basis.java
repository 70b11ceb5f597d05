package org.megaspark.widen;

/** How an implicant's equalities and products become coordinates. */
public enum Basis {
  /** The paper's: the symbols are the coordinates, so an equality pins all that it mentions. */
  PAPER,
  /** Equalities are solved, and products made linear by pinning factors. */
  SOLVED,
  /** As SOLVED, and some tight bounds become coordinates: steps then follow a corner's edges. */
  EDGES,
  /** As SOLVED, but products in inequalities follow the paper's rule, which lets squares move. */
  SIGNS,
  /** As SOLVED, but products stay products where they can, so a symbol can be defined by one. */
  PRODUCTS
}
