package org.megaspark.term;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megaspark.value.Ratio;

/** A node of a formula's DAG. Equal terms are one object, and arguments have lower ids. */
public final class Term {
  private final int id;
  private final Op op;
  private final Sort sort;
  private final List<Term> args;
  private final List<BigInteger> indices;
  private final @Nullable Symbol symbol;

  Term(
      int id,
      Op op,
      Sort sort,
      List<Term> args,
      List<BigInteger> indices,
      @Nullable Symbol symbol) {
    this.id = id;
    this.op = op;
    this.sort = sort;
    this.args = List.copyOf(args);
    this.indices = List.copyOf(indices);
    this.symbol = symbol;
  }

  /** Within a formula, the term's position in {@link Formula#terms}. */
  public int id() {
    return id;
  }

  public Op op() {
    return op;
  }

  public Sort sort() {
    return sort;
  }

  public List<Term> args() {
    return args;
  }

  public Term arg(int position) {
    return args.get(position);
  }

  public int arity() {
    return args.size();
  }

  /** The numerals in {@code (_ name i j)}. */
  public List<BigInteger> indices() {
    return indices;
  }

  /** The value of a NUMERAL. */
  public BigInteger numeral() {
    return indices.get(0);
  }

  /** The value of a FRACTION. */
  public Ratio ratio() {
    return new Ratio(indices.get(0), indices.get(1));
  }

  /** The symbol of a SYMBOL or APPLY. */
  public Symbol symbol() {
    return requireNonNull(symbol);
  }

  /** The terms at which a SELECT, STORE or APPLY meets its table; empty for any other term. */
  public List<Term> key() {
    if (op == Op.SELECT || op == Op.STORE) {
      return args.subList(1, args.size() - (op == Op.STORE ? 1 : 0));
    }
    return op == Op.APPLY ? args : List.of();
  }

  /** Whether it is a scalar that a row gives outright: a symbol, or a cell of a table. */
  public boolean isVariable() {
    return (op == Op.SELECT || symbol != null) && !sort.isTable();
  }

  /** Whether it is an {@code =} or a {@code distinct} of arrays. */
  public boolean comparesArrays() {
    return (op == Op.EQ || op == Op.DISTINCT) && args.get(0).sort().isTable();
  }

  /** The value that a STORE or CONST_ARRAY writes. */
  public Term written() {
    return args.get(args.size() - 1);
  }

  Term renumbered(int newId, List<Term> newArgs) {
    return new Term(newId, op, sort, newArgs, indices, symbol);
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** The term in SMT-LIB, cut short if it is long. */
  @Override
  public String toString() {
    return TermText.abridged(this, 200);
  }
}
