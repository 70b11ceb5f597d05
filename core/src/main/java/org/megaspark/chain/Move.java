package org.megaspark.chain;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.megaspark.random.Dice;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;

/**
 * A symmetric proposal to change a few variables. Kept only where it leads to a solution, it leaves
 * the uniform distribution as it is (Metropolis).
 *
 * @param columns the positions of its variables among the circuit's inputs
 * @param direction for a step, how far each moves for one unit
 * @param bits for a step, the binary logarithm of its usual length
 * @param follower the column of one of the {@link Followers}, or {@link #ALONE}
 */
@SuppressWarnings("ArrayRecordComponent") // Moves are never compared.
record Move(int kind, int[] columns, long[] direction, int bits, int follower) {
  /** Along a direction: one variable, an amount moved from one to another, or a shift of all. */
  static final int STEP = 0;

  /** Each variable anywhere in its range. */
  static final int REDRAW = 1;

  /** The first half of the variables trade values with the second. */
  static final int SWAP = 2;

  /** Each variable is negated, if its direction is 0; or else mirrored in its range. */
  static final int REFLECT = 3;

  /** The same bit, one of the lowest {@code bits}, flips in each variable. */
  static final int FLIP = 4;

  static final int ALONE = -1;
  static final int MOST_BITS = 63;

  /** One step in so many has a random length, for the places that the usual one does not suit. */
  private static final int ODD_STEPS = 8;

  /** Such a step is up to so many bits longer. */
  private static final int ODD_BITS = 8;

  /** The binary logarithm of the next step's length. */
  static int bitsOfStep(int usual, int most, Dice dice) {
    long odd = dice.next();
    return (odd & (ODD_STEPS - 1)) == 0
        ? 1 + (int) ((odd >>> 32) % Math.min(most, usual + ODD_BITS))
        : usual;
  }

  static Move of(int kind, int... columns) {
    return new Move(kind, columns, new long[0], 0, ALONE);
  }

  Move withBits(int length) {
    return new Move(kind, columns, direction, Math.max(1, Math.min(MOST_BITS, length)), follower);
  }

  Move followedBy(int column) {
    return new Move(kind, columns, direction, bits, column);
  }

  /** All that it changes. */
  int[] changed() {
    return follower == ALONE
        ? columns
        : IntStream.concat(Arrays.stream(columns), IntStream.of(follower)).toArray();
  }

  void write(Packer out) {
    out.number(kind).ints(columns).longs(direction).number(bits).number(follower);
  }

  static Move read(Unpacker in) {
    return new Move(in.integer(), in.ints(), in.longs(), in.integer(), in.integer());
  }
}
