package org.megaspark.flat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.implicant.Linear;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;

/**
 * Reads the arrays of {@link Nests} as terms over flat tables, passing each store by an {@code
 * ite}. It remembers where each symbol is read, since a row has entries nowhere else. It recurses
 * as deep as arrays nest.
 */
final class NestCells {
  /** A value, which may be an array, that a store puts at the end of a route. */
  private record Write(Route place, Term value) {}

  private record Read(Term array, Route route) {}

  /** Gives a symbol's cell as a term over its layers. */
  interface Symbols {
    Term cell(int symbol, Route route);
  }

  private final FormulaAnalysis analysis;
  private final Terms builder;
  private final Symbols symbols;
  private final Map<Read, Term> known = new HashMap<>();
  private final Map<Term, List<Write>> writes = new HashMap<>();
  private final Map<Integer, Set<Route>> reads = new HashMap<>();
  private long steps;

  /** The builder's first terms are copies of the formula's. */
  NestCells(FormulaAnalysis analysis, Terms builder, Symbols symbols) {
    this.analysis = analysis;
    this.builder = builder;
    this.symbols = symbols;
  }

  /** The scalar at the end of a route. For the empty one, the term itself. */
  Term cell(Term array, Route route) {
    if (route.length() == 0) {
      return array;
    }
    Read read = new Read(array, route);
    Term cell = known.get(read);
    if (cell == null) {
      step(1);
      cell = expand(array, route);
      known.put(read, cell);
    }
    return cell;
  }

  /**
   * The routes at which an array with blank defaults can have other values, by the reads so far.
   */
  Set<Route> support(Term array) {
    return support(array, new HashMap<>());
  }

  private Set<Route> support(Term array, Map<Term, Set<Route>> settled) {
    Set<Route> routes = settled.get(array);
    if (routes == null) {
      routes = gather(array, settled);
      Flattening.checkSize(routes.size());
      settled.put(array, routes);
    }
    return routes;
  }

  private Set<Route> gather(Term array, Map<Term, Set<Route>> settled) {
    Set<Route> routes = new LinkedHashSet<>();
    Set<Term> met = new HashSet<>();
    for (Deque<Term> open = new ArrayDeque<>(List.of(array)); !open.isEmpty(); ) {
      Term term = open.pop();
      if (!met.add(term)) {
        continue;
      }
      if (!term.sort().isTable()) {
        routes.add(Route.HERE);
      } else if (term.op() == Op.SYMBOL) {
        routes.addAll(readsOf(term));
      } else if (term.op() == Op.APPLY || term.op() == Op.SELECT) {
        (term.op() == Op.APPLY ? readsOf(term) : support(term.arg(0), settled))
            .stream()
                .filter(route -> meeting(Route.of(term.key()), route) != null)
                .forEach(route -> routes.add(route.after(1)));
      } else if (term.op() == Op.STORE) {
        writesOf(term)
            .forEach(
                write ->
                    support(write.value(), settled)
                        .forEach(rest -> routes.add(write.place().then(rest))));
        open.add(term.arg(0));
      } else if (term.op() == Op.ITE) {
        open.addAll(term.args().subList(1, 3));
      }
    }
    return routes;
  }

  /** Counts towards the size limit. */
  void step(long count) {
    steps += count;
    Flattening.checkSize(steps);
  }

  private Set<Route> readsOf(Term term) {
    return reads.computeIfAbsent(
        analysis.formula().symbolOf(term), symbol -> new LinkedHashSet<>());
  }

  private Term expand(Term array, Route route) {
    if (array.op() == Op.SYMBOL || array.op() == Op.APPLY) {
      Route whole = array.op() == Op.APPLY ? Route.of(array.key()).then(route) : route;
      readsOf(array).add(whole);
      return symbols.cell(analysis.formula().symbolOf(array), whole);
    } else if (array.op() == Op.SELECT) {
      return cell(array.arg(0), Route.of(array.key()).then(route));
    } else if (array.op() == Op.CONST_ARRAY) {
      return cell(array.written(), route.after(1));
    } else if (array.op() == Op.ITE) {
      return choice(array.arg(0), cell(array.arg(1), route), cell(array.arg(2), route));
    }
    return written(array, writesOf(array), route);
  }

  private Term written(Term store, List<Write> latestFirst, Route route) {
    for (int i = 0; i < latestFirst.size(); i++) {
      step(1);
      Write write = latestFirst.get(i);
      List<Term> conditions = meeting(write.place(), route);
      if (conditions != null) {
        Term value = cell(write.value(), route.after(write.place().length()));
        return conditions.isEmpty()
            ? value
            : choice(
                conditions.size() == 1 ? conditions.get(0) : builder.of(Op.AND, conditions),
                value,
                written(store, latestFirst.subList(i + 1, latestFirst.size()), route));
      }
    }
    return cell(store.arg(0), route);
  }

  private Term choice(Term condition, Term then, Term otherwise) {
    return then.equals(otherwise) ? then : builder.of(Op.ITE, condition, then, otherwise);
  }

  /**
   * A store that puts back a changed copy of the same cell writes only the changes. That is how a
   * heap is updated, and it spares a read of each object at the fields of all others.
   */
  private List<Write> writesOf(Term store) {
    List<Write> own = writes.get(store);
    if (own == null) {
      Route place = Route.of(store.key());
      own = new ArrayList<>();
      Term copy = store.written();
      for (; copy.op() == Op.STORE; copy = copy.arg(0)) {
        for (Write inner : writesOf(copy)) {
          own.add(new Write(place.then(inner.place()), inner.value()));
        }
      }
      boolean isSameCell =
          copy.op() == Op.SELECT
              && copy.arg(0).equals(store.arg(0))
              && copy.key().equals(store.key());
      own = isSameCell ? own : List.of(new Write(place, store.written()));
      writes.put(store, own);
    }
    return own;
  }

  /** The equalities under which a route starts with a place; null if it never does. */
  private @Nullable List<Term> meeting(Route place, Route route) {
    List<Term> conditions = new ArrayList<>();
    for (int level = 0; level < place.length(); level++) {
      List<Term> key = route.keys().get(level);
      for (int i = 0; i < place.keys().get(level).size(); i++) {
        Term own = place.keys().get(level).get(i);
        if (key.isEmpty() || areApart(own, key.get(i))) {
          return null;
        } else if (!own.equals(key.get(i))) {
          conditions.add(builder.of(Op.EQ, own, key.get(i)));
        }
      }
    }
    return conditions;
  }

  private boolean areApart(Term left, Term right) {
    List<Term> terms = analysis.formula().terms();
    if (left.op() == Op.NUMERAL && right.op() == Op.NUMERAL) {
      return !left.equals(right);
    } else if (!left.sort().isInt() || Math.max(left.id(), right.id()) >= terms.size()) {
      return false;
    }
    Linear gap =
        analysis
            .expand(terms.get(left.id()))
            .form()
            .minus(analysis.expand(terms.get(right.id())).form());
    return gap.isConstant() && gap.offset().signum() != 0;
  }
}
