package org.megaspark.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.megaspark.aim.Mixer;
import org.megaspark.ask.Blocking;
import org.megaspark.ask.Epochs;
import org.megaspark.ask.MaxSmtSource;
import org.megaspark.ask.NearestModel;
import org.megaspark.ask.NeighbourSource;
import org.megaspark.ask.Portfolio;
import org.megaspark.ask.SmtInt;
import org.megaspark.ask.WishSource;
import org.megaspark.bounds.Ranges;
import org.megaspark.combine.Combiner;
import org.megaspark.explore.LocalSources;
import org.megaspark.explore.SeedSource;
import org.megaspark.mix.Manner;
import org.megaspark.mix.Mix;
import org.megaspark.model.Seed;
import org.megaspark.plan.AdaptiveWidening;
import org.megaspark.plan.GreedyBoxStep;
import org.megaspark.plan.PaperBoxStep;
import org.megaspark.plan.Plan;
import org.megaspark.plan.PointStep;
import org.megaspark.plan.WideningStep;
import org.megaspark.seed.Gaps;
import org.megaspark.seed.PolytopePicker;
import org.megaspark.seed.RandomWishes;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.SeedPool;
import org.megaspark.seed.Technique;
import org.megaspark.task.TaskEpochs;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;

/**
 * Builds each strategy from its parts, hands each part what it needs, and runs it. No part knows of
 * this class. The parts draw from one generator as they are built, so their order shapes the plan.
 */
final class Strategies {
  /** Pivoting on longer sums fills the whole tableau. */
  private static final int MOST_ADDENDS_FOR_SEARCH = 4;

  private static final Set<Technique> SEARCHING =
      Set.of(Technique.PROPAGATION, Technique.WISHES, Technique.NEIGHBOURS);

  private final Seeds seeds;
  private final Ranges ranges;
  private final Set<Technique> techniques;
  private final Portfolio portfolio;
  private final Effort effort;
  private final SplittableRandom random;
  private final SearchListener listener;
  private final Errand errand;
  private final Domain domain;
  private final SeedChecker checker;
  private final PolytopePicker polytopes;
  private final NearestModel nearest;
  private Optional<Mix> mix = Optional.empty();

  Strategies(
      Seeds seeds,
      Ranges ranges,
      Set<Technique> techniques,
      Portfolio portfolio,
      Effort effort,
      SplittableRandom random,
      SearchListener listener,
      Errand errand) {
    this.errand = errand;
    this.seeds = seeds;
    this.ranges = ranges;
    this.techniques = techniques;
    this.portfolio = portfolio;
    this.effort = effort;
    this.random = random;
    this.listener = listener;
    domain = seeds.domain();
    checker = new SeedChecker(seeds, effort);
    polytopes = new PolytopePicker(seeds, techniques, effort, random);
    nearest = new NearestModel(portfolio, checker, random);
  }

  /** Adds regions to a plan, starting from one seed or more. Returns the counters. */
  List<Counters> run(Strategy strategy, List<Seed> first, Plan plan, Blocking blocking) {
    Seed seed = first.get(0);
    return switch (strategy) {
      case AUTO, BOXES, UNIFORM -> auto(first, plan, blocking, strategy);
      case MEGA -> epochs(plan, maxSmt(), blocking).boxes(seed, boxes(plan));
      case MEGAB -> epochs(plan, blocking, blocking).boxes(seed, boxes(plan));
      case SMTINT ->
          epochs(plan, new SmtInt(seed, maxSmt(), nearest, checker, effort, random), blocking)
              .points(seed, new PointStep(plan, seeds, effort));
    };
  }

  /** The mix that the last run has built, if any. */
  Optional<Mix> mix() {
    return mix;
  }

  private List<Counters> auto(List<Seed> first, Plan plan, Blocking blocking, Strategy strategy) {
    SeedPool pool = new SeedPool(checker, ranges, plan.wanted(), random);
    Gaps solverGaps = new Gaps(domain.analysis(), ranges, pool.coverage(), effort, random);
    AdaptiveWidening widening = new AdaptiveWidening(plan, pool, seeds, polytopes, effort, random);
    TaskEpochs tasks =
        new TaskEpochs(plan, pool, seeds, techniques, listener.helpers(), effort, random);
    Auto auto = new Auto(plan, pool, widening, tasks, seeds, effort, listener);
    auto.start(first);
    boolean isFirst = plan.index().size() == 0;
    Mixer mixer =
        new Mixer(
            checker,
            ranges,
            plan.wanted(),
            new Manner(strategy == Strategy.UNIFORM, errand.strata(), List.of()),
            effort,
            random);
    MixAttempt mixing = new MixAttempt(strategy, mixer, plan, pool, listener::activity);
    if (mixing.isDue() && mixer.takesClauses()) {
      // Clauses have a quicker way to coverage than exploring, and a large formula needs no
      // regions.
      boolean leads = isFirst && strategy == Strategy.AUTO && !mixer.isTooLarge();
      if (leads && errand.explores()) {
        auto.start(mixer.clauseSeeds());
      }
      mixing.make(Mixer.Room.UNKNOWN);
      if (mixing.suffices() && !(isFirst && mixing.wishForList(domain) > 0)) {
        if (leads) {
          auto.lead(mixing);
        }
        return finish(auto, mixing);
      }
    }
    LocalSources local = new LocalSources(pool, seeds, ranges, techniques, effort, random);
    Map<Technique, SeedSource> sources = sources(local, pool, solverGaps);
    if (isFirst && errand.explores()) {
      auto.explore(explorers(sources), solverGaps, mixing);
    }
    if (mixing.isDue()) {
      mixing.make(Mixer.Room.UNKNOWN);
    }
    long listing = isFirst ? mixing.wishForList(domain) : 0;
    if (!mixing.suffices() || listing > 0) {
      List<SeedSource> fillers = new ArrayList<>(sources.values());
      if (techniques.contains(Technique.COMBINATION)) {
        Combiner combiner = new Combiner(seeds, ranges, local::nearby, effort, random);
        widening.combineBy(combiner);
        fillers.add(combiner.hops(pool));
      }
      if (isFirst) {
        auto.grow();
      }
      auto.fill(fillers, blocking, listing);
      if (listing > 0 && blocking.isExhausted()) {
        mixing.list(domain);
      }
    } else if (isFirst && strategy == Strategy.AUTO) {
      auto.lead(mixing);
    }
    return finish(auto, mixing);
  }

  private List<Counters> finish(Auto auto, MixAttempt mixing) {
    mix = mixing.result();
    return Stream.concat(auto.counters().stream(), mixing.counters().stream()).toList();
  }

  private Map<Technique, SeedSource> sources(LocalSources local, SeedPool pool, Gaps solverGaps) {
    Map<Technique, SeedSource> sources = new EnumMap<>(Technique.class);
    sources.putAll(local.all());
    RandomWishes changes = new RandomWishes(checker, ranges, pool.coverage(), random);
    sources.put(Technique.WISHES, new WishSource(portfolio, pool, solverGaps, changes, random));
    sources.put(
        Technique.NEIGHBOURS, new NeighbourSource(nearest, pool, solverGaps, changes, random));
    sources.keySet().retainAll(techniques);
    return sources;
  }

  /** The sources that are worth their work while the aim is coverage. */
  private Collection<SeedSource> explorers(Map<Technique, SeedSource> sources) {
    Map<Technique, SeedSource> explorers = new EnumMap<>(sources);
    if (domain.analysis().density() > MOST_ADDENDS_FOR_SEARCH
        && sources.containsKey(Technique.CUBE)
        && LocalSources.isRoomy(checker, effort)) {
      // There the cube test does the job of a search, in a thousandth of its time.
      explorers.keySet().removeAll(SEARCHING);
    } else if (sources.containsKey(Technique.PROPAGATION)) {
      // Both complete a changed seed, and propagation does it for far less.
      explorers.remove(Technique.NEIGHBOURS);
    }
    return explorers.values();
  }

  private Epochs epochs(Plan plan, SeedSource source, Blocking blocking) {
    listener.activity("finding seeds");
    return new Epochs(plan, source, blocking, effort);
  }

  private SeedSource maxSmt() {
    return new MaxSmtSource(portfolio, nearest, domain.widths(), ranges, random);
  }

  /** The paper's box has no key slots to offer under a projection. */
  private WideningStep boxes(Plan plan) {
    return domain.isProjected()
        ? new GreedyBoxStep(plan, polytopes, domain, effort, random)
        : new PaperBoxStep(plan, polytopes, effort);
  }
}
