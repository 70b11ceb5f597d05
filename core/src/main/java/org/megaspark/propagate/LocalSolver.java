package org.megaspark.propagate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.megaspark.bounds.Ranges;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Model;
import org.megaspark.model.Valuation;
import org.megaspark.region.Interval;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.value.Value;
import org.megaspark.widen.Shuffle;

/**
 * Repairs a model around a change. It first makes the changes asked for, as far as they fit
 * together, and then gives each other variable the value nearest its old one that propagation has
 * left. Changes that keep causing conflicts are given up, so the old model is always a way out.
 */
public final class LocalSolver {
  /** Short, because a restart is when changes that do not fit are given up: a third each time. */
  private static final int CONFLICTS_PER_RESTART = 40;

  /** A cycle of bounds can narrow ranges one value at a time. This ends it; a round figure. */
  private static final int SETUP_STEPS_PER_SIZE = 2_000;

  /** One random change in so many is of a symbol's value, even where a disjunct could change. */
  private static final int VALUE_ODDS = 4;

  /** The others pick up to 3, 6 or 9 guards, since some of those picked hold already. */
  private static final int GUARD_PICKS = 3;

  /** Open ends lie at four times the largest numeral, which leaves room for a sum of a few. */
  private static final int WINDOW_SPARE_BITS = 2;

  private final Propagator propagator = new Propagator();
  private final Trail trail = propagator.trail();
  private final Network network;
  private final SplittableRandom random;
  private final int symbols;
  private final List<Integer> open = new ArrayList<>();
  private final List<Integer> guards = new ArrayList<>();
  private final LongList targets = new LongList();
  private final LongList changes = new LongList();
  private long stepsTaken;

  private LocalSolver(
      FormulaAnalysis analysis, Ranges ranges, Interval widths, SplittableRandom random) {
    this.random = random;
    symbols = analysis.formula().symbols().size();
    network = new Network(analysis, ranges, window(analysis).meet(widths), propagator);
    propagator.require(network.is(analysis.formula().root(), true));
    if (!propagator.settle(SETUP_STEPS_PER_SIZE * analysis.size())) {
      throw new ArithmeticException("the ranges do not settle");
    }
    IntStream.rangeClosed(1, symbols).filter(symbol -> !trail.isFixed(symbol)).forEach(open::add);
    network.meanings().keySet().stream()
        .filter(variable -> !trail.isFixed(variable))
        .forEach(guards::add);
    Shuffle.of(guards, random).forEach(propagator::offer);
    Shuffle.of(open, random).forEach(propagator::offer);
  }

  /** One for a formula with no tables or partial terms. Open ranges end within {@code widths}. */
  public static Optional<LocalSolver> of(
      FormulaAnalysis analysis, Ranges ranges, Interval widths, SplittableRandom random) {
    try {
      return Network.suits(analysis)
          ? Optional.of(new LocalSolver(analysis, ranges, widths, random))
          : Optional.empty();
    } catch (ArithmeticException unsuited) {
      return Optional.empty();
    }
  }

  /** The steps since the last call. A step is about one coefficient handled. */
  public long takeSteps() {
    long steps = propagator.steps() - stepsTaken;
    stepsTaken = propagator.steps();
    return steps;
  }

  /** How many symbols propagation alone does not fix. */
  public int openSymbols() {
    return open.size();
  }

  /** Starts from a model, with no changes. */
  public void startAt(Valuation valuation) {
    Model model = valuation.model();
    changes.truncate(0);
    open.forEach(variable -> aim(variable, model.scalar(variable - 1).longValue()));
    network
        .meanings()
        .forEach(
            (variable, meaning) -> {
              if (!trail.isFixed(variable)) {
                Term term = meaning.term();
                aim(
                    variable,
                    term.sort().isIntLike()
                        ? valuation.lowBits(term)
                        : valuation.is(term, meaning.value()) ? 1 : 0);
              }
            });
  }

  /** The values that propagation alone leaves an Int term. */
  public Interval range(Term term) {
    return network.range(term);
  }

  /** Asks that a scalar term lie in a range; a Bool is 0 or 1. Earlier changes come first. */
  public void change(Term term, Interval range) {
    try {
      if (term.sort().isBool()) {
        changes.add(network.is(term, range.low().signum() > 0));
      } else {
        int variable = network.variable(term);
        changes.add(Bound.atLeast(variable, clamped(range.low())));
        changes.add(Bound.atMost(variable, clamped(range.high())));
      }
    } catch (ArithmeticException tooWide) {
      // The term is out of reach, which only loses this change.
    }
  }

  /** Asks for a random change: mostly another disjunct, else another value of a symbol. */
  public void changeAny() {
    for (int tries = random.nextInt(VALUE_ODDS) * GUARD_PICKS;
        tries > 0 && !guards.isEmpty();
        tries--) {
      int guard = guards.get(random.nextInt(guards.size()));
      if (target(guard) == 0 && !trail.isFixed(guard)) {
        changes.add(Bound.atLeast(guard, 1));
        return;
      }
    }
    int variable = open.get(random.nextInt(open.size()));
    long value = random.nextLong(trail.least(2 * variable), trail.most(2 * variable) + 1);
    long old = target(variable);
    boolean up =
        old <= trail.least(2 * variable) || (value > old && old < trail.most(2 * variable));
    changes.add(up ? Bound.atLeast(variable, old + 1) : Bound.atMost(variable, old - 1));
    aim(variable, value);
    propagator.offer(open.get(random.nextInt(open.size())));
  }

  /** A candidate, unless the steps run out. What was learned stays for later calls. */
  public Optional<Model> solve(long steps) {
    long lastStep = propagator.steps() + steps;
    long restartAt = propagator.conflicts() + CONFLICTS_PER_RESTART;
    long conflicts = propagator.conflicts();
    int granted = 0;
    Optional<Model> found = Optional.empty();
    while (found.isEmpty() && propagator.settle(lastStep)) {
      granted = propagator.conflicts() == conflicts ? granted : 0;
      conflicts = propagator.conflicts();
      if (conflicts >= restartAt) {
        restartAt = conflicts + CONFLICTS_PER_RESTART;
        granted = 0;
        changes.truncate(changes.size() * 2 / 3);
        propagator.restart();
        continue;
      }
      while (granted < changes.size()
          && (trail.isTrue(changes.at(granted)) || trail.isFalse(changes.at(granted)))) {
        granted++;
      }
      if (granted < changes.size()) {
        trail.push(changes.at(granted), Trail.DECIDED);
      } else if (!decide()) {
        found = Optional.of(model());
      }
    }
    propagator.restart();
    propagator.settle(propagator.steps() + steps);
    return found;
  }

  private boolean decide() {
    int variable = propagator.undecided();
    if (variable >= 0) {
      long least = trail.least(2 * variable);
      long value = Math.max(least, Math.min(target(variable), trail.most(2 * variable)));
      trail.push(
          value > least ? Bound.atLeast(variable, value) : Bound.atMost(variable, value),
          Trail.DECIDED);
    }
    return variable >= 0;
  }

  private Model model() {
    return Model.of(
        IntStream.rangeClosed(1, symbols)
            .mapToObj(variable -> Value.of(trail.most(2 * variable)))
            .toList());
  }

  private long target(int variable) {
    return variable < targets.size() ? targets.at(variable) : 0;
  }

  private void aim(int variable, long value) {
    while (targets.size() <= variable) {
      targets.add(0);
    }
    targets.set(variable, value);
  }

  private static long clamped(BigInteger value) {
    return value.abs().bitLength() < Long.SIZE - 2
        ? value.longValue()
        : 2 * Bound.FAR * value.signum();
  }

  /**
   * A cycle of bounds narrows a range step by step, so open ends stay near the formula's numbers.
   */
  private static Interval window(FormulaAnalysis analysis) {
    BigInteger most =
        analysis.formula().terms().stream()
            .filter(term -> term.op() == Op.NUMERAL)
            .map(term -> term.numeral().abs())
            .reduce(BigInteger.valueOf(analysis.formula().symbols().size() + 1L), BigInteger::max)
            .shiftLeft(WINDOW_SPARE_BITS)
            .min(BigInteger.valueOf(Bound.FAR - 1));
    return new Interval(most.negate(), most);
  }
}
