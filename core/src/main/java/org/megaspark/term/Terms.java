package org.megaspark.term;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.megaspark.value.Ratio;

/** Builds terms, one object for each distinct term. It never simplifies. */
public final class Terms {
  private record Key(
      Op op, Sort sort, List<Term> args, List<BigInteger> indices, @Nullable Symbol symbol) {
    /**
     * A list's own hash gives many pairs of small ids one number, as in (f i j) for all i and j.
     */
    @Override
    public int hashCode() {
      int hash = (op.hashCode() * 31 + sort.hashCode()) * 31 + Objects.hashCode(symbol);
      for (int i = 0; i < args.size(); i++) {
        hash = hash * 0x9E3779B1 + args.get(i).id();
      }
      return hash * 31 + indices.hashCode();
    }
  }

  private final Map<Key, Term> known = new HashMap<>();

  public Term bool(boolean value) {
    return of(value ? Op.TRUE : Op.FALSE);
  }

  public Term numeral(BigInteger value) {
    return intern(Op.NUMERAL, Sort.INT, List.of(), List.of(value), null);
  }

  public Term fraction(Ratio value) {
    return intern(
        Op.FRACTION, Sort.REAL, List.of(), List.of(value.numerator(), value.denominator()), null);
  }

  /** The number of an element. */
  public Term ordinal(Term element) {
    return intern(Op.ORDINAL, Sort.INT, List.of(element), List.of(), null);
  }

  /** The element that has this number, which must be within the sort. */
  public Term element(Sort sort, Term number) {
    return intern(Op.ELEMENT, sort, List.of(number), List.of(), null);
  }

  /** A constant of a scalar sort, given as its {@link Value#key}. It must be within the sort. */
  public Term constant(Sort sort, BigInteger value) {
    if (sort.isReal()) {
      return fraction(Ratio.ofKey(value));
    }
    return sort.isBool()
        ? bool(value.signum() != 0)
        : intern(Op.NUMERAL, sort, List.of(), List.of(value), null);
  }

  /** A declared constant or array. */
  public Term symbol(Symbol symbol) {
    return apply(symbol, List.of());
  }

  /** A declared function applied to arguments; with none, the symbol itself. */
  public Term apply(Symbol symbol, List<Term> args) {
    return args.isEmpty()
        ? intern(Op.SYMBOL, symbol.sort(), args, List.of(), symbol)
        : intern(Op.APPLY, symbol.sort().value(), args, List.of(), symbol);
  }

  public Term constantArray(Sort sort, Term value) {
    return intern(Op.CONST_ARRAY, sort, List.of(value), List.of(), null);
  }

  public Term of(Op op, Term... args) {
    return of(op, List.of(args));
  }

  public Term of(Op op, List<Term> args) {
    return of(op, List.of(), args);
  }

  /**
   * An operator that has a name, applied to arguments.
   *
   * @throws IllegalArgumentException unless they fit its row of the table, with no nesting
   */
  public Term of(Op op, List<BigInteger> indices, List<Term> args) {
    List<Sort> given = sortsOf(args);
    Arity arity = op.arity();
    if (indices.size() == op.indices()
        && arity.allows(args.size())
        && (arity.nesting() == Arity.Nesting.FLAT || args.size() <= 2)) {
      SortRule.Typing typing = op.sortRule().of(indices, given);
      if (typing.arguments().equals(given)) {
        return intern(op, typing.result(), args, indices, null);
      }
    }
    throw new IllegalArgumentException(
        "Cannot apply " + op + " with the indices " + indices + " to " + given);
  }

  /** The same term over other arguments, of the same sorts. */
  public Term over(Term term, List<Term> args) {
    Symbol symbol = term.op() == Op.SYMBOL || term.op() == Op.APPLY ? term.symbol() : null;
    return intern(term.op(), term.sort(), args, term.indices(), symbol);
  }

  /** How many distinct terms have been built. */
  public int size() {
    return known.size();
  }

  public static List<Sort> sortsOf(List<Term> terms) {
    List<Sort> sorts = new ArrayList<>(terms.size());
    terms.forEach(term -> sorts.add(term.sort()));
    return sorts;
  }

  private Term intern(
      Op op, Sort sort, List<Term> args, List<BigInteger> indices, @Nullable Symbol symbol) {
    return known.computeIfAbsent(
        new Key(op, sort, List.copyOf(args), List.copyOf(indices), symbol),
        key -> new Term(known.size(), op, sort, key.args(), key.indices(), symbol));
  }
}
