package org.megaspark.aim;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.algebra.Algebra;
import org.megaspark.algebra.Expr;
import org.megaspark.circuit.CircuitBuilder;
import org.megaspark.circuit.Points;
import org.megaspark.region.Interval;
import org.megaspark.simplify.Problem;
import org.megaspark.term.TermText;
import org.megaspark.value.Value;
import org.megaspark.work.Allowance;

/**
 * Something that a tester wants to see in some rows.
 *
 * @param text in SMT-LIB, where that is short
 * @param facet the same for traits that exclude each other, as the values of one variable do
 */
record Trait(Kind kind, Expr truth, String text, Expr facet) {
  enum Kind {
    /** One of the few values of a variable. */
    VALUE,
    /** One outcome of a condition. */
    BRANCH,
    /** An end of a wide variable's range, or a small magnitude. */
    EDGE
  }

  /** A variable that has shown no more values than this has a trait for each. */
  private static final int MOST_VALUES = 32;

  /** The magnitudes up to these are traits. */
  private static final long[] SMALL = {16, 1 << 16, 1L << 32};

  /** The traits of a component's variables, from the values that they have been seen to take. */
  static List<Trait> ofVariables(Problem component, Grounded group, Points seen, Algebra algebra) {
    List<Trait> traits = new ArrayList<>();
    for (Expr variable : component.variables()) {
      algebra.allowance().spend(20L * seen.rows());
      long[] sorted = Arrays.copyOf(seen.column(variable.index()), seen.rows());
      Arrays.sort(sorted);
      long[] values =
          IntStream.range(0, sorted.length)
              .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
              .mapToLong(i -> sorted[i])
              .toArray();
      VariableName name = group.name(variable);
      if (values.length <= MOST_VALUES) {
        Arrays.stream(values)
            .forEach(value -> traits.add(value(Kind.VALUE, variable, name, value, algebra)));
        continue;
      }
      // An end that no row has shown is mostly one that the constraints do not reach, unless a sum
      // wraps there.
      for (long end : new long[] {variable.low().longValue(), variable.high().longValue()}) {
        if (end == values[0] || end == values[values.length - 1] || name.sort().isBitVector()) {
          traits.add(value(Kind.EDGE, variable, name, end, algebra));
        }
      }
      for (long most : SMALL) {
        Expr truth = isSmall(variable, most, group, algebra);
        if (!truth.isConstant()) {
          traits.add(new Trait(Kind.EDGE, truth, name.atMost(most), variable));
        }
      }
    }
    for (long most : SMALL) {
      List<Expr> each =
          component.variables().stream()
              .map(variable -> isSmall(variable, most, group, algebra))
              .filter(truth -> !truth.isConstant())
              .toList();
      if (each.size() > 1) {
        Expr all = algebra.and(each);
        traits.add(
            new Trait(Kind.EDGE, all, "magnitudes up to " + most + " in a whole component", all));
      }
    }
    return traits;
  }

  static List<Trait> ofCondition(Expr truth, String text, Algebra algebra) {
    return List.of(
        new Trait(Kind.BRANCH, truth, text, truth),
        new Trait(Kind.BRANCH, algebra.not(truth), "(not " + text + ")", truth));
  }

  /** For each trait, the rows that have it. */
  static List<BitSet> rows(List<Trait> traits, Points points, Allowance allowance) {
    CircuitBuilder circuit = new CircuitBuilder(points.variables(), allowance);
    traits.forEach(trait -> circuit.output(trait.truth));
    List<BitSet> rows = new ArrayList<>();
    for (long[] truths : points.outputs(circuit.build(), allowance)) {
      long[] words = new long[1 + points.rows() / Long.SIZE];
      for (int row = 0; row < points.rows(); row++) {
        words[row / Long.SIZE] |= (truths[row] & 1) << row;
      }
      rows.add(BitSet.valueOf(words));
    }
    return rows;
  }

  private static Expr isSmall(Expr variable, long most, Grounded group, Algebra algebra) {
    return algebra.within(
        algebra.plus(variable, group.name(variable).offset()),
        new Interval(BigInteger.valueOf(-most), BigInteger.valueOf(most)));
  }

  private static Trait value(
      Kind kind, Expr variable, VariableName name, long value, Algebra algebra) {
    BigInteger number = BigInteger.valueOf(value);
    String text =
        "(= "
            + name.text()
            + " "
            + TermText.value(name.sort(), Value.of(number.add(name.offset())))
            + ")";
    return new Trait(kind, algebra.equal(variable, algebra.constant(number)), text, variable);
  }
}
