package org.megaspark.scan;

import java.util.Locale;

/** The stated limits on a script. Each is met, and refused, within seconds under a 1 GB heap. */
public enum Limit {
  BYTES(256 << 20, "bytes in a file, once unpacked"),
  COMMANDS(5_000_000, "commands in force"),
  NESTING(1_000_000, "levels of nesting"),
  SORT_NESTING(100, "levels of nesting in a sort"),
  NAMES(1_000_000, "declared and defined symbols"),
  BINDINGS(2_000_000, "let bindings and parameters in scope"),
  DIGITS(10_000, "digits in a numeral"),
  WIDTH(16_384, "bits in a bit-vector"),
  CONSTRUCTORS(65_536, "constructors in an enumeration"),
  TABLE_DEPTH(8, "levels of arrays in a sort"),
  INSTANCES(100_000, "instances of a quantifier and those in it"),
  QUANTIFIER_DEPTH(100, "quantified variables around a term"),
  EXPANSION_STEPS(20_000_000, "steps to expand its quantifiers"),
  TERMS(3_000_000, "distinct terms, once definitions are expanded"),
  ARGUMENTS(20_000_000, "arguments over all terms, once definitions are expanded"),
  VARIABLES(500_000, "variables in a DIMACS file"),
  CLAUSES(1_500_000, "clauses"),
  LITERALS(6_000_000, "literals over all clauses"),
  XOR_LITERALS(500_000, "literals over all XOR clauses");

  private final int most;
  private final String unit;

  Limit(int most, String unit) {
    this.most = most;
    this.unit = unit;
  }

  public int most() {
    return most;
  }

  public void check(long count, int offset) {
    if (count > most) {
      throw new Passed(Fault.unsupported(offset, refusal()));
    }
  }

  public String refusal() {
    return String.format(Locale.ROOT, "the script passes the limit of %,d %s", most, unit);
  }

  /** What is past the limit, in the plural: "bit-vectors of over 16,384 bits". */
  public String excess(String things, String parts) {
    return String.format(Locale.ROOT, "%s of over %,d %s", things, most, parts);
  }

  /** Ends the reading even inside a definition, where other refusals wait for the first use. */
  public static final class Passed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Fault fault;

    private Passed(Fault fault) {
      super(fault.reason(), null, false, false);
      this.fault = fault;
    }

    public Fault fault() {
      return fault;
    }
  }
}
