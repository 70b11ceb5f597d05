package org.megaspark.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.megaspark.aim.Mixer;
import org.megaspark.aim.Trial;
import org.megaspark.count.RegionUnion;
import org.megaspark.mix.Mix;
import org.megaspark.model.Seed;
import org.megaspark.plan.Plan;
import org.megaspark.seed.SeedPool;
import org.megaspark.value.Numbers;
import org.megaspark.widen.Domain;
import org.megaspark.work.Counters;

/** One search's try at a {@link Mix}: it is built, put to a trial, and kept or dropped. */
final class MixAttempt {
  /** Even rows seldom repeat in a trial if there are so many solutions: sixteen times its rows. */
  private static final long PLENTY = 128_000;

  /**
   * Uniform rows come from a list of up to so many solutions, and so many values, if no rung is
   * exact.
   */
  private static final long MOST_LISTED = 250_000;

  private static final long MOST_LISTED_CELLS = 1 << 23;

  /** A search for all solutions goes on for some seconds after it has the rows wanted. */
  private static final long LISTING_WORK = 3_000_000;

  private final Mixer mixer;
  private final Plan plan;
  private final SeedPool pool;
  private final Consumer<String> activity;
  private final boolean isUniform;
  private boolean isDue;
  private Optional<Mix> mix = Optional.empty();
  private Optional<Trial> trial = Optional.empty();

  MixAttempt(Strategy strategy, Mixer mixer, Plan plan, SeedPool pool, Consumer<String> activity) {
    isUniform = strategy == Strategy.UNIFORM;
    isDue = strategy.hasMix();
    this.activity = activity;
    this.mixer = mixer;
    this.plan = plan;
    this.pool = pool;
  }

  /** Whether the strategy has a mix, and none has been tried yet. */
  boolean isDue() {
    return isDue;
  }

  /** Builds it from the seeds so far. */
  void make(Mixer.Room room) {
    isDue = false;
    activity.accept("counting solutions");
    List<Seed> seeds = pool.ranked();
    Optional<Mix> built = mixer.build(seeds, room);
    trial = built.map(whole -> mixer.trial(whole, seeds.get(0)));
    mix = built.map(whole -> whole.withFresh(trial.orElseThrow().fresh())).filter(Mix::pays);
  }

  /** Whether there is one that needs no regions to give the rows wanted. */
  boolean suffices() {
    return mix.filter(built -> built.sufficesFor(plan.wanted())).isPresent();
  }

  /**
   * Up to {@code room} rows of the trial of a mix that suffices, which show what the first seeds
   * lack.
   */
  List<Seed> meetings(List<Seed> first, int room) {
    return mixer.meetings(trial.orElseThrow(), first, room);
  }

  /**
   * Readies the plan for a search for all solutions, if they may be few and uniform rows have no
   * exact mix. Returns the work that this is worth besides; else 0.
   */
  long wishForList(Domain domain) {
    boolean mayBeFew =
        mix.filter(
                    built ->
                        built.fields().areWhole()
                            && built.bits() > Numbers.log2((double) mostListed(domain)))
                .isEmpty()
            || domain.isProjected();
    if (!isUniform || !mayBeFew || (suffices() && mix.orElseThrow().isExact())) {
      return 0;
    }
    plan.aspireTo(mostListed(domain));
    return LISTING_WORK;
  }

  /**
   * Takes a list of the plan's rows in place of the mix, if they are few. They must be all that
   * there are.
   */
  void list(Domain domain) {
    Optional<Mix> listed =
        RegionUnion.list(plan.regions(), domain, mostListed(domain)).flatMap(mixer::list);
    listed.ifPresent(built -> mixer.trial(built, pool.any()));
    mix = listed.or(() -> mix);
  }

  private static long mostListed(Domain domain) {
    return Math.min(
        MOST_LISTED,
        MOST_LISTED_CELLS
            / (domain.analysis().arrays().families().isEmpty()
                ? 1 + domain.symbols().size()
                : domain.analysis().size()));
  }

  /** The mix to store beside the finished plan, if any. */
  Optional<Mix> result() {
    return mix.filter(built -> !isStuck(built))
        .map(built -> built.fields().areWhole() ? built : built.over(plan.regions()));
  }

  List<Counters> counters() {
    return mixer.counters();
  }

  /** Whether the regions show solutions enough, and the mix does not reach them. */
  private boolean isStuck(Mix built) {
    long enough = built.isStale() ? Math.min(PLENTY, plan.wanted()) : plan.wanted();
    return built.fields().areWhole() && !suffices() && plan.rows() / 2 >= enough;
  }
}
