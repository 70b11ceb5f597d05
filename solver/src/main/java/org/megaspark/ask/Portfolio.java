package org.megaspark.ask;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.megaspark.bounds.Ranges;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.seed.Answer;
import org.megaspark.seed.Answer.Undecided;
import org.megaspark.seed.Wish;
import org.megaspark.term.Formula;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;
import org.megaspark.work.Meter;
import org.megaspark.work.Prices;
import org.megaspark.z3.Engine;
import org.megaspark.z3.Session;

/**
 * The engines of one formula, and what each has cost so far. A question goes to the engine with the
 * least work for each answer; the others get a small share, in case they have become better.
 *
 * <p>Ranges slow Z3 down, so a symbol's range is asserted only after a model has broken it.
 */
public final class Portfolio implements AutoCloseable {
  /** For {@link #insist}: no limit but the clock, with room to add the work so far. */
  public static final long FOREVER = Long.MAX_VALUE / 2;

  /** Some thirty milliseconds, so that an engine that does not suit is soon passed over. */
  private static final long FIRST_BUDGET = 30_000;

  /** At this rate all the rounds that failed cost half of the last one. */
  private static final int BUDGET_GROWTH = 3;

  /** Each other engine gets up to one part in so many of the best one's work: a loss of some 6%. */
  private static final int TRIAL_SHARE = 16;

  /** Where the older simplex applies it mostly wins, so it gets about two rounds' head start. */
  private static final int HEAD_START = 8;

  /** MAX-SMT makes many checks in one call, so it gets the budget of a few. */
  private static final int MAX_SMT_BUDGETS = 4;

  private final List<PortfolioMember> members = new ArrayList<>();
  private final BitSet bounded = new BitSet();
  private final Ranges ranges;
  private final Effort effort;
  private final SplittableRandom random;
  private final String name;
  private final Meter maxSmt;
  private Seeds seeds;
  private CallBudget budget = CallBudget.LEAST;

  /** The counters of an engine are named {@code name/engine}. */
  public Portfolio(
      String name,
      List<Engine> engines,
      Seeds seeds,
      Ranges ranges,
      Effort effort,
      SplittableRandom random) {
    this.seeds = seeds;
    this.ranges = ranges;
    this.effort = effort;
    this.random = random;
    this.name = name;
    maxSmt = new Meter(name + "/max-smt", effort);
    for (Engine engine : engines) {
      Session session = new Session(seeds.domain(), ranges, engine, effort, random);
      members.add(new PortfolioMember(name, engine, session, effort));
    }
  }

  /** One look, with engines of its own, for a model of a formula within these widths. */
  public static Answer once(
      Formula formula, Widths widths, long mostWork, Effort effort, SplittableRandom random) {
    FormulaAnalysis analysis = new FormulaAnalysis(formula);
    Ranges ranges = new Ranges(analysis);
    Domain domain = Domain.unprojected(analysis, widths);
    try (Portfolio portfolio =
        new Portfolio(
            "z3", Engine.suiting(domain, ranges), new Seeds(domain), ranges, effort, random)) {
      return portfolio.withinWidths(() -> portfolio.insist(List.of(), mostWork));
    }
  }

  /** Fresh sessions of those of its engines that can block, the best so far first. */
  public Portfolio sibling(String other) {
    List<Engine> engines =
        ranked().stream()
            .map(PortfolioMember::engine)
            .filter(engine -> engine.blocks(seeds.domain().analysis()))
            .toList();
    Portfolio sibling = new Portfolio(other, engines, seeds, ranges, effort, random);
    sibling.members.get(0).favour();
    sibling.budget = budget;
    return sibling;
  }

  List<Engine> engines() {
    return members.stream().map(PortfolioMember::engine).toList();
  }

  /** Takes the session of a portfolio of one engine, before anything is required or blocked. */
  void adopt(Portfolio soloist) {
    PortfolioMember winner = soloist.members.get(0);
    members.stream()
        .filter(member -> member.engine() == winner.engine())
        .forEach(member -> member.session().close());
    members.removeIf(member -> member.engine() == winner.engine());
    members.add(0, new PortfolioMember(name, winner.engine(), winner.session(), effort));
    members.get(0).favour();
    budget = new CallBudget(Math.max(budget.work(), winner.work() / 2));
  }

  /** One try of its first engine at the formula alone. A model may pass the widths. */
  Answer attempt(long work) {
    return call(members.get(0), session -> session.solve(List.of(), work));
  }

  /** Adopts other widths, before any range has been asserted. */
  public void use(Seeds wider) {
    seeds = wider;
  }

  public List<Counters> counters() {
    return Stream.concat(
            members.stream().map(PortfolioMember::counters), Stream.of(maxSmt.counters()))
        .toList();
  }

  void block(Region region) {
    members.forEach(member -> member.session().block(region));
  }

  /**
   * Tries every engine under growing budgets, until the work or the time is spent, or each engine
   * gives up with no limit in its way. A model may pass the widths.
   */
  public Answer insist(List<Wish> wishes, long mostWork) {
    long end = effort.work() + mostWork;
    for (long each = FIRST_BUDGET;
        effort.work() < end && !effort.isOver();
        each = Math.min(BUDGET_GROWTH * each, Effort.MOST_BUDGET)) {
      List<Undecided> failures = new ArrayList<>();
      for (PortfolioMember member : members) {
        long round = member.engine() == Engine.SIMPLEX ? HEAD_START * each : each;
        long before = effort.work();
        Answer answer = call(member, session -> session.solve(wishes, round));
        if (!(answer instanceof Undecided undecided)) {
          if (seeds.domain().analysis().hasVectors()) {
            // Bit-vectors become clauses, among which no later question is much easier than the
            // first.
            budget = budget.after(answer, effort.work() - before, effort.work());
          }
          return answer;
        }
        failures.add(undecided);
      }
      if (each == Effort.MOST_BUDGET && !failures.contains(Undecided.OUT_OF_BUDGET)) {
        return Collections.min(failures, Comparator.comparing(Undecided::cause));
      }
    }
    return Undecided.OUT_OF_BUDGET;
  }

  /**
   * One try, under a budget that follows what answers have cost. A model is an admitted seed. Only
   * a refutation with an empty core is a proof.
   */
  Answer ask(List<Wish> wishes) {
    return withinWidths(
        () -> {
          PortfolioMember member = next();
          long before = effort.work();
          Answer answer = call(member, session -> session.solve(wishes, budget.work()));
          long spent = effort.work() - before;
          budget = budget.after(answer, spent, effort.work());
          return answer;
        });
  }

  /** A model that grants as many wishes as MAX-SMT can find within a small budget. */
  Answer maximize(List<Wish> wishes) {
    long work = MAX_SMT_BUDGETS * budget.work();
    Session best = ranked().get(0).session();
    return withinWidths(() -> maxSmt.turn(() -> checked(best.maximize(wishes, work))));
  }

  /** Repeats a question until its answer is no model past the widths. */
  public Answer withinWidths(Supplier<Answer> question) {
    while (true) {
      Answer answer = question.get();
      Set<Integer> broken =
          answer instanceof Answer.Found found ? seeds.tooWide(found.seed()).keySet() : Set.of();
      if (broken.isEmpty()) {
        return answer;
      } else if (!bound(broken)) {
        return new Undecided(Answer.Cause.FAULT, "a model broke a range that was asserted");
      }
    }
  }

  /** Keeps these symbols within their widths from now on. False if they all were already. */
  boolean bound(Set<Integer> symbols) {
    List<Integer> fresh = symbols.stream().filter(symbol -> !bounded.get(symbol)).toList();
    for (int symbol : fresh) {
      bounded.set(symbol);
      Wish width = new Wish.Width(symbol, seeds.domain().widths().of(symbol));
      members.forEach(member -> member.session().require(width));
    }
    return !fresh.isEmpty();
  }

  /** Whether an engine has passed over a model with irrational values. */
  public boolean metIrrationals() {
    return members.stream().anyMatch(member -> member.session().metIrrationals());
  }

  /** The symbols that some model has taken past their widths. */
  public List<Integer> bounded() {
    return bounded.stream().boxed().toList();
  }

  private Answer call(PortfolioMember member, Function<Session, Answer> question) {
    return member.call(session -> checked(question.apply(session)));
  }

  /** No model is trusted until the exact evaluator agrees. */
  private Answer checked(Answer answer) {
    if (!(answer instanceof Answer.Found found)) {
      return answer;
    }
    effort.add(Prices.of(seeds.domain().analysis()).pass());
    return seeds
        .model(found.seed())
        .<Answer>map(seed -> new Answer.Found(seed, found.seed()))
        .orElse(new Undecided(Answer.Cause.FAULT, "a model did not satisfy the formula"));
  }

  private PortfolioMember next() {
    List<PortfolioMember> ranked = ranked();
    PortfolioMember best = ranked.get(0);
    return ranked.stream()
        .skip(1)
        .filter(member -> (member.work() + budget.work()) * TRIAL_SHARE < best.work())
        .findFirst()
        .orElse(best);
  }

  private List<PortfolioMember> ranked() {
    return members.stream().sorted(Comparator.comparingDouble(PortfolioMember::cost)).toList();
  }

  @Override
  public void close() {
    members.forEach(member -> member.session().close());
  }
}
