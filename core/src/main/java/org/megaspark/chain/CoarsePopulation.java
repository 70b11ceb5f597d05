package org.megaspark.chain;

import java.util.Arrays;
import org.megaspark.random.Dice;
import org.megaspark.random.SplitMix;

/**
 * Chains that walk the cubes of a {@link CoarseSpace}, side by side. A chain is nothing but the
 * slack of each wall, in 32 bits, which every vector unit can multiply. Invariant: no slack is
 * negative.
 */
final class CoarsePopulation {
  private final CoarseSpace space;
  private final int[][] slacks;

  /** What makes one key give each chain a length of its own. */
  private final int[] salts;

  private final int[] lengths;

  /** Negative where a proposal passes a wall. */
  private final int[] signs;

  private final long[] hashes;

  CoarsePopulation(CoarseSpace space, int lanes) {
    this.space = space;
    slacks = new int[space.walls().size()][lanes];
    salts = new int[lanes];
    lengths = new int[lanes];
    signs = new int[lanes];
    hashes = new long[lanes];
    Arrays.setAll(salts, lane -> (int) SplitMix.at(0, lane));
  }

  /** Starts each chain in the cube at the given row of some columns. */
  void start(long[][] cubes, int[] rows) {
    for (int wall = 0; wall < slacks.length; wall++) {
      for (int lane = 0; lane < rows.length; lane++) {
        slacks[wall][lane] = (int) space.walls().get(wall).slack(cubes, rows[lane]);
      }
    }
  }

  /** Proposes a stride to every chain, and takes it where it passes no wall. */
  void step(CubeStride stride, Dice dice) {
    roll((int) dice.next(), Integer.SIZE - Move.bitsOfStep(stride.bits(), stride.mostBits(), dice));
    int[] walls = stride.walls();
    int[] weights = stride.weights();
    Arrays.fill(signs, 0);
    for (int i = 0; i < walls.length; i += 2) {
      int other = Math.min(i + 1, walls.length - 1);
      test(slacks[walls[i]], weights[i], slacks[walls[other]], weights[other], lengths, signs);
    }
    cancel(lengths, signs);
    for (int i = 0; i + 1 < walls.length; i += 2) {
      take(slacks[walls[i]], weights[i], slacks[walls[i + 1]], weights[i + 1], lengths);
    }
    if (walls.length % 2 == 1) {
      take(slacks[walls[walls.length - 1]], weights[walls.length - 1], lengths);
    }
  }

  /** Puts a random point of each chain's cube in the columns. */
  void points(long[][] columns, Dice dice) {
    SplitMix.fill(dice.next(), hashes);
    for (int column = 0; column < columns.length; column++) {
      int shift = space.shifts()[column];
      corners(slacks[column], shift, space.lows()[column], columns[column]);
      if (shift > 0) {
        addLowBits(hashes, dice.next(), Long.SIZE - shift, columns[column]);
      }
    }
  }

  /** The lengths are never 0, and as likely with either sign, since the hash is one-to-one. */
  private void roll(int key, int shift) {
    for (int lane = 0; lane < lengths.length; lane++) {
      int mixed = (salts[lane] ^ key) * 0x7feb352d;
      mixed = (mixed ^ (mixed >>> 15)) * 0x846ca68b;
      lengths[lane] = (mixed >> shift) + (~mixed >>> 31);
    }
  }

  /** Two walls at a time halve the loads of the lengths. More gain nothing. */
  private static void test(
      int[] one, int weight, int[] other, int otherWeight, int[] lengths, int[] signs) {
    for (int lane = 0; lane < lengths.length; lane++) {
      int length = lengths[lane];
      signs[lane] |= (one[lane] - weight * length) | (other[lane] - otherWeight * length);
    }
  }

  private static void cancel(int[] lengths, int[] signs) {
    for (int lane = 0; lane < lengths.length; lane++) {
      lengths[lane] &= ~(signs[lane] >> 31);
    }
  }

  private static void take(int[] one, int weight, int[] other, int otherWeight, int[] lengths) {
    for (int lane = 0; lane < lengths.length; lane++) {
      int length = lengths[lane];
      one[lane] -= weight * length;
      other[lane] -= otherWeight * length;
    }
  }

  private static void take(int[] slack, int weight, int[] lengths) {
    for (int lane = 0; lane < lengths.length; lane++) {
      slack[lane] -= weight * lengths[lane];
    }
  }

  private static void corners(int[] cubes, int shift, long low, long[] out) {
    for (int lane = 0; lane < cubes.length; lane++) {
      out[lane] = low + ((long) cubes[lane] << shift);
    }
  }

  private static void addLowBits(long[] hashes, long key, int shift, long[] out) {
    for (int lane = 0; lane < hashes.length; lane++) {
      out[lane] += SplitMix.join(hashes[lane], key) >>> shift;
    }
  }
}
