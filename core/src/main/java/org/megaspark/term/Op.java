package org.megaspark.term;

/** The operators of a term, each with its name in SMT-LIB. */
public enum Op {
  TRUE("true"),
  FALSE("false"),
  NUMERAL(""),
  /** A declared constant or array. */
  SYMBOL(""),
  /** A declared function applied to its arguments. */
  APPLY(""),
  NOT("not"),
  /** Of any number of arguments, as are OR, XOR and DISTINCT. */
  AND("and"),
  OR("or"),
  XOR("xor"),
  /** Of two arguments, as are EQ, the comparisons, DIV and MOD. */
  IMPLIES("=>"),
  ITE("ite"),
  EQ("="),
  DISTINCT("distinct"),
  LE("<="),
  LT("<"),
  GE(">="),
  GT(">"),
  /** Of one or more arguments, as are SUB (the first less the others) and MUL. */
  ADD("+"),
  SUB("-"),
  MUL("*"),
  NEG("-"),
  ABS("abs"),
  DIV("div"),
  MOD("mod"),
  /** Of an array and its indices. */
  SELECT("select"),
  /** Of an array, its indices and a value. */
  STORE("store"),
  /** The array whose every cell is the one argument. */
  CONST_ARRAY("const");

  private final String smtLib;

  Op(String smtLib) {
    this.smtLib = smtLib;
  }

  public boolean isInequality() {
    return this == LE || this == LT || this == GE || this == GT;
  }

  public String smtLib() {
    return smtLib;
  }
}
