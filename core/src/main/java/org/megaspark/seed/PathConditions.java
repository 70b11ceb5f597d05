package org.megaspark.seed;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megaspark.bounds.Ranges;
import org.megaspark.region.Interval;
import org.megaspark.term.Connective;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/** For each term, the path from the root on which the fewest conditions let evaluation reach it. */
final class PathConditions {
  private final Ranges ranges;
  private final @Nullable Term[] parents;
  private final int[] positions;
  private final long[] costs;

  PathConditions(Formula formula, Ranges ranges) {
    this.ranges = ranges;
    int size = formula.terms().size();
    parents = new Term[size];
    positions = new int[size];
    costs = new long[size];
    for (int id = size - 1; id >= 0; id--) {
      Term parent = formula.terms().get(id);
      long cost = costs[id];
      for (int i = 0; i < parent.arity(); i++) {
        int arg = parent.arg(i).id();
        if (parents[arg] == null || cost < costs[arg]) {
          parents[arg] = parent;
          positions[arg] = i;
          costs[arg] = cost;
        }
        cost += guards(parent, i) ? 1 : 0;
      }
    }
  }

  /** The wish, with the conditions under which its term is reached. */
  Wish to(Term term, Wish wish) {
    List<Wish> parts = new ArrayList<>(List.of(wish));
    for (Term at = term; costs[at.id()] > 0; at = requireNonNull(parents[at.id()])) {
      Term parent = requireNonNull(parents[at.id()]);
      int position = positions[at.id()];
      for (int i = 0; i < position; i++) {
        if (guards(parent, i)) {
          parts.add(
              Wish.is(parent.arg(i), parent.op() == Op.ITE ? position == 1 : parent.op() != Op.OR));
        }
      }
    }
    return parts.size() == 1 ? wish : new Wish.All(parts);
  }

  /** Whether an argument's value decides if the later ones are evaluated. */
  private boolean guards(Term parent, int position) {
    return switch (Connective.of(parent)) {
      case AND -> !ranges.of(parent.arg(position)).equals(Interval.point(ONE));
      case OR -> !ranges.of(parent.arg(position)).equals(Interval.point(ZERO));
      case ITE, IMPLIES -> position == 0;
      case TRUE, FALSE, NOT, XOR, IFF, DISTINCT, ATOM -> false;
    };
  }
}
