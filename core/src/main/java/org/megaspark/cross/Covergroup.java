package org.megaspark.cross;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.term.Formula;

/**
 * Coverpoints and their crosses, as in SystemVerilog: each point alone, every pair, and the triples
 * of the first symbols. A <i>cell</i> is one bin of each point of a cross. Bins and cells are
 * numbered densely, and a cell comes after those of its parts.
 */
public final class Covergroup {
  /** About as many as a corpus of a modest size can be asked to hit. */
  public static final int MOST_TRIPLE_CELLS = 4_096;

  static final int MOST_CROSSED = 3;

  /** Some points, by position, and their cells. The last point's bin changes fastest. */
  public record Cross(List<Integer> points, int firstCell, int cells) {}

  /** One bin of one point. */
  public record Bin(Coverpoint point, int position) {}

  private final Formula formula;
  private final List<Coverpoint> points;
  private final List<Bin> bins = new ArrayList<>();
  private final int[] firstBins;
  private final List<Cross> crosses = new ArrayList<>();
  private final List<Integer> tripled;
  private int cells;

  /** Three for each cell. A cell of fewer repeats its first. */
  private final int[] cellBins;

  public Covergroup(Formula formula, List<Coverpoint> points) {
    this.formula = formula;
    this.points = List.copyOf(points);
    firstBins = new int[points.size()];
    for (int a = 0; a < points.size(); a++) {
      firstBins[a] = bins.size();
      for (int bin = 0; bin < points.get(a).bins(); bin++) {
        bins.add(new Bin(points.get(a), bin));
      }
      add(List.of(a));
    }
    for (int a = 0; a < points.size(); a++) {
      for (int b = a + 1; b < points.size(); b++) {
        add(List.of(a, b));
      }
    }
    tripled = chooseTripled();
    for (int c = 2; c < tripled.size(); c++) {
      for (int b = 1; b < c; b++) {
        for (int a = 0; a < b; a++) {
          add(List.of(tripled.get(a), tripled.get(b), tripled.get(c)));
        }
      }
    }
    cellBins = new int[MOST_CROSSED * cells];
    crosses.forEach(this::number);
  }

  public Formula formula() {
    return formula;
  }

  public List<Coverpoint> points() {
    return points;
  }

  public List<Cross> crosses() {
    return crosses;
  }

  /** The cross of just one point, whose cells are its bins. */
  public Cross alone(int point) {
    return crosses.get(point);
  }

  /** How many symbols are crossed in triples. */
  public int tripled() {
    return tripled.size() < MOST_CROSSED ? 0 : tripled.size();
  }

  public int cells() {
    return cells;
  }

  public List<Bin> bins() {
    return bins;
  }

  /** The numbers of a cell's bins, ascending. */
  public List<Integer> binsOf(int cell) {
    return IntStream.range(0, MOST_CROSSED).mapToObj(i -> bin(cell, i)).distinct().toList();
  }

  int bin(int cell, int position) {
    return cellBins[MOST_CROSSED * cell + position];
  }

  /** Fills in, for each bin, the mask of the rows in it. */
  void sort(Evaluated rows, long[] masks) {
    for (int point = 0; point < firstBins.length; point++) {
      points.get(point).sort(rows, masks, firstBins[point]);
    }
  }

  private void add(List<Integer> crossed) {
    int size = crossed.stream().mapToInt(p -> points.get(p).bins()).reduce(1, (a, b) -> a * b);
    crosses.add(new Cross(crossed, cells, size));
    cells += size;
  }

  /** Takes each symbol in turn whose triples with those before it still fit. */
  private List<Integer> chooseTripled() {
    List<Integer> chosen = new ArrayList<>();
    long singles = 0;
    long pairs = 0;
    long triples = 0;
    for (int point = 0; point < points.size(); point++) {
      int size = points.get(point).bins();
      if (points.get(point).isSymbol() && triples + pairs * size <= MOST_TRIPLE_CELLS) {
        chosen.add(point);
        triples += pairs * size;
        pairs += singles * size;
        singles += size;
      }
    }
    return chosen;
  }

  private void number(Cross cross) {
    for (int offset = 0; offset < cross.cells(); offset++) {
      int at = MOST_CROSSED * (cross.firstCell() + offset);
      int rest = offset;
      for (int i = cross.points().size() - 1; i >= 0; i--) {
        int point = cross.points().get(i);
        cellBins[at + i] = firstBins[point] + rest % points.get(point).bins();
        rest /= points.get(point).bins();
      }
      for (int i = cross.points().size(); i < MOST_CROSSED; i++) {
        cellBins[at + i] = cellBins[at];
      }
    }
  }
}
