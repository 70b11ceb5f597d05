package org.megaspark.term;

/** How many arguments a script may give an operator, and what term it then gets. */
public record Arity(int least, int most, Nesting nesting) {
  /** What becomes of more than two arguments. The last three are SMT-LIB's attributes. */
  public enum Nesting {
    /** One term takes them all. */
    FLAT,
    LEFT_ASSOCIATIVE,
    RIGHT_ASSOCIATIVE,
    /** A conjunction, with a term for each two neighbours. */
    CHAINABLE
  }

  public static Arity exactly(int count) {
    return new Arity(count, count, Nesting.FLAT);
  }

  public static Arity atLeast(int count) {
    return new Arity(count, Integer.MAX_VALUE, Nesting.FLAT);
  }

  static Arity left(int least) {
    return new Arity(least, Integer.MAX_VALUE, Nesting.LEFT_ASSOCIATIVE);
  }

  static Arity right(int least) {
    return new Arity(least, Integer.MAX_VALUE, Nesting.RIGHT_ASSOCIATIVE);
  }

  public static Arity chain() {
    return new Arity(2, Integer.MAX_VALUE, Nesting.CHAINABLE);
  }

  public boolean allows(int count) {
    return least <= count && count <= most;
  }
}
