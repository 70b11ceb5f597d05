package org.megaspark.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.megaspark.algebra.Algebra;
import org.megaspark.algebra.Expr;
import org.megaspark.circuit.Points;
import org.megaspark.random.Dice;
import org.megaspark.random.SplitMix;
import org.megaspark.rung.Rung;
import org.megaspark.simplify.Problem;
import org.megaspark.work.Allowance;
import org.megaspark.work.OutOfReach;

/**
 * Prepares {@link Chains}: starts them, runs them in, and keeps the moves that work. Chains that
 * hardly move are {@link OutOfReach}, since boxes and the solver then give more.
 */
public final class ChainBuilder {
  /** How good the chains must be. */
  public enum Purpose {
    /** They give most rows of a component. */
    BULK,
    /** The same, where evenness counts for more than speed. */
    UNIFORM,
    /** They give the few rows of a rare condition, where any is of use. */
    AIM
  }

  /** Fewer cannot tune a step from the whole range down to one. */
  private static final int LEAST_SWEEPS = 12;

  /** Splitting leaves the chains nearly even, and seeds do not. Round figures. */
  private static final int SWEEPS_AFTER_SPLITTING = 40;

  private static final int SWEEPS_FROM_SEEDS = 400;

  /** Splitting has a level for about every bit by which the solutions are rare. A round figure. */
  private static final int USUAL_LEVELS = 60;

  private static final int MOST_PARTING_SWEEPS = 4;

  /**
   * For uniform rows the chains run so many times as long: before the first row, and between rows.
   */
  private static final int UNIFORM_FACTOR = 4;

  /** A move that changes fewer of the chains is dropped, unless a variable has no better one. */
  private static final double LEAST_RATE = 0.02;

  /** A variable that moves in fewer of the chains in a sweep counts as frozen. */
  private static final double FROZEN = 0.002;

  /** In additions: from under a microsecond a row, to some microseconds. */
  private static final RowBudget BUDGET = new RowBudget(1200, 8000, 40);

  /** More starts weigh islands better, and cost more to run in. Round figures. */
  private static final int ROWS_PER_START = 4;

  private static final int LEAST_STARTS = 64;
  private static final int MOST_STARTS = SplitMix.MOST_AT_ONCE;

  /** An aim's budget pays for few starts, and loops so short are slow. So its chains share them. */
  private static final int AIM_LANES = 128;

  /** With fewer rows, more chains would take longer to start than they save. */
  private static final int LEAST_SHARING_ROWS = 16 * AIM_LANES;

  /** So many chains then take up to 1 MB. */
  private static final int MOST_SHARING_REGISTERS = 512;

  private final Problem problem;
  private final Purpose purpose;
  private final Algebra algebra;
  private final Map<Expr, Expr> leads;
  private final Space space;
  private final Tuner tuner;
  private final boolean sharesStarts;
  private final Allowance allowance;
  private final Dice dice = new Dice();

  /** {@code rows} is about how many the chains will give. */
  public ChainBuilder(
      Problem problem, long rows, Purpose purpose, SplittableRandom random, Algebra algebra) {
    if (problem.variables().isEmpty()) {
      throw new OutOfReach("nothing can move");
    }
    this.purpose = purpose;
    this.problem = problem;
    allowance = algebra.allowance();
    this.algebra = algebra;
    leads = Followers.of(problem, algebra);
    space = Space.of(problem, leads, allowance);
    dice.restart(random.nextLong());
    sharesStarts =
        purpose == Purpose.AIM
            && rows >= LEAST_SHARING_ROWS
            && space.circuit().registers() <= MOST_SHARING_REGISTERS;
    long lanes = Math.max(LEAST_STARTS, Math.min(MOST_STARTS, rows / ROWS_PER_START));
    tuner =
        new Tuner(space, Moves.of(problem, leads, random, allowance), (int) lanes, dice, allowance);
  }

  /** The seeds are over the problem's variables. Those that are no solutions are passed over. */
  public Chains build(Points seeds) {
    long end = allowance.work() + allowance.left() * 2 / 3;
    Optional<Double> share =
        allowance
            .attempt(end - allowance.work(), () -> split(space, tuner))
            .or(() -> allowance.attempt(end - allowance.work(), this::splitByDistances));
    Points valid = seeds.at(space.solutions(seeds));
    if (share.isEmpty()) {
      startAt(valid);
    }
    run(LEAST_SWEEPS);
    if (purpose != Purpose.AIM) {
      run(LEAST_SWEEPS);
      if (isTight(tuner.population.states().then(valid), mobility())) {
        throw new OutOfReach("the chains hardly move");
      }
      run(factor() * (share.isPresent() ? SWEEPS_AFTER_SPLITTING : SWEEPS_FROM_SEEDS));
    }
    Points states = tuner.population.states();
    double[] mobility = mobility();
    double bits =
        Math.min(
            states.apparentBits(),
            share.map(part -> part + problem.boxBits()).orElse(movingBits(mobility)));
    return kept(states, mobility, bits);
  }

  /**
   * A quicker form of the chains that it has built, or else those. Uniform rows may leave out no
   * solution, however near a wall.
   */
  public Rung quickest(Chains built) {
    if (purpose == Purpose.UNIFORM) {
      return built;
    }
    return Coarsening.of(problem, tuner, built.bits())
        .map(Rung.class::cast)
        .orElseGet(() -> sharesStarts ? built.withAtLeast(AIM_LANES) : built);
  }

  private int factor() {
    return purpose == Purpose.UNIFORM ? UNIFORM_FACTOR : 1;
  }

  /** So many sweeps, or those that half of the work which is left pays for. */
  private void run(int sweeps) {
    for (long left = Math.min(sweeps, allowance.left() / 2 / tuner.sweepWork()); left > 0; left--) {
      tuner.sweep();
    }
  }

  private double split(Space levels, Tuner chains) {
    long parting =
        Math.max(
            1,
            Math.min(MOST_PARTING_SWEEPS, allowance.left() / (USUAL_LEVELS * chains.sweepWork())));
    return new Splitting(levels, chains, dice, (int) parting).run();
  }

  /** Distances cost more to compute, so other chains take this way, and hand over their states. */
  private double splitByDistances() {
    Space graded = Space.of(Distances.graded(problem, algebra), leads, allowance);
    Tuner guides = new Tuner(graded, tuner.moves, tuner.population.lanes, dice, allowance);
    double share = split(graded, guides);
    Points states = guides.population.states();
    startAt(states.at(space.solutions(states)));
    Collections.copy(tuner.moves, guides.moves);
    return share;
  }

  private void startAt(Points seeds) {
    if (seeds.rows() == 0) {
      throw new OutOfReach("there is no seed");
    }
    Arrays.fill(tuner.population.slacks, 0);
    tuner.population.start(
        seeds.columns(),
        IntStream.range(0, tuner.population.lanes).map(lane -> lane % seeds.rows()).toArray());
  }

  /** For each variable, the acceptance of its best move. */
  private double[] mobility() {
    double[] best = new double[space.width()];
    for (int i = 0; i < tuner.moves.size(); i++) {
      for (int column : tuner.moves.get(i).changed()) {
        best[column] = Math.max(best[column], tuner.rates[i]);
      }
    }
    return best;
  }

  /** Whether over a quarter of the variables that are known to vary are frozen. */
  private static boolean isTight(Points known, double[] mobility) {
    int[] varying =
        IntStream.range(0, mobility.length)
            .filter(
                column ->
                    Arrays.stream(known.columns()[column])
                        .anyMatch(value -> value != known.columns()[column][0]))
            .toArray();
    return 4 * Arrays.stream(varying).filter(column -> mobility[column] < FROZEN).count()
        > varying.length;
  }

  /** A guess at the room that the chains have: the lengths of the steps that work. */
  private double movingBits(double[] mobility) {
    double bits = Arrays.stream(mobility).map(rate -> Math.min(1, 2 * rate)).sum();
    for (int i = 0; i < tuner.moves.size(); i++) {
      Move move = tuner.moves.get(i);
      bits +=
          move.columns().length == 1 && tuner.rates[i] >= LEAST_RATE
              ? Math.max(0, move.bits() - 1)
              : 0;
    }
    return bits;
  }

  private Chains kept(Points states, double[] mobility, double bits) {
    List<Move> moves = new ArrayList<>();
    double changes = 0;
    double cost = 0;
    for (int i = 0; i < tuner.moves.size(); i++) {
      Move move = tuner.moves.get(i);
      double rate = tuner.rates[i];
      if (rate >= LEAST_RATE
          || (rate > 0
              && Arrays.stream(move.columns()).anyMatch(column -> rate >= mobility[column] / 2))) {
        moves.add(move);
        changes += rate * Math.min(2, move.changed().length);
        cost += tuner.cones.get(i).cost();
      }
    }
    double sweeps = BUDGET.sweeps(space.width(), changes, cost);
    if (moves.isEmpty() || (purpose != Purpose.AIM && sweeps * changes < 1)) {
      throw new OutOfReach("a change costs too much");
    }
    return new Chains(
        space, moves, (int) Math.ceil(factor() * sweeps * moves.size()), states, bits);
  }
}
