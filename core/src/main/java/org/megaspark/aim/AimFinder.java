package org.megaspark.aim;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.megaspark.algebra.Expr;
import org.megaspark.mix.Aim;
import org.megaspark.mix.Mix;
import org.megaspark.widen.Shuffle;
import org.megaspark.work.Allowance;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;
import org.megaspark.work.Meter;

/** Shares the work for aims among the tiers, and among the components that wish for some. */
final class AimFinder {
  private final Allowance allowance;
  private final long rows;
  private final SplittableRandom random;
  private final Meter meter;
  private int found;

  AimFinder(Allowance allowance, long rows, SplittableRandom random, Effort effort) {
    this.allowance = allowance;
    this.rows = rows;
    this.random = random;
    meter = new Meter("mix/aims", effort);
  }

  /**
   * The mix with aims for these groups' components. They take a part of the rungs' work, and
   * branches the most, since those are what a tester misses most.
   */
  Mix aimed(Mix mix, Map<Grounded, List<Target>> groups, long work) {
    allowance.attempt(work / 4, () -> survey(groups));
    List<Target> all = groups.values().stream().flatMap(List::stream).toList();
    aimAll(Target.Tier.BRANCH, all, work / 4);
    aimAll(Target.Tier.COMBINATION, all, work / 20);
    aimAll(Target.Tier.EDGE, all, work / 12);
    double bits = mix.fields().areWhole() ? mix.bits() : Double.POSITIVE_INFINITY;
    List<List<Aim>> aims =
        all.stream().map(target -> target.aims(rows, bits)).filter(own -> !own.isEmpty()).toList();
    return new Mix(mix.even(), aims, mix.fields(), mix.boxes(), mix.fresh(), mix.manner());
  }

  Counters counters() {
    return meter.counters().with("gained", found);
  }

  /** Returns how many traits there are. A component that cannot be surveyed has none. */
  private int survey(Map<Grounded, List<Target>> groups) {
    int traits = 0;
    for (Map.Entry<Grounded, List<Target>> group : groups.entrySet()) {
      Map<Expr, String> conditions =
          allowance.attempt(allowance.left(), group.getKey()::conditions).orElse(Map.of());
      for (Target target : group.getValue()) {
        traits += allowance.attempt(allowance.left(), () -> target.survey(conditions)).orElse(0);
      }
    }
    return traits;
  }

  /**
   * The components take turns. One aim may take twice its share of what is left, or an eighth. A
   * failure counts double, since the later wishes are the less likely ones.
   */
  private void aimAll(Target.Tier tier, List<Target> all, long budget) {
    long end = allowance.work() + budget;
    List<Target> targets = Shuffle.of(all, random);
    List<List<List<Integer>>> wishes = targets.stream().map(target -> target.wishes(tier)).toList();
    long open = wishes.stream().mapToInt(List::size).sum();
    for (int turn = 0; open > 0 && allowance.work() < end; turn++) {
      for (int i = 0; i < targets.size() && allowance.work() < end; i++) {
        if (turn < wishes.get(i).size()) {
          Target target = targets.get(i);
          List<Integer> wish = wishes.get(i).get(turn);
          long share =
              Math.min(budget / 2, Math.max(budget / 8, 2 * (end - allowance.work()) / open--));
          long before = allowance.work();
          if (meter
              .turn(() -> allowance.attempt(share, () -> target.aim(tier, wish, rows)))
              .isPresent()) {
            found++;
          } else {
            end -= allowance.work() - before;
          }
        }
      }
    }
  }
}
