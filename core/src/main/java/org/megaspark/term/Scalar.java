package org.megaspark.term;

/** The sorts that a variable, an index or a cell can have. */
public enum Scalar {
  BOOL,
  INT;

  /** The sort's name in SMT-LIB. */
  public String smtLib() {
    return this == BOOL ? "Bool" : "Int";
  }
}
