package org.megaspark.chain;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.circuit.Points;
import org.megaspark.random.Dice;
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

  /** Enough to fill vector loops, and few enough that the registers stay in the cache. */
  private static final int MOST_LANES = 256;

  /** After a restart the chains skip so many rows, since other tasks leave the same starts. */
  private static final int SKIPPED_ROWS = 4;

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
    return new Run(capacity);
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

  /** Hands out the state of each chain in turn, and then steps them all. */
  private final class Run implements Cursor {
    private final Population population;
    private final Cone[] cones =
        moves.stream().map(move -> Cone.of(move, space.circuit())).toArray(Cone[]::new);
    private final long[][] columns;
    private final int[] rows;
    private final Dice dice = new Dice();
    private boolean started;
    private int turn;
    private int lane;

    Run(int capacity) {
      rows =
          new int
              [Math.min(Math.min(MOST_LANES, starts.rows()), Math.max(2 * LEAST_LANES, capacity))];
      population = new Population(space, rows.length);
      columns = new long[space.width()][capacity];
    }

    @Override
    public long[][] columns() {
      return columns;
    }

    @Override
    public void restart(long key) {
      dice.restart(key);
      started = false;
    }

    @Override
    public void draw(int count, long @Nullable [] ranks) {
      for (int done = 0; done < count; ) {
        if (!started) {
          start();
        } else if (lane == rows.length) {
          advance();
        }
        int length = Math.min(count - done, rows.length - lane);
        for (int column = 0; column < columns.length; column++) {
          System.arraycopy(population.now[column], lane, columns[column], done, length);
        }
        lane += length;
        done += length;
      }
    }

    private void start() {
      int first = (int) dice.below(starts.rows());
      for (int i = 0; i < rows.length; i++) {
        rows[i] = (first + i) % starts.rows();
      }
      population.start(starts.columns(), rows);
      turn = (int) dice.below(cones.length);
      for (int i = 0; i < SKIPPED_ROWS; i++) {
        advance();
      }
      started = true;
    }

    private void advance() {
      for (int step = 0; step < steps; step++) {
        population.step(moves.get(turn), cones[turn], dice);
        turn = (turn + 1) % cones.length;
      }
      lane = 0;
    }
  }
}
