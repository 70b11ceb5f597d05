package org.megaspark.ladder;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.megaspark.algebra.Algebra;
import org.megaspark.chain.ChainBuilder;
import org.megaspark.chain.Chains;
import org.megaspark.circuit.CircuitBuilder;
import org.megaspark.circuit.Points;
import org.megaspark.rung.Rung;
import org.megaspark.simplify.Problem;
import org.megaspark.simplify.Reduction;
import org.megaspark.work.Allowance;

/**
 * A component with its equalities solved, and the way back from a rung for that to one for the
 * component.
 */
final class Solved {
  private final int[] variables;
  private final Reduction reduction;
  private final Allowance allowance;
  private final long shown;

  Solved(Problem component, IntPredicate compared, Algebra algebra) {
    variables = component.indices();
    reduction = Reduction.thorough(algebra, component);
    allowance = algebra.allowance();
    shown = Arrays.stream(variables).filter(compared).count();
  }

  Problem problem() {
    return reduction.problem();
  }

  Rung whole(Rung rung) {
    return Joint.of(List.of(rung), reduction.definitions(), variables, variable -> true, allowance);
  }

  Climbed rejecting(Rejection rung) {
    return drawing(
        rung, rung.judge().hasGuards() ? Set.of(Climbed.Flaw.GUARDS) : Set.of(), List.of());
  }

  /** The seeds are over the component's variables. */
  Climbed walking(ChainBuilder builder, Points seeds) {
    int[] indices = problem().indices();
    CircuitBuilder coordinates = new CircuitBuilder(variables, allowance);
    reduction.origins().forEach(origin -> coordinates.define(origin.variable(), origin.value()));
    Arrays.stream(indices).forEach(coordinates::outputVariable);
    Points starts =
        new Points(indices, seeds.outputs(coordinates.build(), allowance), seeds.rows());
    Chains chains = builder.build(starts);
    return drawing(
        builder.quickest(chains),
        chains.hasGuards()
            ? Set.of(Climbed.Flaw.CHAINS, Climbed.Flaw.GUARDS)
            : Set.of(Climbed.Flaw.CHAINS),
        List.of(
            new Climbed.Probe(
                whole(chains.thinned(Agreement.CHAINS)),
                whole(chains.seeded(starts, Agreement.CHAINS)))));
  }

  /** If no variable is compared, nothing is asked of their evenness. */
  private Climbed drawing(Rung rung, Set<Climbed.Flaw> own, List<Climbed.Probe> probes) {
    Set<Climbed.Flaw> flaws = new HashSet<>(own);
    if (shown < variables.length) {
      flaws.add(Climbed.Flaw.HIDDEN);
    }
    return shown == 0 ? Climbed.exact(whole(rung)) : new Climbed(whole(rung), flaws, probes);
  }
}
