package org.megaspark.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.megaspark.region.Region;
import org.megaspark.seed.Wish;
import org.megaspark.z3.Answer;
import org.megaspark.z3.Answer.Undecided;
import org.megaspark.z3.Effort;
import org.megaspark.z3.Engine;
import org.megaspark.z3.Session;

/**
 * The engines of one formula, and what each has cost so far. A question goes to the engine with the
 * least work for each answer; the others get a small share, in case they have become better.
 *
 * <p>Ranges slow Z3 down, so a symbol's range is asserted only after a model has broken it.
 */
final class Portfolio implements AutoCloseable {
  private static final long FIRST_BUDGET = 30_000;
  private static final long LEAST_BUDGET = 10_000;

  /** One try stays under this, or under a quarter of a long search, so that others get turns. */
  private static final long USUAL_MOST_BUDGET = 200_000_000;

  private static final int TRIAL_SHARE = 16;

  /** Where the older simplex applies, it mostly wins. */
  private static final int HEAD_START = 8;

  private static final class Member {
    final Engine engine;
    final Session session;
    long work;
    long answers;

    Member(Engine engine, Session session) {
      this.engine = engine;
      this.session = session;
    }

    double cost() {
      return (work + LEAST_BUDGET) / (answers + 0.1);
    }
  }

  private final List<Member> members = new ArrayList<>();
  private final BitSet bounded = new BitSet();
  private Bench bench;
  private long budget = LEAST_BUDGET;

  Portfolio(Bench bench) {
    this(
        bench,
        bench.uses(Technique.PORTFOLIO)
            ? Engine.suiting(bench.domain(), bench.ranges())
            : List.of(Engine.CORE));
  }

  private Portfolio(Bench bench, List<Engine> engines) {
    this.bench = bench;
    engines.forEach(
        engine ->
            members.add(
                new Member(
                    engine,
                    new Session(
                        bench.domain(), bench.ranges(), engine, bench.effort(), bench.random()))));
  }

  /** Fresh sessions of the same engines, the best so far first. */
  Portfolio sibling() {
    Portfolio sibling =
        new Portfolio(bench, ranked().stream().map(member -> member.engine).toList());
    sibling.members.get(0).answers = 1;
    sibling.budget = budget;
    return sibling;
  }

  /** Adopts the widths of another bench, before any range has been asserted. */
  void use(Bench wider) {
    bench = wider;
  }

  void block(Region region) {
    members.forEach(member -> member.session.block(region));
  }

  /**
   * Tries every engine under growing budgets, until the work or the time is spent, or each engine
   * gives up with no limit in its way. A model may pass the widths.
   */
  Answer insist(List<Wish> wishes, long mostWork) {
    long end = bench.effort().work() + mostWork;
    for (long each = FIRST_BUDGET;
        bench.effort().work() < end && !bench.effort().isOver();
        each = Math.min(3 * each, Effort.MOST_BUDGET)) {
      List<Undecided> failures = new ArrayList<>();
      for (Member member : members) {
        long round = member.engine == Engine.SIMPLEX ? HEAD_START * each : each;
        Answer answer = call(member, session -> session.solve(wishes, round));
        if (!(answer instanceof Undecided undecided)) {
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
          Member member = next();
          long before = bench.effort().work();
          Answer answer = call(member, session -> session.solve(wishes, budget));
          long spent = bench.effort().work() - before;
          budget =
              answer instanceof Undecided
                  ? budget + budget / 4
                  : Math.max(budget - budget / 16, 2 * spent);
          long most = Math.max(USUAL_MOST_BUDGET, bench.effort().work() / 4);
          budget = Math.max(LEAST_BUDGET, Math.min(budget, most));
          return answer;
        });
  }

  /** A model that grants as many wishes as MAX-SMT can find within a small budget. */
  Answer maximize(List<Wish> wishes) {
    return withinWidths(() -> checked(ranked().get(0).session.maximize(wishes, 4 * budget)));
  }

  /** Repeats a question until its answer is no model past the widths. */
  Answer withinWidths(Supplier<Answer> question) {
    while (true) {
      Answer answer = question.get();
      Set<Integer> broken =
          answer instanceof Answer.Found found
              ? bench.seeds().tooWide(found.seed()).keySet()
              : Set.of();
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
      Wish width = new Wish.Width(symbol, bench.domain().widths().of(symbol));
      members.forEach(member -> member.session.require(width));
    }
    return !fresh.isEmpty();
  }

  /** The symbols that some model has taken past their widths. */
  List<Integer> bounded() {
    return bounded.stream().boxed().toList();
  }

  private Answer call(Member member, Function<Session, Answer> question) {
    long before = bench.effort().work();
    Answer answer = checked(question.apply(member.session));
    member.work += bench.effort().work() - before;
    member.answers += answer instanceof Undecided ? 0 : 1;
    return answer;
  }

  /** No model is trusted until the exact evaluator agrees. */
  private Answer checked(Answer answer) {
    if (!(answer instanceof Answer.Found found)) {
      return answer;
    }
    bench.effort().add(bench.pass());
    return bench
        .seeds()
        .model(found.seed())
        .<Answer>map(seed -> new Answer.Found(seed, found.seed()))
        .orElse(new Undecided(Answer.Cause.FAULT, "a model did not satisfy the formula"));
  }

  private Member next() {
    List<Member> ranked = ranked();
    Member best = ranked.get(0);
    return ranked.stream()
        .skip(1)
        .filter(member -> (member.work + budget) * TRIAL_SHARE < best.work)
        .findFirst()
        .orElse(best);
  }

  private List<Member> ranked() {
    return members.stream().sorted(Comparator.comparingDouble(Member::cost)).toList();
  }

  @Override
  public void close() {
    members.forEach(member -> member.session.close());
  }
}
