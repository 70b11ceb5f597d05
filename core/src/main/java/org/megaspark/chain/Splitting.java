package org.megaspark.chain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.megaspark.circuit.Check;
import org.megaspark.random.Dice;
import org.megaspark.value.Numbers;
import org.megaspark.work.OutOfReach;

/**
 * Brings a population from the whole box to the solutions, evenly, by multilevel splitting (Kahn
 * and Harris; Au and Beck). One check after another is tightened, the chains that fail it give way
 * to copies of those that pass, and all move on. So islands that no move joins still get about
 * their share of the chains, which seeds from a solver would not give them.
 */
final class Splitting {
  /** A level keeps at least one chain in so many, where it can. */
  private static final int KEPT = 4;

  /** So many sweeps with no chain coming nearer end the try. */
  private static final int MOST_STALLS = 24;

  private final Space space;
  private final Tuner tuner;
  private final Population population;
  private final Dice dice;
  private final int sweeps;
  private int[] alive;
  private double bits;

  /** After copying, chains part in so many sweeps. */
  Splitting(Space space, Tuner tuner, Dice dice, int sweeps) {
    this.space = space;
    this.tuner = tuner;
    this.dice = dice;
    this.sweeps = sweeps;
    population = tuner.population;
    alive = IntStream.range(0, population.lanes).toArray();
  }

  /**
   * Leaves every chain at a solution, or is {@link OutOfReach}. Returns the binary logarithm of the
   * share of the box that the solutions seem to be.
   */
  double run() {
    for (int column = 0; column < space.width(); column++) {
      for (int lane = 0; lane < population.lanes; lane++) {
        population.now[column][lane] = space.lows()[column] + dice.below(space.spans()[column] + 1);
      }
    }
    population.start(population.now, alive);
    Arrays.fill(population.slacks, Population.LOOSE);
    List<Check> checks = space.circuit().checks();
    // The narrowest gates are passed while the chains still move freely.
    Map<Integer, Long> passing = new HashMap<>();
    for (int i = 0; i < checks.size(); i++) {
      passing.put(
          i,
          Arrays.stream(misses(checks.get(i))).filter(miss -> miss == 0).count()
              * KEPT
              / population.lanes);
    }
    IntStream.range(0, checks.size())
        .boxed()
        .sorted(Comparator.comparing(check -> Math.min(1, passing.getOrDefault(check, 0L))))
        .forEach(this::enforce);
    refill();
    return bits;
  }

  private void enforce(int number) {
    Check check = space.circuit().checks().get(number);
    for (int stalls = 0; population.slacks[number] > 0; ) {
      long[] misses = misses(check);
      long slack = population.slacks[number];
      long[] nearer = Arrays.stream(misses).filter(miss -> miss < slack).sorted().toArray();
      if (nearer.length == 0) {
        if (++stalls > MOST_STALLS) {
          throw new OutOfReach("no chain comes nearer");
        }
        refill();
        continue;
      }
      long level = nearer[Math.min(nearer.length - 1, alive.length / KEPT)];
      int[] before = alive;
      alive =
          IntStream.range(0, before.length)
              .filter(i -> misses[i] <= level)
              .map(i -> before[i])
              .toArray();
      bits += Numbers.log2((double) alive.length / before.length);
      population.slacks[number] = level;
      if (alive.length <= population.lanes / 2) {
        refill();
      }
    }
  }

  private long[] misses(Check check) {
    long[] values = population.now[check.register()];
    return Arrays.stream(alive).mapToLong(lane -> check.miss(values[lane])).toArray();
  }

  /** Copies the living chains evenly over all lanes. The fewer they were, the longer they part. */
  private void refill() {
    int[] rows = new int[population.lanes];
    int start = (int) dice.below(alive.length);
    Arrays.setAll(rows, lane -> alive[(start + lane) % alive.length]);
    population.start(population.now, rows);
    for (int left =
            sweeps * (int) Math.ceil(Numbers.log2(1.0 + (double) rows.length / alive.length) / 2);
        left > 0;
        left--) {
      tuner.sweep();
    }
    alive = IntStream.range(0, population.lanes).toArray();
  }
}
