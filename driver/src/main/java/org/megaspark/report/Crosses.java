package org.megaspark.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megaspark.closure.Closure;
import org.megaspark.closure.MissedBits;
import org.megaspark.closure.Score;
import org.megaspark.cross.Covergroup;
import org.megaspark.cross.Coverpoint;

/**
 * A {@link Closure} as the page shows it.
 *
 * @param read how many of the first rows are behind it
 * @param tripled how many symbols are crossed in triples
 * @param leftOut how many coverpoints there was no room for
 * @param count how many crosses there are; the budget may allow fewer {@code tables}
 * @param trouble why a solver process was lost; empty if none was
 */
record Crosses(
    long read,
    Score cells,
    Score bits,
    List<Point> points,
    int tripled,
    int leftOut,
    int count,
    List<Table> tables,
    List<MissedBits> missedBits,
    String trouble) {
  /** A coverpoint, with the labels of its bins. */
  record Point(String name, List<String> bins) {}

  /**
   * A cross of some points.
   *
   * @param cells for each cell, the first letter of its standing; the last point changes fastest
   */
  record Table(List<Integer> points, String cells) {}

  private static final int MOST_TABLES = 2_000;
  private static final int MOST_BIT_LINES = 1_000;
  private static final int LONGEST_NAME = 200;

  static Crosses of(Closure closure, long read, Budget budget) {
    Covergroup group = closure.group();
    return new Crosses(
        read,
        closure.cells(),
        closure.bits(),
        group.points().stream().map(Crosses::point).toList(),
        group.tripled(),
        closure.leftOut(),
        group.crosses().size(),
        closure.crosses().stream()
            .limit(Math.min(MOST_TABLES, budget.lines()))
            .map(each -> table(each.cross(), closure))
            .toList(),
        closure.missedBits(Math.min(MOST_BIT_LINES, budget.lines())),
        closure.trouble());
  }

  /** The names of a table's points, such as {@code op × size}. */
  String name(Table table) {
    return table.points().stream()
        .map(point -> points.get(point).name())
        .collect(Collectors.joining(" × "));
  }

  private static Point point(Coverpoint point) {
    return new Point(
        Wording.cut(point.name(), LONGEST_NAME),
        IntStream.range(0, point.bins())
            .mapToObj(bin -> Wording.cut(point.label(bin), LONGEST_NAME))
            .toList());
  }

  private static Table table(Covergroup.Cross cross, Closure closure) {
    return new Table(
        cross.points(),
        Closure.cellsOf(cross)
            .mapToObj(cell -> closure.of(cell).toString().substring(0, 1))
            .collect(Collectors.joining()));
  }
}
