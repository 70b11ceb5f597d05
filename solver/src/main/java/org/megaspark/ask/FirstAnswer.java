package org.megaspark.ask;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.bounds.Ranges;
import org.megaspark.explore.CheckedPropagation;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Seed;
import org.megaspark.seed.Answer;
import org.megaspark.seed.Answer.Undecided;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.Technique;
import org.megaspark.task.Helpers;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Counters;
import org.megaspark.work.Crew;
import org.megaspark.work.Effort;
import org.megaspark.z3.Engine;

/**
 * Decides a formula that is hard: Z3 in several settings and our own propagation run a {@link
 * Race}. No setting wins on all formulas, and the right one can be ten times quicker.
 */
public final class FirstAnswer {
  /** The first budget of propagation, and of an engine of weight 1: some fifty milliseconds. */
  private static final long FIRST_BUDGET = 50_000;

  /** Propagation does not read the clock, so it runs in stretches of this much work. */
  private static final long STRETCH = FIRST_BUDGET;

  /** Each runner holds a copy of the formula, so a larger one gets only its usual engines. */
  private static final long MOST_SIZE = 500_000;

  /** The winner solves the formula so many more times, if once took no more work than this. */
  private static final int RESTARTS = 4;

  private static final long MOST_RESTARTED_WORK = 1_500_000;

  /** They end at this share of the time limit, and each gets so many times the winner's work. */
  private static final double RESTARTING_SHARE = 0.4;

  private static final int RESTART_BUDGETS = 2;

  private final Portfolio portfolio;
  private final Domain domain;
  private final Ranges ranges;
  private final Set<Technique> techniques;
  private final Effort effort;
  private final SplittableRandom random;
  private final List<Counters> counters = new ArrayList<>();
  private @Nullable Engine winner;
  private long winnersWork;
  private boolean metIrrationals;

  public FirstAnswer(
      Portfolio portfolio,
      Domain domain,
      Ranges ranges,
      Set<Technique> techniques,
      Effort effort,
      SplittableRandom random) {
    this.portfolio = portfolio;
    this.domain = domain;
    this.ranges = ranges;
    this.techniques = techniques;
    this.effort = effort;
    this.random = random;
  }

  /**
   * A model, which may pass the widths, or a refutation. The engine that wins joins the portfolio.
   */
  public Answer find(Helpers helpers) {
    boolean isSmall = domain.analysis().size() <= MOST_SIZE;
    List<Engine> engines =
        isSmall && techniques.contains(Technique.PORTFOLIO)
            ? Engine.racing(portfolio.engines(), domain.analysis())
            : portfolio.engines();
    List<Portfolio> soloists = new ArrayList<>();
    List<Race.Runner> runners = new ArrayList<>();
    for (Engine engine : engines) {
      Effort own = effort.fork(1);
      Portfolio soloist = soloist(engine, own, random.split());
      soloists.add(soloist);
      runners.add(
          new Race.Runner(
              engine.weight(portfolio.engines().get(0)) * FIRST_BUDGET, own, soloist::attempt));
    }
    if (isSmall && techniques.contains(Technique.PROPAGATION)) {
      runners.add(propagation());
    }
    try {
      Race.Result result = Race.run(runners, effort, helpers::cores);
      soloists.forEach(soloist -> counters.addAll(soloist.counters()));
      metIrrationals = soloists.stream().anyMatch(Portfolio::metIrrationals);
      if (result.winner() >= 0 && result.winner() < soloists.size()) {
        winner = engines.get(result.winner());
        winnersWork = runners.get(result.winner()).effort().work();
        effort.takeOver(runners.get(result.winner()).effort());
        portfolio.adopt(soloists.remove(result.winner()));
      }
      return result.answer();
    } finally {
      soloists.forEach(Portfolio::close);
    }
  }

  /** Whether an engine of the race has passed over a model with irrational values. */
  public boolean metIrrationals() {
    return metIrrationals;
  }

  /** Whether an engine has won, and so soon that it may run again. */
  public boolean mayRestart() {
    return winner != null && winnersWork <= MOST_RESTARTED_WORK;
  }

  /**
   * More models, from the engine that won, started anew with other random seeds. What is hard to
   * solve is often hard to cross by small changes, and these lie far apart. They may pass the
   * widths.
   */
  public List<Seed> restarts(Helpers helpers) {
    Engine engine = requireNonNull(winner);
    List<Effort> efforts =
        Stream.generate(() -> effort.fork(RESTARTING_SHARE)).limit(RESTARTS).toList();
    List<Supplier<Answer>> jobs = new ArrayList<>();
    for (Effort own : efforts) {
      SplittableRandom ownRandom = random.split();
      jobs.add(
          () -> {
            try (Portfolio soloist = soloist(engine, own, ownRandom)) {
              return soloist.attempt(RESTART_BUDGETS * winnersWork);
            }
          });
    }
    List<Seed> found =
        Crew.runAll("restart", helpers.cores(), jobs).stream()
            .flatMap(
                answer ->
                    answer instanceof Answer.Found model ? Stream.of(model.seed()) : Stream.empty())
            .toList();
    long work = efforts.stream().mapToLong(Effort::work).sum();
    effort.add(work);
    effort.addSolverCalls(efforts.stream().mapToLong(Effort::solverCalls).sum());
    counters.add(
        Counters.of("first/restarts")
            .with("turns", RESTARTS)
            .with("work", work)
            .with("seeds", found.size()));
    return found;
  }

  /** What each engine did in the race. That depends on the cores, but for the winner. */
  public List<Counters> counters() {
    return counters;
  }

  private Portfolio soloist(Engine engine, Effort own, SplittableRandom ownRandom) {
    return new Portfolio("first/z3", List.of(engine), ownSeeds(), ranges, own, ownRandom);
  }

  /** An analysis serves one thread at a time. */
  private Seeds ownSeeds() {
    return new Seeds(
        new Domain(
            new FormulaAnalysis(domain.analysis().formula()), domain.widths(), domain.compared()));
  }

  /** It proves nothing, so where it has no way left it retires. */
  private Race.Runner propagation() {
    Effort own = effort.fork(1);
    Optional<CheckedPropagation> solver =
        CheckedPropagation.of(
            new SeedChecker(ownSeeds(), own), ranges, Long.SIZE, own, random.split());
    return new Race.Runner(
        FIRST_BUDGET,
        own,
        budget -> {
          long end = own.work() + budget;
          while (solver.isPresent() && own.work() < end && !own.isOver()) {
            long before = own.work();
            Optional<Seed> seed = solver.get().solve(STRETCH);
            if (seed.isPresent()) {
              return new Answer.Found(seed.get());
            } else if (own.work() - before < STRETCH) {
              break;
            }
          }
          return own.work() < end && !own.isOver() ? Race.RETIRED : Undecided.OUT_OF_BUDGET;
        });
  }
}
