package org.megaspark.chain;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.megaspark.circuit.Points;
import org.megaspark.random.Dice;
import org.megaspark.rung.ChainCursor;
import org.megaspark.rung.Cursor;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Rung;
import org.megaspark.rung.Unpacker;

/**
 * Markov chains that start from stored solutions, and give a row each after so many steps. Their
 * moves keep the uniform distribution, so their rows are as even as those starts are, or more so.
 */
public final class Chains implements Rung {
  public static final int TAG = 1;

  static final int LEAST_LANES = 16;

  private final Space space;
  private final List<Move> moves;
  private final int steps;
  private final Points starts;
  private final double bits;

  Chains(Space space, List<Move> moves, int steps, Points starts, double bits) {
    this.space = space;
    this.moves = List.copyOf(moves);
    this.steps = steps;
    this.starts = starts;
    this.bits = bits;
  }

  /** Whether solutions are left out because a value in them passes 64 bits. */
  public boolean hasGuards() {
    return space.circuit().hasGuards();
  }

  /**
   * Just so many chains, from starts that are spread over its own. Row i is then of chain i modulo
   * that.
   */
  public Chains thinned(int chains) {
    return from(starts, IntStream.range(0, starts.rows()).toArray(), chains);
  }

  /** The same from those of the seeds that are solutions; from its own starts if none is. */
  public Chains seeded(Points seeds, int chains) {
    int[] solutions = space.solutions(seeds);
    return solutions.length == 0 ? thinned(chains) : from(seeds, solutions, chains);
  }

  /** The same with so many starts, if it has fewer: its own, over and over. */
  Chains withAtLeast(int chains) {
    int[] rows =
        IntStream.range(0, Math.max(chains, starts.rows()))
            .map(chain -> chain % starts.rows())
            .toArray();
    return new Chains(space, moves, steps, starts.at(rows), bits);
  }

  private Chains from(Points all, int[] rows, int chains) {
    int[] picked =
        IntStream.range(0, chains)
            .map(chain -> rows[(int) ((long) chain * rows.length / chains)])
            .toArray();
    return new Chains(space, moves, steps, all.at(picked), bits);
  }

  @Override
  public int[] variables() {
    return starts.variables();
  }

  @Override
  public double bits() {
    return bits;
  }

  @Override
  public List<String> methods() {
    return List.of(
        String.format(
            Locale.ROOT, "chains, with %,d moves and %,d steps a row", moves.size(), steps));
  }

  @Override
  public Cursor open(int capacity) {
    ChainCursor.Sizes sizes =
        new ChainCursor.Sizes(space.width(), starts.rows(), moves.size(), steps);
    Population population = new Population(space, sizes.lanes(capacity));
    Cone[] cones = moves.stream().map(move -> Cone.of(move, space.circuit())).toArray(Cone[]::new);
    ChainCursor.Walkers walkers =
        new ChainCursor.Walkers() {
          @Override
          public void start(int[] rows) {
            population.start(starts.columns(), rows);
          }

          @Override
          public void step(int move, Dice dice) {
            population.step(moves.get(move), cones[move], dice);
          }

          @Override
          public long[][] rows(Dice dice) {
            return population.now;
          }
        };
    return new ChainCursor(walkers, sizes, capacity);
  }

  @Override
  public void write(Packer out) {
    space.write(out.number(TAG));
    out.list(moves, move -> move.write(out))
        .number(steps)
        .list(Arrays.asList(starts.columns()), out::longs)
        .real(bits);
  }

  /** Reads what follows the tag. */
  public static Chains read(Unpacker in) {
    Space space = Space.read(in);
    List<Move> moves = in.list(() -> Move.read(in));
    int steps = in.integer();
    long[][] starts = in.list(in::longs).toArray(long[][]::new);
    return new Chains(
        space,
        moves,
        steps,
        new Points(space.circuit().inputs(), starts, starts[0].length),
        in.real());
  }
}
