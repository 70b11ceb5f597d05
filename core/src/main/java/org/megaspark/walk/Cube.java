package org.megaspark.walk;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.implicant.Anatomy;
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
  private final Anatomy anatomy;
  private final List<Linear> bounds;

  private Cube(Anatomy anatomy, List<Linear> bounds) {
    this.anatomy = anatomy;
    this.bounds = bounds;
  }

  /** The test, if the formula is such a conjunction and not too large. */
  public static Optional<Cube> of(Anatomy anatomy) {
    if (!anatomy.arrays().families().isEmpty()
        || anatomy.formula().symbols().size() > Relaxation.MOST_UNKNOWNS) {
      return Optional.empty();
    }
    List<Linear> bounds = new ArrayList<>();
    for (Term conjunct : anatomy.formula().conjuncts()) {
      boolean negated = conjunct.op() == Op.NOT;
      Term atom = negated ? conjunct.arg(0) : conjunct;
      if (!atom.op().isInequality() || anatomy.expand(atom).form().mentions(anatomy::isLeaf)) {
        return Optional.empty();
      }
      bounds.add(Anatomy.bound(atom.op(), anatomy.expand(atom).form(), !negated));
    }
    return Optional.of(new Cube(anatomy, bounds));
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
        Model.of(
            IntStream.range(0, anatomy.formula().symbols().size())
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
