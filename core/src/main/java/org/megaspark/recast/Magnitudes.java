package org.megaspark.recast;

import java.math.BigInteger;
import java.util.stream.DoubleStream;
import org.megaspark.bounds.Ranges;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.region.Interval;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;

/** Estimates how many bits the Int terms of a formula take, from the ranges that it states. */
final class Magnitudes {
  private final double[] logarithms;

  /** A variable with no stated range counts for {@code usualBits}. */
  Magnitudes(Formula formula, int usualBits) {
    Ranges ranges = new Ranges(new FormulaAnalysis(formula));
    logarithms = new double[formula.terms().size()];
    for (Term term : formula.terms()) {
      DoubleStream args =
          term.args().stream()
              .filter(arg -> arg.sort().isInt())
              .mapToDouble(arg -> logarithms[arg.id()]);
      double own;
      if (term.op() == Op.NUMERAL) {
        own = logarithm(Interval.point(term.numeral()));
      } else if (term.op() == Op.SYMBOL && term.sort().isInt()) {
        Interval range = ranges.ofSymbol(formula.symbolOf(term));
        own =
            Ranges.isOpen(range.low()) || Ranges.isOpen(range.high())
                ? usualBits
                : logarithm(range);
      } else if (term.isVariable()) {
        own = usualBits;
      } else {
        own =
            term.op() == Op.MUL
                ? args.sum()
                : args.max().orElse(0) + Numbers.log2(Math.max(1.0, term.arity()));
      }
      logarithms[term.id()] = own;
    }
  }

  /** Without the sign. */
  int bits(Term term) {
    return (int) Math.ceil(logarithms[term.id()]);
  }

  private static double logarithm(Interval range) {
    return Numbers.log2(range.magnitude().max(BigInteger.ONE));
  }
}
