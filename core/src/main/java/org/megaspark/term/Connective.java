package org.megaspark.term;

import java.util.EnumMap;
import java.util.Map;

/**
 * A term's place in the Boolean skeleton of a formula. Passes over the skeleton switch on this, so
 * a theory's new operator is an {@link #ATOM} to them, and needs no case.
 */
public enum Connective {
  TRUE,
  FALSE,
  NOT,
  AND,
  OR,
  XOR,
  IMPLIES,
  /** An {@code ite} of any sort. */
  ITE,
  /** An {@code =} of Bools. */
  IFF,
  /** A {@code distinct} of Bools. */
  DISTINCT,
  /** Any other term: a symbol, or an operator of some theory. */
  ATOM;

  private static final Map<Op, Connective> BY_OPERATOR =
      new EnumMap<>(
          Map.of(
              Op.TRUE,
              TRUE,
              Op.FALSE,
              FALSE,
              Op.NOT,
              NOT,
              Op.AND,
              AND,
              Op.OR,
              OR,
              Op.XOR,
              XOR,
              Op.IMPLIES,
              IMPLIES,
              Op.ITE,
              ITE,
              Op.EQ,
              IFF,
              Op.DISTINCT,
              DISTINCT));

  public static Connective of(Term term) {
    Connective connective = BY_OPERATOR.getOrDefault(term.op(), ATOM);
    boolean compares = connective == IFF || connective == DISTINCT;
    return compares && !term.arg(0).sort().isBool() ? ATOM : connective;
  }
}
