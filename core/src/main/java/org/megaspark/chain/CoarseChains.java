package org.megaspark.chain;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.megaspark.circuit.Points;
import org.megaspark.random.Dice;
import org.megaspark.rung.ChainCursor;
import org.megaspark.rung.Cursor;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Rung;
import org.megaspark.rung.Unpacker;

/**
 * {@link Chains} for a roomy polytope, at a fraction of their cost. They walk the cubes of a {@link
 * CoarseSpace}, and each row takes fresh low bits. The cubes are all of one size, so the rows are
 * even over those that lie wholly inside.
 *
 * @param starts the numbers of some cubes within the walls
 */
public record CoarseChains(
    CoarseSpace space, List<CubeStride> strides, int steps, Points starts, double bits)
    implements Rung {
  public static final int TAG = 5;

  @Override
  public int[] variables() {
    return space.variables();
  }

  @Override
  public List<String> methods() {
    return List.of(
        String.format(
            Locale.ROOT,
            "chains over the high bits, with %,d moves and %,d steps a row",
            strides.size(),
            steps));
  }

  @Override
  public Cursor open(int capacity) {
    ChainCursor.Sizes sizes =
        new ChainCursor.Sizes(space.width(), starts.rows(), strides.size(), steps);
    CoarsePopulation population = new CoarsePopulation(space, sizes.lanes(capacity));
    long[][] points = new long[space.width()][sizes.lanes(capacity)];
    ChainCursor.Walkers walkers =
        new ChainCursor.Walkers() {
          @Override
          public void start(int[] rows) {
            population.start(starts.columns(), rows);
          }

          @Override
          public void step(int move, Dice dice) {
            population.step(strides.get(move), dice);
          }

          @Override
          public long[][] rows(Dice dice) {
            population.points(points, dice);
            return points;
          }
        };
    return new ChainCursor(walkers, sizes, capacity);
  }

  @Override
  public void write(Packer out) {
    space.write(out.number(TAG));
    out.list(strides, stride -> stride.write(out))
        .number(steps)
        .list(Arrays.asList(starts.columns()), out::longs)
        .real(bits);
  }

  /** Reads what follows the tag. */
  public static CoarseChains read(Unpacker in) {
    CoarseSpace space = CoarseSpace.read(in);
    List<CubeStride> strides = in.list(() -> CubeStride.read(in));
    int steps = in.integer();
    long[][] starts = in.list(in::longs).toArray(long[][]::new);
    return new CoarseChains(
        space, strides, steps, new Points(space.variables(), starts, starts[0].length), in.real());
  }
}
