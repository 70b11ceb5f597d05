package org.megaspark.ladder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.algebra.Expr;
import org.megaspark.circuit.Check;
import org.megaspark.circuit.Circuit;
import org.megaspark.circuit.CircuitBuilder;
import org.megaspark.circuit.Points;
import org.megaspark.diagram.Branching;
import org.megaspark.diagram.Counter;
import org.megaspark.diagram.Diagram;
import org.megaspark.simplify.Problem;
import org.megaspark.work.Allowance;

/**
 * Looks for a relaxation that makes {@link Rejection} pay. It starts from the constraints on one
 * variable, and then counts in those that reject the most, for as long as the diagram stays cheap.
 */
final class Relaxing {
  /** A rejection, and about how many additions each of its rows takes. */
  record Offer(Rejection rung, double cost) {}

  static final int TRIALS = 1024;

  /** Fewer passing trials say too little of the acceptance. */
  private static final int LEAST_PASSED = 4;

  /** A row that takes no more additions, and no more for each variable, is cheap enough. */
  private static final int CHEAP = 300;

  private static final int CHEAP_PER_VARIABLE = 40;

  /** So many constraints that the diagram cannot take end the search. */
  private static final int MOST_FAILURES = 3;

  private final Problem problem;
  private final Allowance allowance;
  private final SplittableRandom random;
  private final Counter counter;
  private final int trials;
  private final List<Expr> counted = new ArrayList<>();
  private final Set<Expr> refused = new HashSet<>();

  /** The constraints that are not counted, those that rejected the most trials first. */
  private List<Expr> judged = new ArrayList<>();

  private @Nullable Offer best;

  /** More trials find a rejection that keeps fewer of its draws. */
  Relaxing(Problem problem, int trials, SplittableRandom random, Allowance allowance) {
    this.trials = trials;
    this.problem = problem;
    this.random = random;
    this.allowance = allowance;
    counter = new Counter(problem, variable -> true, allowance);
    judged.addAll(problem.constraints());
  }

  /** The cheapest rejection that this much work finds. */
  Optional<Offer> best(long work) {
    allowance.attempt(work, this::improve);
    return Optional.ofNullable(best);
  }

  private boolean improve() {
    if (!tryCounting(
        judged.stream().filter(constraint -> constraint.variables().length == 1).toList())) {
      tryCounting(List.of());
    }
    while (refused.size() < MOST_FAILURES
        && (best == null
            || best.cost() > CHEAP + CHEAP_PER_VARIABLE * problem.variables().size())) {
      Optional<Expr> worst =
          judged.stream().filter(constraint -> !refused.contains(constraint)).findFirst();
      if (worst.isEmpty()) {
        break;
      } else if (!tryCounting(List.of(worst.get()))) {
        refused.add(worst.get());
      }
    }
    return true;
  }

  private boolean tryCounting(List<Expr> more) {
    List<Expr> all = Stream.concat(counted.stream(), more.stream()).toList();
    Optional<Diagram> diagram =
        Branching.suiting(new Problem(problem.variables(), all), allowance).stream()
            .findFirst()
            .flatMap(
                order -> allowance.attempt(allowance.left() / 3, () -> counter.count(all, order)));
    if (diagram.isPresent()) {
      counted.addAll(more);
      judged.removeAll(new HashSet<>(more));
      measure(diagram.get());
    }
    return diagram.isPresent();
  }

  private void measure(Diagram diagram) {
    CircuitBuilder builder = new CircuitBuilder(problem.indices(), allowance);
    int[] checks = judged.stream().mapToInt(builder::require).toArray();
    Circuit judge = builder.build();
    long cost = diagram.cost() + judge.cost();
    allowance.spend((cost + judge.registers()) * trials / 2);
    long[][] registers =
        judge.over(Points.drawn(diagram, trials, random.nextLong()).columns(), trials);
    long[] masks = new long[trials];
    judge.judge(registers, masks, trials);
    long passed = -Arrays.stream(masks).sum();
    if (passed >= LEAST_PASSED && (best == null || (double) cost * trials / passed < best.cost())) {
      best =
          new Offer(
              new Rejection(diagram, judge, (double) passed / trials),
              (double) cost * trials / passed);
    }
    Map<Expr, Long> passes = new HashMap<>();
    for (int i = 0; i < checks.length; i++) {
      Check check = judge.checks().get(checks[i]);
      Arrays.fill(masks, -1);
      check.apply(registers[check.register()], 0, masks, trials);
      passes.put(judged.get(i), -Arrays.stream(masks).sum());
    }
    judged.sort(Comparator.comparing(constraint -> passes.getOrDefault(constraint, 0L)));
  }
}
