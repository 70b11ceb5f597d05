package org.megaspark.ask;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.megaspark.explore.SeedSource;
import org.megaspark.model.Seed;
import org.megaspark.plan.Plan;
import org.megaspark.seed.Answer;
import org.megaspark.seed.Answer.Undecided;
import org.megaspark.seed.Wish;
import org.megaspark.widen.Seeds;

/**
 * Finds models outside every region of the plan. Only this can prove that there are no more.
 *
 * <p>Where a table can have several defaults, it first finds the models that differ in anything
 * else. Those left may be rows of their own, or known rows with a default that they do not need.
 */
public final class Blocking implements SeedSource {
  /**
   * A model can be outside as Z3 sees it, yet a known row once its tables are canonical. Each gets
   * a region of its own, so a long run of them means that blocking makes no progress.
   */
  private static final int MOST_REPEATS = 50;

  /** One engine can stumble once; so many faults with no answer between them are the cause. */
  private static final int MOST_FAULTS = 5;

  private final Seeds seeds;
  private final Plan plan;
  private final Portfolio portfolio;
  private List<Wish> wishes;
  private String lastFault = "";
  private int faults;
  private int blocked;
  private int repeats;
  private boolean exhausted;

  /** The portfolio must be its own, since the blocked regions stay in it. */
  public Blocking(Plan plan, Portfolio portfolio, Seeds seeds) {
    this.seeds = seeds;
    this.plan = plan;
    this.portfolio = portfolio;
    wishes =
        seeds.domain().analysis().arrays().hasDefaults()
            ? List.of(new Wish.BesidesDefaults())
            : List.of();
  }

  public boolean isExhausted() {
    return exhausted;
  }

  /** Whether asking again may bring anything. */
  public boolean isOpen() {
    return !exhausted && repeats < MOST_REPEATS;
  }

  /** The fault, if one keeps it from finding a new model or a proof. */
  public Optional<String> fault() {
    if (repeats >= MOST_REPEATS) {
      return Optional.of("its models were rows that had been blocked");
    }
    return faults >= MOST_FAULTS ? Optional.of(lastFault) : Optional.empty();
  }

  /** The symbols that a model outside the plan has taken past their widths. */
  public List<Integer> cut() {
    return portfolio.bounded();
  }

  @Override
  public String name() {
    return "blocking";
  }

  @Override
  public boolean callsSolver() {
    return true;
  }

  /** One try. The sink must add a region that holds the seed, even if another does. */
  @Override
  public void step(Consumer<Seed> sink) {
    next().ifPresent(sink);
  }

  private Optional<Seed> next() {
    while (blocked < plan.index().size()) {
      portfolio.block(plan.index().region(blocked++));
    }
    Answer answer = portfolio.ask(wishes);
    if (!(answer instanceof Undecided undecided)) {
      faults = 0;
    } else if (undecided.cause() == Answer.Cause.FAULT) {
      faults++;
      lastFault = undecided.detail();
    }
    if (answer instanceof Answer.Refuted refuted) {
      exhausted = refuted.core().isEmpty();
      wishes = List.of();
    }
    if (!(answer instanceof Answer.Found found)) {
      return Optional.empty();
    } else if (!plan.holds(found.seed())) {
      repeats = 0;
      return Optional.of(found.seed());
    }
    Optional<Seed> twin =
        seeds
            .modelKeepingDefaults(found.raw())
            .filter(seed -> !seed.model().equals(found.seed().model()));
    if (twin.isPresent()) {
      return dismiss(twin.get(), found.seed());
    }
    repeats++;
    return Optional.of(found.seed());
  }

  /**
   * Keeps out a known row's twin, which has a default that it does not need. Under {@code
   * --distinct-on} that would keep out models that do need it, so there the twin is a row.
   */
  private Optional<Seed> dismiss(Seed twin, Seed known) {
    if (portfolio.bound(seeds.tooWide(twin).keySet())) {
      return Optional.empty();
    } else if (seeds.domain().isProjected() && !plan.holds(twin) && !isSameAs(twin, known)) {
      return seeds.tooWide(twin).isEmpty() ? Optional.of(twin) : Optional.empty();
    }
    portfolio.block(seeds.point(twin));
    return Optional.empty();
  }

  /** Where entries cover every key, two defaults make one table. */
  private boolean isSameAs(Seed twin, Seed known) {
    return seeds.domain().compared().stream()
        .allMatch(
            symbol ->
                seeds
                    .domain()
                    .symbols()
                    .get(symbol)
                    .sort()
                    .same(twin.model().value(symbol), known.model().value(symbol)));
  }
}
