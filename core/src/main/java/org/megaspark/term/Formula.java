package org.megaspark.term;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Bool term with its declared symbols. Its terms are numbered densely, arguments first. */
public final class Formula {
  private final List<Symbol> symbols;
  private final List<Term> terms;
  private final int[] symbolOfTerm;
  private final IntFunction<String> labels;

  private Formula(List<Symbol> symbols, List<Term> terms, IntFunction<String> labels) {
    this.labels = labels;
    this.symbols = List.copyOf(symbols);
    this.terms = List.copyOf(terms);
    Map<Symbol, Integer> positions = new HashMap<>();
    for (int i = 0; i < symbols.size(); i++) {
      positions.put(symbols.get(i), i);
    }
    symbolOfTerm = new int[terms.size()];
    for (Term term : terms) {
      boolean named = term.op() == Op.SYMBOL || term.op() == Op.APPLY;
      symbolOfTerm[term.id()] =
          named ? requireNonNull(positions.get(term.symbol()), "undeclared symbol") : -1;
    }
  }

  /** Copies the terms under {@code root}. {@code symbols} are all declared ones, in order. */
  public static Formula of(List<Symbol> symbols, Term root) {
    return of(symbols, root, position -> "assertion " + (position + 1));
  }

  /** The same, with what a user calls each of its {@link #assertions}. */
  public static Formula of(List<Symbol> symbols, Term root, IntFunction<String> labels) {
    @Nullable Term[] reached = new Term[root.id() + 1];
    reached[root.id()] = root;
    for (int id = root.id(); id >= 0; id--) {
      Term term = reached[id];
      if (term != null) {
        term.args().forEach(arg -> reached[arg.id()] = arg);
      }
    }
    List<Term> terms = new ArrayList<>();
    for (int id = 0; id < reached.length; id++) {
      Term term = reached[id];
      if (term != null && id == terms.size()) {
        // No term before it was left out, so it and its arguments keep their ids.
        terms.add(term);
      } else if (term != null) {
        List<Term> args =
            term.args().stream().map(arg -> requireNonNull(reached[arg.id()])).toList();
        Term copy = term.renumbered(terms.size(), args);
        reached[id] = copy;
        terms.add(copy);
      }
    }
    return new Formula(symbols, terms, labels);
  }

  public List<Symbol> symbols() {
    return symbols;
  }

  /** Every term, each after its arguments; the root is last. */
  public List<Term> terms() {
    return terms;
  }

  /** The sorts of its symbols and terms, each once. */
  public Stream<Sort> sorts() {
    return Stream.concat(symbols.stream().map(Symbol::sort), terms.stream().map(Term::sort))
        .distinct();
  }

  public Term root() {
    return terms.get(terms.size() - 1);
  }

  /** What the script asserts, in its order. */
  public List<Term> assertions() {
    return root().op() == Op.AND ? root().args() : List.of(root());
  }

  /** The name or the line of the assertion at this position. */
  public String label(int position) {
    return labels.apply(position);
  }

  /**
   * Builds its terms again, so that others can be made over them. They are listed by their old ids.
   */
  public List<Term> copiedTo(Terms builder) {
    List<Term> copies = new ArrayList<>();
    for (Term term : terms) {
      copies.add(
          builder.over(term, term.args().stream().map(arg -> copies.get(arg.id())).toList()));
    }
    return copies;
  }

  /** The position in {@link #symbols} of the symbol of a SYMBOL or APPLY term; else -1. */
  public int symbolOf(Term term) {
    return symbolOfTerm[term.id()];
  }

  /** The terms under the root's nested conjunctions, each once, in order. */
  public List<Term> conjuncts() {
    List<Term> conjuncts = new ArrayList<>();
    BitSet seen = new BitSet();
    Deque<Term> open = new ArrayDeque<>(List.of(root()));
    while (!open.isEmpty()) {
      Term term = open.pop();
      if (seen.get(term.id())) {
        continue;
      }
      seen.set(term.id());
      if (term.op() == Op.AND) {
        for (int i = term.arity() - 1; i >= 0; i--) {
          open.push(term.arg(i));
        }
      } else {
        conjuncts.add(term);
      }
    }
    return conjuncts;
  }
}
