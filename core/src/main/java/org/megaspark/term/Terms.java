package org.megaspark.term;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds terms, one object for each distinct term. It never simplifies; callers check sorts. */
public final class Terms {
  private record Key(Op op, List<Term> args, @Nullable Object detail) {}

  private final Map<Key, Term> known = new HashMap<>();

  public Term bool(boolean value) {
    return of(value ? Op.TRUE : Op.FALSE, List.of());
  }

  public Term numeral(BigInteger value) {
    return known.computeIfAbsent(
        new Key(Op.NUMERAL, List.of(), value),
        key -> new Term(known.size(), Op.NUMERAL, Sort.INT, List.of(), value, null));
  }

  /** A declared constant or array. */
  public Term symbol(Symbol symbol) {
    return apply(symbol, List.of());
  }

  /** A declared function applied to arguments; with none, the symbol itself. */
  public Term apply(Symbol symbol, List<Term> args) {
    Op op = args.isEmpty() ? Op.SYMBOL : Op.APPLY;
    Sort sort = args.isEmpty() ? symbol.sort() : Sort.of(symbol.sort().value());
    return known.computeIfAbsent(
        new Key(op, List.copyOf(args), symbol),
        key -> new Term(known.size(), op, sort, key.args(), null, symbol));
  }

  public Term constantArray(Sort sort, Term value) {
    return compound(Op.CONST_ARRAY, sort, List.of(value));
  }

  public Term of(Op op, Term... args) {
    return of(op, List.of(args));
  }

  /** Any operator but NUMERAL, SYMBOL, APPLY and CONST_ARRAY, with the arity that it documents. */
  public Term of(Op op, List<Term> args) {
    Sort sort =
        switch (op) {
          case TRUE, FALSE, NOT, AND, OR, XOR, IMPLIES, EQ, DISTINCT, LE, LT, GE, GT -> Sort.BOOL;
          case ADD, SUB, MUL, NEG, ABS, DIV, MOD -> Sort.INT;
          case ITE -> args.get(1).sort();
          case SELECT -> Sort.of(args.get(0).sort().value());
          case STORE -> args.get(0).sort();
          case NUMERAL, SYMBOL, APPLY, CONST_ARRAY ->
              throw new IllegalArgumentException("Cannot build " + op + " from arguments alone");
        };
    return compound(op, sort, args);
  }

  /** How many distinct terms have been built. */
  public int size() {
    return known.size();
  }

  private Term compound(Op op, Sort sort, List<Term> args) {
    return known.computeIfAbsent(
        new Key(op, List.copyOf(args), sort),
        key -> new Term(known.size(), op, sort, key.args(), null, null));
  }
}
