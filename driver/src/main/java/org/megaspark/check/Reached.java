package org.megaspark.check;

import java.util.List;
import org.megaspark.closure.Closure;
import org.megaspark.closure.MissedBits;
import org.megaspark.closure.Score;
import org.megaspark.closure.Standing;
import org.megaspark.cross.Covergroup;

/**
 * A {@link Closure} as {@code coverage} prints it.
 *
 * @param missed the first missed cells
 * @param coverpoints how many are crossed
 * @param leftOut how many more there was no room for
 * @param message why a solver process was lost; empty if none was
 */
public record Reached(
    List<Combination> missed,
    List<MissedBits> missedBits,
    Score cross,
    Score bits,
    int coverpoints,
    int leftOut,
    String message) {
  /** A suite's lists are all held at once. */
  public static final int MOST_LISTED = 1_000;

  /** A cell that no row hits. */
  public record Combination(List<Bin> bins, Standing state) {}

  /** A symbol or a condition, and its value. */
  public record Bin(String point, String value) {}

  static Reached of(Closure closure) {
    Covergroup group = closure.group();
    List<Bin> bins =
        group.bins().stream()
            .map(bin -> new Bin(bin.point().name(), bin.point().label(bin.position())))
            .toList();
    return new Reached(
        closure
            .missedCells()
            .limit(MOST_LISTED)
            .mapToObj(
                cell ->
                    new Combination(
                        group.binsOf(cell).stream().map(bins::get).toList(), closure.of(cell)))
            .toList(),
        closure.missedBits(MOST_LISTED),
        closure.cells(),
        closure.bits(),
        group.points().size(),
        closure.leftOut(),
        closure.trouble());
  }
}
