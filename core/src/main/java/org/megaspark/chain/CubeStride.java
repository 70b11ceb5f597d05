package org.megaspark.chain;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;

/**
 * A step between the cubes of a {@link CoarseSpace}, as what it does to the walls. Invariant: no
 * length of up to {@code mostBits} moves a variable by more cubes than it has, so no slack
 * overflows.
 *
 * @param walls those whose slack changes
 * @param weights how much of each one's slack a unit of length takes
 * @param bits the binary logarithm of its usual length
 */
@SuppressWarnings("ArrayRecordComponent") // Strides are never compared.
record CubeStride(int[] walls, int[] weights, int bits, int mostBits) {
  /** Rolling a length and settling it cost about as much as so many walls. */
  private static final int PROPOSAL_COST = 8;

  /** A tuned move in cubes; empty if it is no step, or is too fine or too long for them. */
  static Optional<CubeStride> of(Move move, CoarseSpace space) {
    int[] columns = move.columns();
    boolean redrawsOne = move.kind() == Move.REDRAW && columns.length == 1;
    if (move.follower() != Move.ALONE || !(redrawsOne || move.kind() == Move.STEP)) {
      return Optional.empty();
    }
    int shift = Arrays.stream(columns).map(column -> space.shifts()[column]).max().orElseThrow();
    long[] direction = new long[space.width()];
    int mostBits = Integer.SIZE - 1;
    for (int i = 0; i < columns.length; i++) {
      double cubes =
          Math.scalb(redrawsOne ? 1.0 : move.direction()[i], shift - space.shifts()[columns[i]]);
      direction[columns[i]] = (long) cubes;
      mostBits = Math.min(mostBits, 1 + Math.getExponent(space.last(columns[i]) / Math.abs(cubes)));
    }
    int bits = Math.min(mostBits, redrawsOne ? mostBits : move.bits() - shift);
    return bits < 1 ? Optional.empty() : Optional.of(along(direction, space, bits, mostBits));
  }

  private static CubeStride along(long[] direction, CoarseSpace space, int bits, int mostBits) {
    List<CoarseSpace.Wall> all = space.walls();
    int[] taken = new int[all.size()];
    for (int wall = 0; wall < taken.length; wall++) {
      int[] columns = all.get(wall).columns();
      for (int i = 0; i < columns.length; i++) {
        taken[wall] += Math.toIntExact(all.get(wall).weights()[i] * direction[columns[i]]);
      }
    }
    int[] walls = IntStream.range(0, taken.length).filter(wall -> taken[wall] != 0).toArray();
    return new CubeStride(
        walls, Arrays.stream(walls).map(wall -> taken[wall]).toArray(), bits, mostBits);
  }

  /** In walls, each of which takes a chain about a seventh of a nanosecond. */
  int cost() {
    return PROPOSAL_COST + walls.length;
  }

  void write(Packer out) {
    out.ints(walls).ints(weights).number(bits).number(mostBits);
  }

  static CubeStride read(Unpacker in) {
    return new CubeStride(in.ints(), in.ints(), in.integer(), in.integer());
  }
}
