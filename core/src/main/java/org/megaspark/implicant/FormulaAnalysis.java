package org.megaspark.implicant;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.value.Ratio;

/**
 * What is known of a formula's terms whatever the seed: which are constant, which can be undefined,
 * and each sum as a linear form. In those forms a scalar symbol is the unknown of its position, and
 * any other term that is no sum is a <i>leaf</i>, numbered past the symbols. One thread at a time.
 */
public final class FormulaAnalysis {
  /** A linear form over symbols and leaves, and the leaves that could make its term undefined. */
  public record Expansion(Linear form, List<Term> partialLeaves) {}

  /** A round figure, well past the one to three addends of bounds, differences and definitions. */
  private static final int MOST_SPARSE = 10;

  /**
   * Density is an average, so this many comparisons tell it, and bound its cost on a huge formula.
   */
  private static final int MOST_SURVEYED = 20_000;

  private final Formula formula;
  private final ArrayClasses arrays;
  private final @Nullable BigInteger[] constants;
  private final Fractions fractions = new Fractions(this::constant);
  private final BitSet partial = new BitSet();
  private final @Nullable Expansion[] expansions;
  private final boolean nonlinear;
  private final int widest;
  private final long size;
  private double density = -1;
  private int sums;

  public FormulaAnalysis(Formula formula) {
    this.formula = formula;
    arrays = new ArrayClasses(formula);
    constants = new BigInteger[formula.terms().size()];
    expansions = new Expansion[constants.length];
    boolean products = false;
    for (Term term : formula.terms()) {
      constants[term.id()] = fold(term, constants);

      fractions.fold(term);
      BigInteger divisor = term.op().divides() ? numerator(term.arg(1)) : ONE;
      partial.set(
          term.id(),
          divisor == null
              || divisor.signum() == 0
              || term.args().stream().anyMatch(arg -> partial.get(arg.id())));
      products |=
          divisor == null
              || ((term.op() == Op.MUL || term.op() == Op.REAL_MUL)
                  && term.args().stream().filter(arg -> numerator(arg) == null).count() > 1);
    }
    nonlinear = products;
    widest =
        Stream.concat(
                formula.terms().stream().map(Term::sort),
                formula.symbols().stream().flatMap(symbol -> symbol.sort().scalars().stream()))
            .mapToInt(Sort::width)
            .max()
            .orElse(0);
    size =
        formula.symbols().size() + formula.terms().stream().mapToLong(FormulaAnalysis::size).sum();
  }

  public Formula formula() {
    return formula;
  }

  /** Symbols, terms and arguments, counted together: what one pass over the formula costs. */
  public long size() {
    return size;
  }

  public ArrayClasses arrays() {
    return arrays;
  }

  /** Whether the formula multiplies two variable terms, or divides by one. */
  public boolean isNonlinear() {
    return nonlinear;
  }

  /** The bits of its widest bit-vector; 0 if it has none. */
  public int widestVector() {
    return widest;
  }

  public boolean hasVectors() {
    return widest > 0;
  }

  /** Whether a division by zero can occur under the term. */
  public boolean isPartial(Term term) {
    return partial.get(term.id());
  }

  /** The value of a numeral, or of a sum or product of Int ones. */
  public @Nullable BigInteger constant(Term term) {
    return constants[term.id()];
  }

  /** The value of a Real term over constants. */
  public @Nullable Ratio fraction(Term term) {
    return fractions.of(term);
  }

  private @Nullable BigInteger numerator(Term term) {
    Ratio ratio = fraction(term);
    return ratio == null ? constant(term) : ratio.numerator();
  }

  public boolean isLeaf(int unknown) {
    return unknown >= formula.symbols().size();
  }

  public Term leaf(int unknown) {
    return formula.terms().get(unknown - formula.symbols().size());
  }

  /** An Int term as a form; for a comparison of two, the first less the second. */
  public Expansion expand(Term term) {
    Expansion known = expansions[term.id()];
    if (known == null) {
      NavigableMap<Integer, BigInteger> factors = new TreeMap<>();
      if (term.sort().isBool()) {
        factors.put(term.arg(0).id(), ONE);
        factors.merge(term.arg(1).id(), ONE.negate(), BigInteger::add);
      } else {
        factors.put(term.id(), ONE);
      }
      known = expand(factors);
      expansions[term.id()] = known;
    }
    return known;
  }

  /** Hands each term's total factor down to its arguments, so a shared term is visited once. */
  private Expansion expand(NavigableMap<Integer, BigInteger> factors) {
    Linear.Builder form = new Linear.Builder();
    List<Term> partialLeaves = new ArrayList<>();
    while (!factors.isEmpty()) {
      Map.Entry<Integer, BigInteger> next = factors.pollLastEntry();
      Term term = formula.terms().get(next.getKey());
      BigInteger factor = next.getValue();
      BigInteger constant = constant(term);
      if (constant != null) {
        form.add(factor.multiply(constant));
      } else if (term.op() == Op.SYMBOL) {
        form.add(factor, formula.symbolOf(term));
      } else if (term.op() == Op.ADD || term.op() == Op.SUB || term.op() == Op.NEG) {
        for (int i = 0; i < term.arity(); i++) {
          boolean added = term.op() == Op.ADD || (term.op() == Op.SUB && i == 0);
          factors.merge(term.arg(i).id(), added ? factor : factor.negate(), BigInteger::add);
        }
      } else if (term.op() == Op.MUL && variableFactors(term).size() == 1) {
        BigInteger scale =
            term.args().stream()
                .map(this::constant)
                .filter(Objects::nonNull)
                .reduce(factor, BigInteger::multiply);
        factors.merge(variableFactors(term).get(0).id(), scale, BigInteger::add);
      } else {
        form.add(factor, formula.symbols().size() + term.id());
        if (isPartial(term)) {
          partialLeaves.add(term);
        }
      }
    }
    return new Expansion(form.build(), List.copyOf(partialLeaves));
  }

  /** A form that is at most 0 just where an inequality, with this difference, has this value. */
  public static Linear bound(Op inequality, Linear difference, boolean value) {
    boolean below = value == (inequality == Op.LE || inequality == Op.LT);
    boolean strict = value == (inequality == Op.LT || inequality == Op.GT);
    Linear bound = below ? difference : difference.negate();
    return strict ? bound.plus(ONE) : bound;
  }

  /** Whether sums are so long that an exact simplex is slow on them. */
  public boolean isDense() {
    return density() > MOST_SPARSE;
  }

  /** How many addends the compared sum has in which a typical addend stands. */
  public double density() {
    if (density < 0) {
      int[] sizes =
          formula.terms().stream()
              .filter(
                  term ->
                      term.op().isInequality()
                          || (term.op() == Op.EQ && term.arg(0).sort().isIntLike()))
              .limit(MOST_SURVEYED)
              .map(atom -> expand(atom).form().withOffset(ZERO))
              .distinct()
              .mapToInt(Linear::size)
              .toArray();
      density =
          Arrays.stream(sizes).mapToDouble(size -> (double) size * size).sum()
              / Math.max(1, Arrays.stream(sizes).sum());
      sums = (int) Arrays.stream(sizes).filter(size -> size > 1).count();
    }
    return density;
  }

  /** About how many cells of a tableau one pivot changes. A lone long sum is still one row. */
  public double pivotSize() {
    double addends = density();
    return addends * Math.min(addends, Math.max(1, sums));
  }

  /** The factors of a product that are not constant. */
  public List<Term> variableFactors(Term product) {
    return product.args().stream().filter(arg -> constant(arg) == null).toList();
  }

  /** A bit-vector that no {@code long} holds costs a few terms' worth, and more the wider it is. */
  private static long size(Term term) {
    int width = term.sort().width();
    return 1L + term.arity() + (width < Long.SIZE ? 0 : 2 + width / 256);
  }

  private static @Nullable BigInteger fold(Term term, @Nullable BigInteger[] constants) {
    Op op = term.op();
    if (op != Op.ADD && op != Op.SUB && op != Op.MUL && op != Op.NEG) {
      return op == Op.NUMERAL ? term.numeral() : null;
    }
    BigInteger result = constants[term.arg(0).id()];
    for (int i = 1; result != null && i < term.arity(); i++) {
      BigInteger next = constants[term.arg(i).id()];
      if (next == null) {
        return null;
      }
      result =
          op == Op.ADD
              ? result.add(next)
              : op == Op.SUB ? result.subtract(next) : result.multiply(next);
    }
    return result != null && op == Op.NEG ? result.negate() : result;
  }
}
