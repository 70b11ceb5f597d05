package org.megaspark.model;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megaspark.term.Formula;
import org.megaspark.term.Meaning;
import org.megaspark.term.Term;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * The value of every term of a formula at one row. Immutable. A division by zero has no value, and
 * nor has a term over it, unless {@code and}, {@code or}, {@code =>} or {@code ite} is decided
 * without it.
 */
public final class Valuation {
  private final Formula formula;
  private final Model model;

  /** By id, each term's value if a {@code long} holds it, and else {@link Meaning#UNKNOWN}. */
  private final long[] small;

  /** The values of the other terms, null where there is none; empty if all are small. */
  private final @Nullable Value[] others;

  Valuation(Formula formula, Model model, long[] small, @Nullable Value[] others) {
    this.formula = formula;
    this.model = model;
    this.small = small;
    this.others = others;
  }

  public Model model() {
    return model;
  }

  /** Whether the row satisfies the formula. */
  public boolean holds() {
    return is(formula.root(), true);
  }

  public boolean isDefined(Term term) {
    return isSmall(term) || others[term.id()] != null;
  }

  /** Whether a Bool term is defined and has this value. */
  public boolean is(Term term, boolean value) {
    return small[term.id()] == (value ? 1 : 0);
  }

  /** The value of a defined term. */
  public Value value(Term term) {
    return isSmall(term) ? Value.of(small[term.id()]) : requireNonNull(others[term.id()]);
  }

  /** The value of a defined scalar term. */
  public BigInteger number(Term term) {
    return isSmall(term) ? BigInteger.valueOf(small[term.id()]) : value(term).number();
  }

  /** The {@link Value#key} of each defined scalar term. */
  public List<BigInteger> numbers(List<Term> scalars) {
    List<BigInteger> numbers = new ArrayList<>(scalars.size());
    scalars.forEach(term -> numbers.add(term.sort().isReal() ? value(term).key() : number(term)));
    return numbers;
  }

  /** The low 64 bits of a defined scalar term, in two's complement; 0 for a Real or a table. */
  public long lowBits(Term term) {
    if (isSmall(term)) {
      return small[term.id()];
    }
    return others[term.id()] instanceof Value.Int wide ? wide.number().longValue() : 0;
  }

  /**
   * A new array of each term's value by id, or {@link Meaning#UNKNOWN} if no {@code long} holds it.
   */
  public long[] longs() {
    return small.clone();
  }

  /** The value of a defined array term. */
  public Table table(Term array) {
    return value(array).table();
  }

  /** Whether two defined terms of one sort have the same value. */
  public boolean same(Term left, Term right) {
    return left.sort().same(value(left), value(right));
  }

  private boolean isSmall(Term term) {
    return small[term.id()] != Meaning.UNKNOWN;
  }
}
