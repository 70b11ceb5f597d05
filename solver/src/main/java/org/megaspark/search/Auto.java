package org.megaspark.search;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.megaspark.model.Seed;
import org.megaspark.region.Region;
import org.megaspark.region.RegionIndex;
import org.megaspark.walk.Mutation;
import org.megaspark.widen.Clipping;
import org.megaspark.z3.Effort;

/**
 * The default strategy. It first <i>explores</i>, gathering seeds until coverage has stopped
 * growing; then <i>grows</i> a region around each, clear of the others; and then, if those hold too
 * few rows, <i>fills</i> the plan with regions around new seeds, until blocking proves that there
 * are none.
 */
final class Auto {
  /** More regions than this add no variety that their own draws would not. */
  private static final int MOST_SEEDS = 1_000;

  /** Where regions stay points, every seed met is a row. */
  private static final int MOST_SPARE_SEEDS = 20_000;

  private static final double EXPLORING_SHARE = 0.8;
  private static final double GROWING_SHARE = 0.92;
  private static final long LEAST_PATIENCE = 20_000;
  private static final int PATIENCE_IN_PASSES = 1_500;

  /** Pivoting on longer sums fills the whole tableau. */
  private static final int MOST_ADDENDS_FOR_SEARCH = 4;

  /** The weights of all other sources together. */
  private static final int PROVING_WEIGHT = 21;

  private static final Set<Technique> SEARCHING =
      Set.of(Technique.PROPAGATION, Technique.WISHES, Technique.REPAIR);

  private final Bench bench;
  private final Effort effort;
  private final Plan plan;
  private final Portfolio portfolio;
  private final Blocking blocking;
  private final Findings findings;
  private final Gaps gaps;
  private final Growth growth;
  private final int wantedSeeds;
  private final long patience;

  Auto(Bench bench, Plan plan, Portfolio portfolio, Blocking blocking) {
    this.bench = bench;
    this.effort = bench.effort();
    this.plan = plan;
    this.portfolio = portfolio;
    this.blocking = blocking;
    wantedSeeds = (int) Math.min(plan.wanted(), MOST_SEEDS);
    findings = new Findings(bench, Math.min(plan.wanted(), MOST_SPARE_SEEDS));
    gaps = new Gaps(bench, findings.coverage());
    growth = new Growth(bench);
    // A few rows cannot show all that a long search would find.
    patience =
        (LEAST_PATIENCE + PATIENCE_IN_PASSES * bench.pass())
            * Math.max(wantedSeeds, MOST_SEEDS / 5)
            / MOST_SEEDS;
  }

  void run(List<Seed> seeds) {
    for (Seed seed : seeds) {
      bench.at(seed);
      note(seed);
    }
    Map<Technique, Source> sources = sources();
    if (plan.index().size() == 0) {
      Map<Technique, Source> explorers = new EnumMap<>(sources);
      if (isRoomyAndDense()) {
        explorers.keySet().removeAll(SEARCHING);
      } else if (explorers.containsKey(Technique.PROPAGATION)) {
        // Both mend a changed seed, and propagation does it for far less.
        explorers.remove(Technique.REPAIR);
      }
      explore(explorers.values());
      List<Seed> ranked = findings.ranked();
      int first =
          (int)
              Math.min(
                  ranked.size(),
                  Math.min(plan.wanted(), Math.max(wantedSeeds, findings.covering())));
      grow(ranked.subList(0, first));
      ranked.stream().skip(first).takeWhile(seed -> plan.isOpen()).forEach(this::place);
    }
    fill(sources.values());
  }

  private Map<Technique, Source> sources() {
    Changes changes = new Changes(bench, findings.coverage());
    Mutation mutation = new Mutation(bench.domain());
    Map<Technique, Source> all = new EnumMap<>(Technique.class);
    all.put(Technique.WALK, new Roaming(bench, findings));
    all.put(
        Technique.MUTATION,
        sink -> bench.admit(mutation.of(findings.any(), bench.random())).ifPresent(sink));
    all.put(Technique.WISHES, new Wishing(bench, portfolio, gaps, changes, findings));
    all.put(
        Technique.REPAIR,
        new Repair(bench, new Nearest(bench, portfolio), gaps, changes, findings));
    bench
        .cube()
        .ifPresent(
            cube ->
                all.put(
                    Technique.CUBE, new Aiming(bench, cube, new Gaps(bench, findings.coverage()))));
    bench
        .localSolver(Mending.bitsAround(findings.any()))
        .ifPresent(
            solver ->
                all.put(
                    Technique.PROPAGATION,
                    new Mending(bench, solver, new Gaps(bench, findings.coverage()), findings)));
    all.keySet().retainAll(bench.techniques());
    return all;
  }

  /** There the cube test does the job of a search, in a thousandth of its time. */
  private boolean isRoomyAndDense() {
    return bench.domain().analysis().density() > MOST_ADDENDS_FOR_SEARCH
        && bench
            .cube()
            .flatMap(cube -> bench.admit(cube.solve(List.of(), bench::addFlops)))
            .isPresent();
  }

  private Rota rota(Collection<Source> sources) {
    Rota rota = new Rota(effort);
    sources.forEach(source -> rota.add(source, source.isDear() ? patience / 4 : 0));
    return rota;
  }

  /** The longer coverage took to grow, the longer it is given to grow again. */
  private void explore(Collection<Source> sources) {
    bench.listener().activity("exploring for coverage");
    Rota rota = rota(sources);
    boolean asksSolver = sources.stream().anyMatch(Source::isDear);
    while (!effort.isPast(EXPLORING_SHARE)
        && findings.covering() < 4 * Math.min(plan.wanted(), 2 * MOST_SEEDS)) {
      long fruitful = effort.work() - rota.idle();
      long grace = findings.met() < wantedSeeds ? 3 * patience : patience;
      if (rota.idle() > grace + (asksSolver && gaps.hasUntried() ? 2 * fruitful : fruitful / 2)) {
        return;
      }
      rota.step(this::note);
    }
  }

  private boolean note(Seed seed) {
    boolean covers = findings.add(seed) > 0;
    if (covers && plan.index().size() == 0) {
      bench.listener().provisional(bench.seeds().point(seed));
    }
    return covers;
  }

  /** Each region keeps clear of the later seeds too, so that every seed is the first row of one. */
  private void grow(List<Seed> seeds) {
    bench.listener().activity("growing regions");
    RegionIndex points = new RegionIndex(bench.domain().axes());
    seeds.forEach(seed -> points.add(Region.point(seed.model())));
    long enoughWork = effort.work() + patience + effort.work() / 4;
    for (int number = 0; number < seeds.size(); number++) {
      Seed seed = seeds.get(number);
      boolean pointsSuffice = seeds.size() >= plan.wanted() && effort.work() > enoughWork;
      if (plan.holds(seed)) {
        continue;
      }
      // However late it is, one box is tried: it may hold all the rows.
      boolean late = effort.isPast(GROWING_SHARE) && growth.spent() > 0;
      if (pointsSuffice || late || !growthPays()) {
        plan.add(bench.seeds().point(seed));
      } else {
        Clipping clipping = new Clipping(growth.lightlyAround(seed));
        clipping.avoid(points, number + 1);
        clipping.avoid(plan.index(), 0);
        credit(plan.add(clipping.region()));
      }
    }
  }

  private void fill(Collection<Source> sources) {
    bench.listener().activity("looking for more rows");
    Rota rota = rota(sources);
    rota.add(prover(rota), patience / 8);
    long stopAt = Long.MAX_VALUE;
    while (plan.isOpen() && blocking.isOpen() && effort.work() < stopAt) {
      rota.step(this::take);
      if (plan.holdsEnough()) {
        stopAt = Math.min(stopAt, effort.work() + 4 * patience + effort.work() / 4);
      }
    }
  }

  /** Blocking, which gets about half of the work once no source finds anything any more. */
  private Source prover(Rota rota) {
    return new Source() {
      @Override
      public void step(Consumer<Seed> sink) {
        block(sink);
      }

      @Override
      public int weight() {
        return rota.idle() > 4 * patience ? PROVING_WEIGHT : 1;
      }
    };
  }

  private void block(Consumer<Seed> sink) {
    Optional<Seed> seed = blocking.next();
    if (seed.isPresent() && plan.holds(seed.get())) {
      plan.add(growth.around(seed.get()));
    } else {
      seed.ifPresent(sink);
    }
  }

  private boolean take(Seed seed) {
    findings.add(seed);
    return plan.isOpen() && place(seed);
  }

  private boolean place(Seed seed) {
    if (plan.holds(seed)) {
      return false;
    }
    if (growthPays()) {
      credit(plan.add(growth.around(seed)));
    } else {
      plan.add(bench.seeds().point(seed));
    }
    return true;
  }

  private boolean growthPays() {
    return growth.pays((effort.work() - growth.spent()) / findings.met());
  }

  private void credit(long rows) {
    growth.credit(rows - 1);
  }
}
