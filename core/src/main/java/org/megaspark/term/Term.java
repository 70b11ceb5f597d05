package org.megaspark.term;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node of a formula's DAG. Equal terms are one object, and arguments have lower ids. */
public final class Term {
  private final int id;
  private final Op op;
  private final Sort sort;
  private final List<Term> args;
  private final @Nullable BigInteger numeral;
  private final @Nullable Symbol symbol;

  Term(
      int id,
      Op op,
      Sort sort,
      List<Term> args,
      @Nullable BigInteger numeral,
      @Nullable Symbol symbol) {
    this.id = id;
    this.op = op;
    this.sort = sort;
    this.args = List.copyOf(args);
    this.numeral = numeral;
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

  /** The value of a NUMERAL. */
  public BigInteger numeral() {
    return requireNonNull(numeral);
  }

  /** The symbol of a SYMBOL or APPLY. */
  public Symbol symbol() {
    return requireNonNull(symbol);
  }

  /** The index terms of a SELECT, STORE or APPLY; empty for any other term. */
  public List<Term> indices() {
    return switch (op) {
      case APPLY -> args;
      case SELECT -> args.subList(1, args.size());
      case STORE -> args.subList(1, args.size() - 1);
      default -> List.of();
    };
  }

  /** The value that a STORE or CONST_ARRAY writes. */
  public Term written() {
    return args.get(args.size() - 1);
  }

  Term renumbered(int newId, List<Term> newArgs) {
    return new Term(newId, op, sort, newArgs, numeral, symbol);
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
