package org.megaspark.walk;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.implicant.Linear;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/**
 * The unit cube test of Bromberger and Weidenbach, for a conjunction of linear inequalities. Each
 * is tightened by as much as rounding can change it, so that any real solution rounds to an integer
 * one. On a roomy formula this stands in for a search that branches. It refutes nothing.
 */
public final class Cube {
  private final FormulaAnalysis analysis;
  private final List<Linear> bounds;

  private Cube(FormulaAnalysis analysis, List<Linear> bounds) {
    this.analysis = analysis;
    this.bounds = bounds;
  }

  /** The test, if the formula is such a conjunction and not too large. */
  public static Optional<Cube> of(FormulaAnalysis analysis) {
    if (!analysis.arrays().families().isEmpty()
        || analysis.formula().symbols().size() > Relaxation.MOST_UNKNOWNS) {
      return Optional.empty();
    }
    List<Linear> bounds = new ArrayList<>();
    for (Term conjunct : analysis.formula().conjuncts()) {
      boolean negated = conjunct.op() == Op.NOT;
      Term atom = negated ? conjunct.arg(0) : conjunct;
      if (!atom.op().isInequality() || analysis.expand(atom).form().mentions(analysis::isLeaf)) {
        return Optional.empty();
      }
      bounds.add(FormulaAnalysis.bound(atom.op(), analysis.expand(atom).form(), !negated));
    }
    return Optional.of(new Cube(analysis, bounds));
  }

  /** A candidate model near the origin, at which these further forms are at most 0 too. */
  public Seed solve(List<Linear> further, LongConsumer flops) {
    List<Linear> forms =
        Stream.concat(bounds.stream(), further.stream())
            .filter(form -> !form.isConstant())
            .map(Linear::reduced)
            .toList();
    Relaxation relaxation = new Relaxation(forms);
    Linear point =
        relaxation.rounded(
            relaxation.solve(forms.stream().mapToDouble(Cube::tightened).toArray()), 1);
    flops.accept(relaxation.flops());
    return Seed.of(
        Model.ofNumbers(
            IntStream.range(0, analysis.formula().symbols().size())
                .mapToObj(point::coefficientOf)
                .toList()));
  }

  /** Rounding adds at most half the coefficients' total, and an integer below 1 is at most 0. */
  private static double tightened(Linear form) {
    return form.offset().doubleValue()
        + IntStream.range(0, form.size())
                .mapToDouble(i -> form.coefficient(i).abs().doubleValue())
                .sum()
            / 2
        - 0.5;
  }
}
