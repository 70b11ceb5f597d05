package org.megaspark.seed;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.megaspark.model.Seed;
import org.megaspark.widen.Basis;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Polytope;
import org.megaspark.widen.Seeds;
import org.megaspark.widen.Shuffle;
import org.megaspark.work.Effort;
import org.megaspark.work.Prices;

/** Picks an implicant of a seed, and coordinates for it, and counts the work of it. */
public final class PolytopePicker {
  private final Seeds seeds;
  private final Effort effort;
  private final SplittableRandom random;
  private final long price;

  /** A basis is listed once for each share of the picks that it gets. */
  private final List<Basis> bases;

  public PolytopePicker(
      Seeds seeds, Set<Technique> techniques, Effort effort, SplittableRandom random) {
    this.seeds = seeds;
    this.effort = effort;
    this.random = random;
    price = Prices.of(seeds.domain().analysis()).polytope();
    bases = techniques.contains(Technique.EQUALITIES) ? suiting(seeds.domain()) : List.of();
  }

  private static List<Basis> suiting(Domain domain) {
    List<Basis> bases = new ArrayList<>(List.of(Basis.SOLVED, Basis.SOLVED, Basis.EDGES));
    if (domain.analysis().isNonlinear()) {
      bases.addAll(
          domain.isProjected()
              ? List.of(Basis.SIGNS)
              : List.of(Basis.SIGNS, Basis.PRODUCTS, Basis.PRODUCTS));
    }
    return bases;
  }

  /** A basis that suits the formula, at random: no single one frees every direction. */
  public Basis anyBasis() {
    return bases.isEmpty() ? Basis.PAPER : Shuffle.any(bases, random);
  }

  public Polytope around(Seed seed, Basis basis) {
    effort.add(price);
    return seeds.polytope(seed, basis, random);
  }
}
