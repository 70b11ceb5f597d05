package org.megaspark.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megaspark.random.Dice;
import org.megaspark.work.Allowance;
import org.megaspark.work.OutOfReach;

/** Runs a population while a search pays for it, and adapts the length of each step as it goes. */
final class Tuner {
  /** Steps are made longer or shorter to keep their acceptance between these. */
  private static final double LEAST_ACCEPTED = 0.22;

  private static final double MOST_ACCEPTED = 0.55;

  /** A step that mostly fails is tried at its shortest once in so many sweeps. */
  private static final int PROBING_SWEEPS = 4;

  private static final double LEAST_CEILING = 0.05;

  /** The weight of the latest sweep in a move's running acceptance. */
  private static final double RECENT = 0.25;

  /** An addition in a column takes about half a nanosecond, and its loop some more to start. */
  private static final int LOOP_LANES = 16;

  /** A population is only so large that the work which is left pays for this many sweeps. */
  private static final int SWEEPS = 120;

  /** Bounds its memory, to 32 MB. */
  private static final int MOST_CELLS = 1 << 21;

  final Population population;
  final List<Move> moves;
  final List<Cone> cones = new ArrayList<>();

  /** The share of the chains that each move has changed of late. */
  final double[] rates;

  private final double[] ceilings;
  private int sweeps;
  private final Dice dice;
  private final Allowance allowance;
  private final long sweepNanos;

  Tuner(Space space, List<Move> moves, int mostLanes, Dice dice, Allowance allowance) {
    this.moves = new ArrayList<>(moves);
    this.dice = dice;
    this.allowance = allowance;
    for (Move move : moves) {
      allowance.spend(2 * space.circuit().cost());
      cones.add(Cone.of(move, space.circuit()));
    }
    long cost = cones.stream().mapToLong(Cone::cost).sum();
    long affordable =
        Math.min(allowance.left() * 2000 / SWEEPS / cost, MOST_CELLS / space.circuit().registers());
    if (affordable < Chains.LEAST_LANES / 2) {
      throw new OutOfReach("a sweep costs too much");
    }
    int lanes =
        (int) Math.max(Chains.LEAST_LANES, Math.min(mostLanes, affordable) & -Chains.LEAST_LANES);
    population = new Population(space, lanes);
    rates = new double[moves.size()];
    ceilings = new double[moves.size()];
    Arrays.fill(ceilings, 1);
    sweepNanos = cost * (lanes + LOOP_LANES) / 2;
  }

  /** The work of one {@link #sweep}. */
  long sweepWork() {
    return 1 + sweepNanos / 1000;
  }

  /** Tries each move once. */
  void sweep() {
    allowance.spend(sweepNanos);
    for (int i = 0; i < moves.size(); i++) {
      Move move = moves.get(i);
      double rate = (double) population.step(move, cones.get(i), dice) / population.lanes;
      rates[i] += RECENT * (rate - rates[i]);
      if (move.kind() == Move.STEP) {
        adapt(i, rate);
      }
    }
    sweeps++;
  }

  /** A move may suit only some chains at any length, so its rate is held against its shortest's. */
  private void adapt(int number, double rate) {
    Move move = moves.get(number);
    ceilings[number] = Math.max(ceilings[number], rate);
    if (rate < LEAST_ACCEPTED * ceilings[number] && sweeps % PROBING_SWEEPS == 0) {
      ceilings[number] =
          Math.max(
              LEAST_CEILING,
              (double) population.step(move.withBits(1), cones.get(number), dice)
                  / population.lanes);
    }
    double share = rate / ceilings[number];
    // A share far off calls for a greater change.
    if (share > MOST_ACCEPTED) {
      moves.set(number, move.withBits(move.bits() + (share > 0.9 ? 2 : 1)));
    } else if (share < LEAST_ACCEPTED) {
      moves.set(number, move.withBits(move.bits() - (share < 0.02 ? 2 : 1)));
    }
  }
}
