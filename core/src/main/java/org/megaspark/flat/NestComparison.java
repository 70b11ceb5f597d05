package org.megaspark.flat;

import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;

/**
 * Two arrays of a nest, and the routes at which they are compared. Once those hold all at which
 * either can have an entry, and stand for its defaults, the arrays are equal just if they agree on
 * them.
 */
final class NestComparison {
  final Term left;
  final Term right;

  /**
   * A route of new symbols, which lets them differ where the formula reads neither; null if they
   * must be equal.
   */
  final @Nullable Route witness;

  private final Terms builder;
  private final NestCells cells;
  private final Map<Route, Term> agreements = new LinkedHashMap<>();

  NestComparison(Term left, Term right, @Nullable Route witness, NestCells cells, Terms builder) {
    this.left = left;
    this.right = right;
    this.witness = witness;
    this.cells = cells;
    this.builder = builder;
  }

  /** Compares them at these routes too. Returns whether any was new. */
  boolean include(Collection<Route> routes) {
    int before = agreements.size();
    for (Route route : routes) {
      if (!agreements.containsKey(route)) {
        agreements.put(route, builder.of(Op.EQ, cells.cell(left, route), cells.cell(right, route)));
      }
    }
    return agreements.size() > before;
  }

  Term equality() {
    return all(agreements.values().stream());
  }

  /**
   * Keeps a witness that is not needed at the formula's own keys, so that it makes no entry.
   *
   * @param isOwn whether a term is no witness
   */
  Optional<Term> rest(Predicate<Term> isOwn) {
    if (witness == null) {
      return Optional.empty();
    }
    List<Term> keys = witness.terms();
    List<Route> own =
        agreements.keySet().stream()
            .filter(route -> route.terms().stream().allMatch(isOwn))
            .toList();
    List<Term> home =
        own.stream()
            .map(Route::terms)
            .filter(terms -> terms.size() == keys.size())
            .findFirst()
            .orElse(
                keys.stream().map(key -> builder.constant(key.sort(), BigInteger.ZERO)).toList());
    Term isHome =
        all(
            IntStream.range(0, keys.size())
                .mapToObj(i -> builder.of(Op.EQ, keys.get(i), home.get(i))));
    Term differs =
        builder.of(
            Op.NOT, builder.of(Op.EQ, cells.cell(left, witness), cells.cell(right, witness)));
    return Optional.of(
        builder.of(
            Op.OR, isHome, builder.of(Op.AND, differs, all(own.stream().map(agreements::get)))));
  }

  private Term all(Stream<Term> conditions) {
    List<Term> open =
        conditions
            .filter(each -> each.op() != Op.EQ || !each.arg(0).equals(each.arg(1)))
            .distinct()
            .toList();
    return open.isEmpty()
        ? builder.bool(true)
        : open.size() == 1 ? open.get(0) : builder.of(Op.AND, open);
  }
}
