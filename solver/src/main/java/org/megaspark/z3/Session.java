package org.megaspark.z3;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.bounds.Ranges;
import org.megaspark.region.Region;
import org.megaspark.seed.Answer;
import org.megaspark.seed.Answer.Undecided;
import org.megaspark.seed.Wish;
import org.megaspark.term.Sort;
import org.megaspark.widen.Domain;
import org.megaspark.work.Effort;

/**
 * One engine at work on one formula. Its context is opened on first use, and again after an
 * interrupt or an error, with all that was required of the old one. While a check that was left
 * behind still runs, it starts no other.
 */
public final class Session implements AutoCloseable {
  /** Every term of a context lives as long as it does, so a context is retired at some size. */
  private static final long MOST_CONDITIONS = 400_000;

  // Rough prices of what Z3 does not count: opening a context, starting a check, and each term or
  // value that crosses into native code.
  private static final int WORK_PER_CONTEXT = 5_000;
  private static final int WORK_PER_CHECK = 100;
  private static final long WORK_PER_TERM = 2;
  private static final long WORK_PER_VALUE_READ = 2;
  private static final long WORK_PER_SYMBOL_BLOCKED = 10;

  /** Z3 takes its random seed as an unsigned 32-bit number, so any positive {@code int} will do. */
  private static final int RANDOM_SEEDS = 1 << 30;

  private final Domain domain;
  private final Ranges ranges;
  private final Engine engine;
  private final Effort effort;
  private final Watchdog watchdog;
  private final SplittableRandom random;
  private final List<Wish> required = new ArrayList<>();
  private final List<Region> blocked = new ArrayList<>();
  private @Nullable Live live;
  private @Nullable Z3 last;
  private boolean metIrrationals;

  public Session(
      Domain domain, Ranges ranges, Engine engine, Effort effort, SplittableRandom random) {
    this.domain = domain;
    this.ranges = ranges;
    this.engine = engine;
    this.effort = effort;
    this.random = random;
    watchdog = new Watchdog(effort);
  }

  /** Grants a wish in every later model. */
  public void require(Wish wish) {
    required.add(wish);
  }

  /** Keeps every later model out of a region. */
  public void block(Region region) {
    blocked.add(region);
  }

  /**
   * Whether it has passed over a model with irrational values. Refutations are then only of the
   * rational ones.
   */
  public boolean metIrrationals() {
    return metIrrationals;
  }

  /** Looks for a rational model that grants the wishes, within a budget of work. */
  public Answer solve(List<Wish> wishes, long budget) {
    return attempt(budget, open -> open.solve(wishes, budget));
  }

  /** Looks by MAX-SMT for a model that grants as many of the wishes as any does. */
  public Answer maximize(List<Wish> wishes, long budget) {
    return attempt(budget, open -> open.maximize(wishes, budget));
  }

  private Answer attempt(long budget, Function<Live, Answer> call) {
    if (effort.isOver() || (last != null && !watchdog.outwait(last, budget))) {
      return Undecided.OUT_OF_BUDGET;
    }
    Live open = live == null ? new Live() : live;
    live = open;
    last = open.z3;
    Undecided undecided = Undecided.OUT_OF_BUDGET;
    try {
      open.catchUp();
      Answer answer = open.blockedSoFar < blocked.size() ? undecided : call.apply(open);
      if (!open.z3.wasInterrupted()) {
        if (open.conditions.size() > MOST_CONDITIONS) {
          close();
        }
        return answer;
      }
    } catch (Z3Exception e) {
      effort.add(domain.analysis().size());
      undecided = Undecided.unlessLimit(Answer.Cause.FAULT, String.valueOf(e.getMessage()));
    }
    close();
    return undecided;
  }

  @Override
  public void close() {
    if (live != null) {
      live.z3.close();
      live = null;
    }
  }

  private final class Live {
    final Z3 z3 = new Z3(random.nextInt(RANDOM_SEEDS));
    final Map<Wish, Long> conditions = new HashMap<>();
    private final long context = z3.context();
    private final Encoding encoding = engine.encoding(z3, domain, ranges);
    private final List<Long> assertions = new ArrayList<>(encoding.assertions());
    private final long solver = engine.newSolver(z3);
    private final double workPerUnit = engine.workPerUnit(domain.analysis());
    private final long[] reals = domain.analysis().isNonlinear() ? encoding.reals() : new long[0];
    private int requiredSoFar;
    private int blockedSoFar;
    private int asserted;
    private long used;

    Live() {
      effort.add(WORK_PER_CONTEXT + WORK_PER_TERM * domain.analysis().size());
    }

    void catchUp() {
      while (requiredSoFar < required.size()) {
        assertions.add(encoding.condition(required.get(requiredSoFar++)));
      }
      while (blockedSoFar < blocked.size() && !effort.isOver()) {
        assertions.add(encoding.outside(blocked.get(blockedSoFar++)));
        effort.add(WORK_PER_SYMBOL_BLOCKED * domain.symbols().size());
      }
    }

    Answer solve(List<Wish> wishes, long budget) {
      if (reals.length == 0) {
        return check(wishes, List.of(), budget, this::found);
      }
      return new Irrationals(
              z3,
              reals,
              (pins, found) -> check(wishes, pins, budget, model -> holding(model, found)),
              this::found)
          .solve(
              ruledOut -> {
                metIrrationals = true;
                assertions.add(ruledOut);
              });
    }

    private Answer check(
        List<Wish> wishes, List<Long> pins, long budget, LongFunction<Answer> found) {
      while (!engine.startsAfresh() && asserted < assertions.size()) {
        Native.solverAssert(context, solver, assertions.get(asserted++));
      }
      long[] literals =
          LongStream.concat(
                  wishes.stream().mapToLong(this::condition),
                  pins.stream().mapToLong(Long::longValue))
              .toArray();
      if (engine.startsAfresh()) {
        Native.solverReset(context, solver);
        assertions.forEach(assertion -> Native.solverAssert(context, solver, assertion));
        Arrays.stream(literals).forEach(literal -> Native.solverAssert(context, solver, literal));
      }
      boolean assumes = !engine.startsAfresh() && literals.length > 0;
      int status =
          watchdog.check(
              z3,
              budget,
              workPerUnit,
              () ->
                  assumes
                      ? Native.solverCheckAssumptions(context, solver, literals.length, literals)
                      : Native.solverCheck(context, solver));
      if (z3.wasInterrupted()) {
        return interrupted(budget);
      }
      charge(Native.solverGetStatistics(context, solver), literals.length);

      if (status == Z3.UNSATISFIABLE) {
        Set<Long> core = assumes ? z3.core(solver) : Set.of();
        return new Answer.Refuted(
            IntStream.range(0, wishes.size())
                .filter(i -> !assumes || core.contains(literals[i]))
                .mapToObj(wishes::get)
                .toList(),
            metIrrationals);
      }
      return status == Z3.SATISFIABLE
          ? found.apply(Native.solverGetModel(context, solver))
          : Undecided.unlessLimit(
              Answer.Cause.INCOMPLETE, Native.solverGetReasonUnknown(context, solver));
    }

    /** When the budget runs out, the best model so far may or may not be one: callers check. */
    Answer maximize(List<Wish> wishes, long budget) {
      long optimizer = Native.mkOptimize(context);
      Native.optimizeIncRef(context, optimizer);
      try {
        Native.optimizeSetParams(context, optimizer, z3.parameters(Map.of()));
        assertions.forEach(assertion -> Native.optimizeAssert(context, optimizer, assertion));
        long group = Native.mkStringSymbol(context, "near");
        wishes.forEach(
            wish ->
                Native.optimizeAssertSoft(
                    context, optimizer, encoding.condition(wish), "1", group));
        int status =
            watchdog.check(
                z3,
                budget,
                workPerUnit,
                () -> Native.optimizeCheck(context, optimizer, 0, new long[0]));
        if (z3.wasInterrupted()) {
          return interrupted(budget);
        }
        charge(Native.optimizeGetStatistics(context, optimizer), wishes.size());
        return status == Z3.UNSATISFIABLE
            ? new Answer.Refuted(List.of())
            : found(Native.optimizeGetModel(context, optimizer));
      } finally {
        if (!z3.isBusy()) {
          Native.optimizeDecRef(context, optimizer);
        }
      }
    }

    private long condition(Wish wish) {
      return conditions.computeIfAbsent(wish, this::assumable);
    }

    /** The SAT core assumes only literals, so there a fresh one implies the condition. */
    private long assumable(Wish wish) {
      long condition = encoding.condition(wish);
      if (!engine.isSat()) {
        return condition;
      }
      long name = z3.constant(z3.sort(Sort.BOOL));
      Native.solverAssert(context, solver, z3.or(z3.not(name), condition));
      return name;
    }

    private Answer found(long model) {
      effort.add(WORK_PER_VALUE_READ * domain.symbols().size());
      return holding(model, held -> new Answer.Found(encoding.read(held)));
    }

    private Answer holding(long model, LongFunction<Answer> use) {
      Native.modelIncRef(context, model);
      try {
        return use.apply(model);
      } finally {
        Native.modelDecRef(context, model);
      }
    }

    private Answer interrupted(long budget) {
      effort.add(Watchdog.GRACE + budget);
      return Undecided.OUT_OF_BUDGET;
    }

    private void charge(long statistics, int wishes) {
      long before = used;
      used = Math.max(used, z3.used(statistics));
      effort.add(WORK_PER_CHECK + wishes + (long) (workPerUnit * (used - before)));
    }
  }
}
