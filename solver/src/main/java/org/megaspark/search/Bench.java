package org.megaspark.search;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.megaspark.implicant.Ranges;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.propagate.LocalSolver;
import org.megaspark.region.Interval;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;
import org.megaspark.walk.Cube;
import org.megaspark.widen.Basis;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Polytope;
import org.megaspark.widen.Seeds;
import org.megaspark.z3.Effort;

/** What the parts of one search share. One thread at a time. */
record Bench(
    Seeds seeds,
    Ranges ranges,
    Effort effort,
    SplittableRandom random,
    SearchListener listener,
    Set<Technique> techniques) {
  /** What a pass over the formula costs in work, for each 100 of its size. */
  private static final int EVALUATION_COST = 5;

  private static final int POLYTOPE_COST = 150;
  private static final int FLOPS_PER_WORK = 500;
  private static final int STEPS_PER_WORK = 80;

  Domain domain() {
    return seeds.domain();
  }

  Formula formula() {
    return domain().analysis().formula();
  }

  boolean uses(Technique technique) {
    return techniques.contains(technique);
  }

  Optional<Cube> cube() {
    return uses(Technique.CUBE) ? Cube.of(domain().analysis()) : Optional.empty();
  }

  /** One that gives symbols with no stated bounds at most this many bits. */
  Optional<LocalSolver> localSolver(int bits) {
    if (!uses(Technique.PROPAGATION) || domain().symbols().isEmpty()) {
      return Optional.empty();
    }
    effort.add(polytopeCost());
    return LocalSolver.of(
        domain().analysis(),
        ranges,
        Interval.signed(Math.min(bits, Collections.min(domain().widths().bits()))),
        random);
  }

  /** An admitted seed, if the local solver finds one within this much work. */
  Optional<Seed> solveLocally(LocalSolver solver, long work) {
    Optional<Model> model = solver.solve(work * STEPS_PER_WORK);
    effort.add(solver.takeSteps() / STEPS_PER_WORK);
    return model.map(Seed::of).flatMap(this::admit);
  }

  Bench with(Widths widths) {
    Domain wider = new Domain(domain().analysis(), widths, domain().compared());
    return new Bench(new Seeds(wider), ranges, effort, random, listener, techniques);
  }

  /** The work of one evaluation of the formula. */
  long pass() {
    return 5 + domain().analysis().size() * EVALUATION_COST / 100;
  }

  void addFlops(long flops) {
    effort.add(flops / FLOPS_PER_WORK);
  }

  long polytopeCost() {
    return 50 + domain().analysis().size() * POLYTOPE_COST / 100;
  }

  /** The canonical form of a candidate, if it is a model. */
  Optional<Seed> admit(Seed candidate) {
    effort.add(pass() * (domain().analysis().arrays().families().isEmpty() ? 1 : 8));
    return seeds.admit(candidate);
  }

  Polytope polytope(Seed seed, Basis basis) {
    effort.add(polytopeCost());
    return seeds.polytope(seed, basis, random);
  }

  /** Evaluates the formula at a seed. */
  Valuation at(Seed seed) {
    effort.add(pass());
    return seeds.evaluate(seed);
  }

  <T> T anyOf(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
