package org.megaspark.bounds;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.megaspark.implicant.ArrayClasses;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.implicant.UnionFind;
import org.megaspark.region.Interval;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/**
 * Finds the symbols for which a formula asks more bits than the usual ones.
 *
 * <p>Int terms that are not known to fit form groups, joined by arithmetic, comparisons and the
 * cells of a table. A group needs the bits of its widest bounded range, and of the widest constant
 * that a member meets. So an unsigned 64-bit address widens the unbounded {@code end} that it is
 * compared with and the table that it indexes, but no bounded length, and no unrelated symbol.
 */
public final class StatedBits {
  private final FormulaAnalysis analysis;
  private final Formula formula;
  private final Ranges stated;
  private final Function<Term, Interval> known;
  private final int usual;

  /** A node for each term, and after those, one for the cells of each class of tables. */
  private final UnionFind sets;

  private final int[] needs;

  private StatedBits(
      FormulaAnalysis analysis, Ranges stated, Function<Term, Interval> known, int usual) {
    this.analysis = analysis;
    this.formula = analysis.formula();
    this.stated = stated;
    this.known = known;
    this.usual = usual;
    needs = new int[formula.terms().size() + analysis.arrays().families().size()];
    sets = new UnionFind(needs.length);
    formula.terms().forEach(this::connect);
  }

  /** The bits of each symbol that needs more than {@code usual}, by position. */
  public static SortedMap<Integer, Integer> past(
      int usual, FormulaAnalysis analysis, Ranges ranges) {
    SortedMap<Integer, Integer> rough = new StatedBits(analysis, ranges, ranges::of, usual).bits();
    return rough.isEmpty()
        ? rough
        : new StatedBits(analysis, ranges, new ImpliedRanges(analysis, ranges)::of, usual).bits();
  }

  private SortedMap<Integer, Integer> bits() {
    SortedMap<Integer, Integer> bits = new TreeMap<>();
    for (Term term : formula.terms()) {
      if (term.op() == Op.SYMBOL && term.sort().isInt() && need(term) > usual) {
        bits.put(formula.symbolOf(term), need(term));
      }
    }
    for (ArrayClasses.Family family : analysis.arrays().families()) {
      int keys =
          family.indices().stream().flatMap(List::stream).mapToInt(this::need).max().orElse(0);
      int most = Math.max(keys, needs[sets.find(cells(family))]);
      if (most > usual) {
        family.symbols().forEach(symbol -> bits.put(symbol, most));
      }
    }
    return bits;
  }

  private int need(Term term) {
    BigInteger constant = analysis.constant(term);
    if (constant != null && term.sort().isInt()) {
      return bits(constant);
    }
    return isLoose(term) ? Math.min(needs[sets.find(term.id())], bits(known.apply(term))) : 0;
  }

  private void connect(Term term) {
    if (analysis.constant(term) != null) {
      return;
    }
    if (isLoose(term) && isBounded(stated.of(term))) {
      raise(term.id(), bits(stated.of(term)));
    }
    if (term.op().isInequality()) {
      join(term.args(), thresholds(term));
    } else if (term.op() == Op.EQ || term.op() == Op.DISTINCT) {
      List<BigInteger> values = constants(term.args());
      values.removeIf(value -> term.args().stream().noneMatch(arg -> mayTake(arg, value)));
      join(term.args(), values);
    } else if (term.op() == Op.SELECT || term.op() == Op.APPLY) {
      joinCells(term, term);
    } else if (term.op() == Op.STORE || term.op() == Op.CONST_ARRAY) {
      joinCells(term, term.written());
    } else if (term.sort().isInt()) {
      List<Term> members = new ArrayList<>(term.args());
      members.add(term);
      join(members, constants(term.args()));
    }
  }

  /** The values on the two sides of a comparison with a constant, if a model may take them. */
  private List<BigInteger> thresholds(Term inequality) {
    List<BigInteger> thresholds = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      BigInteger constant = analysis.constant(inequality.arg(side));
      Term other = inequality.arg(1 - side);
      if (constant != null) {
        boolean withLesser = (inequality.op() == Op.LE || inequality.op() == Op.GT) == (side == 1);
        Stream.of(constant, withLesser ? constant.add(ONE) : constant.subtract(ONE))
            .filter(value -> mayTake(other, value))
            .forEach(thresholds::add);
      }
    }
    return thresholds;
  }

  private void join(List<Term> members, List<BigInteger> constants) {
    List<Term> loose = members.stream().filter(this::isLoose).toList();
    loose.forEach(member -> union(loose.get(0).id(), member.id()));
    if (!loose.isEmpty()) {
      constants.forEach(constant -> raise(loose.get(0).id(), bits(constant)));
    }
  }

  private void joinCells(Term access, Term value) {
    ArrayClasses.Family family = analysis.arrays().of(access);
    BigInteger constant = analysis.constant(value);
    if (constant != null && value.sort().isInt()) {
      raise(cells(family), bits(constant));
    } else if (family.sort().value().isInt() && isLoose(value)) {
      union(cells(family), value.id());
    }
  }

  private List<BigInteger> constants(List<Term> terms) {
    List<BigInteger> constants = new ArrayList<>();
    for (Term term : terms) {
      BigInteger constant = analysis.constant(term);
      if (constant != null && term.sort().isInt()) {
        constants.add(constant);
      }
    }
    return constants;
  }

  /** Whether it is an Int that varies, and is not known to fit the usual bits. */
  private boolean isLoose(Term term) {
    return term.sort().isInt()
        && analysis.constant(term) == null
        && bits(known.apply(term)) > usual;
  }

  private boolean mayTake(Term term, BigInteger value) {
    Interval range = known.apply(term);
    return isLoose(term)
        && (Ranges.isOpen(range.low()) || range.low().compareTo(value) <= 0)
        && (Ranges.isOpen(range.high()) || range.high().compareTo(value) >= 0);
  }

  private static boolean isBounded(Interval range) {
    return !Ranges.isOpen(range.low()) && !Ranges.isOpen(range.high());
  }

  private static int bits(Interval range) {
    return isBounded(range) ? Math.max(bits(range.low()), bits(range.high())) : Integer.MAX_VALUE;
  }

  private static int bits(BigInteger value) {
    return value.bitLength() + 1;
  }

  private int cells(ArrayClasses.Family family) {
    return formula.terms().size() + family.number();
  }

  private void raise(int node, int bits) {
    int root = sets.find(node);
    needs[root] = Math.max(needs[root], bits);
  }

  private void union(int first, int second) {
    int absorbed = sets.find(second);
    sets.union(first, second);
    raise(first, needs[absorbed]);
  }
}
