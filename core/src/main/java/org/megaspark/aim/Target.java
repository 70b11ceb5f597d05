package org.megaspark.aim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.algebra.Algebra;
import org.megaspark.algebra.Expr;
import org.megaspark.chain.ChainBuilder;
import org.megaspark.circuit.Points;
import org.megaspark.ladder.Ladder;
import org.megaspark.mix.Aim;
import org.megaspark.rung.Rung;
import org.megaspark.simplify.Problem;
import org.megaspark.widen.Shuffle;

/**
 * One component, and its aims. It compares a trial of even draws with the seeds, to learn which
 * traits are rare; each of those is then drawn as the component plus that trait, by the same
 * ladder.
 */
final class Target {
  /** Why rows are aimed. Each tier's aims share its part of the rows, up to so much each. */
  enum Tier {
    BRANCH(0.02, 0.15),
    COMBINATION(0.005, 0.05),
    EDGE(0.004, 0.05);

    final double each;
    final double together;

    Tier(double each, double together) {
      this.each = each;
      this.together = together;
    }
  }

  private record Found(Tier tier, String text, Rung rung) {}

  /** A component has at most so many aims of each tier. */
  private static final int MOST_AIMS = 48;

  /** The aimed rows are a fifth. A little less is promised, since blocks round. */
  private static final double MOST_AIMED = 0.19;

  /** An aim with few solutions gives this share of them over the rows wanted, and so lasts. */
  private static final double PACE = 0.95;

  /** A branch is rare below one even draw in so many; an edge, below a quarter of that. */
  private static final int RARE = 64;

  private static final int TRIAL_ROWS = 1024;
  private static final int AIM_TRIAL_ROWS = 64;

  /** So many pairs and triples are picked at random, to see whether they have met. */
  private static final int TRIED_COMBINATIONS = 2000;

  private final Problem problem;
  private final Grounded group;
  private final Rung even;
  private final Algebra algebra;
  private final SplittableRandom random;
  private final List<Found> found = new ArrayList<>();
  private final Points seeds;
  private List<Trait> traits = List.of();
  private List<BitSet> inTrial = List.of();
  private List<BitSet> inSeeds = List.of();

  /** How many rows the trial has: even draws, and then some of each aim. */
  private int trialRows;

  Target(
      Problem problem,
      Grounded group,
      Rung even,
      Points seeds,
      Algebra algebra,
      SplittableRandom random) {
    this.problem = problem;
    this.group = group;
    this.even = even;
    this.seeds = seeds.on(problem.indices());
    this.algebra = algebra;
    this.random = random;
  }

  Rung even() {
    return even;
  }

  List<Trait> traits() {
    return traits;
  }

  /** Draws the trial, and returns how many traits there are. The conditions are the group's. */
  int survey(Map<Expr, String> conditions) {
    Points trial = drawn(even, TRIAL_ROWS);
    Map<Expr, Trait> all = new LinkedHashMap<>();
    Trait.ofVariables(problem, group, trial.then(seeds), algebra)
        .forEach(trait -> all.putIfAbsent(trait.truth(), trait));
    conditions.forEach(
        (truth, text) -> {
          if (Arrays.stream(truth.variables())
              .allMatch(
                  variable -> Arrays.binarySearch(seeds.variables(), variable.index()) >= 0)) {
            // A condition that is also a range's end counts as the condition.
            Trait.ofCondition(truth, text, algebra)
                .forEach(
                    trait ->
                        all.merge(
                            trait.truth(),
                            trait,
                            (old, own) -> old.kind() == Trait.Kind.EDGE ? own : old));
          }
        });
    List<Trait> listed = List.copyOf(all.values());
    inSeeds = Trait.rows(listed, seeds, algebra.allowance());
    inTrial = Trait.rows(listed, trial, algebra.allowance());
    trialRows = TRIAL_ROWS;
    traits = listed;
    return traits.size();
  }

  /**
   * What to aim at in a tier, each as some traits by number. Those that a seed has come first; and
   * of those, the simplest conditions and the broadest edges.
   */
  List<List<Integer>> wishes(Tier tier) {
    List<List<Integer>> wishes = tier == Tier.COMBINATION ? unmet() : rare(tier == Tier.EDGE);
    return Shuffle.of(wishes, random).stream()
        .sorted(
            Comparator.comparing((List<Integer> wish) -> common(inSeeds, wish).isEmpty())
                .thenComparing(
                    wish ->
                        (tier == Tier.EDGE ? -1 : 1)
                            * wish.stream()
                                .mapToInt(trait -> traits.get(trait).truth().variables().length)
                                .sum()))
        .limit(MOST_AIMS)
        .toList();
  }

  /** Adds an aim, and returns it; or is {@link OutOfReach}. */
  Rung aim(Tier tier, List<Integer> wish, long rows) {
    List<Trait> wanted = wish.stream().map(traits::get).toList();
    Rung rung =
        new Ladder(
                algebra,
                group::compares,
                (long) Math.ceil(rows * tier.each),
                ChainBuilder.Purpose.AIM,
                random)
            .climb(
                problem.and(wanted.stream().map(Trait::truth).toList()),
                seeds.at(common(inSeeds, wish).stream().toArray()));
    String text = wanted.stream().map(Trait::text).collect(Collectors.joining(" "));
    found.add(new Found(tier, wanted.size() == 1 ? text : "(and " + text + ")", rung));
    if (tier == Tier.BRANCH) {
      List<BitSet> more = Trait.rows(traits, drawn(rung, AIM_TRIAL_ROWS), algebra.allowance());
      for (int i = 0; i < more.size(); i++) {
        BitSet own = inTrial.get(i);
        more.get(i).stream().forEach(row -> own.set(trialRows + row));
      }
      trialRows += AIM_TRIAL_ROWS;
    }
    return rung;
  }

  /** The aims with their shares, in a corpus of so many rows of a formula with so many bits. */
  List<Aim> aims(long rows, double formulaBits) {
    List<Aim> aims = new ArrayList<>();
    double left = MOST_AIMED;
    for (Tier tier : Tier.values()) {
      List<Found> own = found.stream().filter(each -> each.tier() == tier).toList();
      double due = Math.min(tier.each, Math.min(left, tier.together) / Math.max(1, own.size()));
      for (Found each : own) {
        double solutions = StrictMath.pow(2, formulaBits - even.bits() + each.rung().bits());
        aims.add(new Aim(each.text(), each.rung(), Math.min(due, PACE * solutions / rows)));
        left -= aims.get(aims.size() - 1).share();
      }
    }
    return aims;
  }

  private List<List<Integer>> rare(boolean edges) {
    return IntStream.range(0, traits.size())
        .filter(trait -> (traits.get(trait).kind() == Trait.Kind.EDGE) == edges)
        .filter(
            trait ->
                inTrial.get(trait).get(0, TRIAL_ROWS).cardinality() * RARE * (edges ? 4 : 1)
                    < TRIAL_ROWS)
        .mapToObj(List::of)
        .toList();
  }

  /** Pairs and triples that no row of the trial has, though it has all their parts. */
  private List<List<Integer>> unmet() {
    List<Integer> met =
        IntStream.range(0, traits.size())
            .filter(
                trait ->
                    traits.get(trait).kind() != Trait.Kind.EDGE && !inTrial.get(trait).isEmpty())
            .boxed()
            .toList();
    Set<List<Integer>> unmet = new LinkedHashSet<>();
    for (long tries = Math.min(TRIED_COMBINATIONS, (long) met.size() * met.size());
        tries > 0;
        tries--) {
      List<Integer> wish =
          Stream.generate(() -> Shuffle.any(met, random)).limit(2 + tries % 2).sorted().toList();
      if (common(inTrial, wish).isEmpty()
          && wish.stream().map(trait -> traits.get(trait).facet()).distinct().count() == wish.size()
          && wish.stream()
              .noneMatch(
                  less ->
                      common(inTrial, wish.stream().filter(trait -> !trait.equals(less)).toList())
                          .isEmpty())) {
        unmet.add(wish);
      }
    }
    return List.copyOf(unmet);
  }

  private Points drawn(Rung rung, int rows) {
    algebra.allowance().spend(50L * rows * problem.variables().size());
    return Points.drawn(rung, rows, random.nextLong());
  }

  private static BitSet common(List<BitSet> rows, List<Integer> wish) {
    BitSet common = (BitSet) rows.get(wish.get(0)).clone();
    wish.forEach(trait -> common.and(rows.get(trait)));
    return common;
  }
}
