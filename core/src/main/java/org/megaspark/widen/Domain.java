package org.megaspark.widen;

import static java.math.BigInteger.ZERO;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.implicant.Linear;
import org.megaspark.implicant.RowForm;
import org.megaspark.implicant.Unknowns;
import org.megaspark.region.Interval;
import org.megaspark.region.Widths;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;

/**
 * What every region of one search has in common.
 *
 * @param compared the positions, ascending, of the symbols on which rows must differ
 */
public record Domain(FormulaAnalysis analysis, Widths widths, List<Integer> compared) {
  /** One in which rows may differ on any symbol. */
  public static Domain unprojected(FormulaAnalysis analysis, Widths widths) {
    return new Domain(
        analysis, widths, IntStream.range(0, analysis.formula().symbols().size()).boxed().toList());
  }

  public List<Symbol> symbols() {
    return analysis.formula().symbols();
  }

  /** Whether rows must differ on some of the symbols only. */
  public boolean isProjected() {
    return compared.size() < symbols().size();
  }

  public boolean compares(int symbol) {
    return Collections.binarySearch(compared, symbol) >= 0;
  }

  public int[] axes() {
    return compared.stream().mapToInt(Integer::intValue).toArray();
  }

  /**
   * The bounds that keep every scalar of a row within its symbol's width. A cell whose key is out
   * of range at the seed is held at the default instead, so that it makes no entry.
   */
  List<Linear> ranges(RowForm row, Unknowns seed) {
    List<Linear> bounds = new ArrayList<>();
    for (int symbol = 0; symbol < symbols().size(); symbol++) {
      Sort sort = symbols().get(symbol).sort();
      Interval values = widths.range(symbol, sort.value());
      Linear fallback = row.scalars().get(symbol);
      within(fallback, values, bounds);
      for (RowForm.Entry entry : row.tables().getOrDefault(symbol, List.of())) {
        within(entry.value(), values, bounds);
        for (int i = 0; i < entry.key().size(); i++) {
          Interval keys = widths.range(symbol, sort.arguments().get(i));
          if (keys.contains(seed.value(entry.key().get(i)))) {
            within(entry.key().get(i), keys, bounds);
          } else {
            within(entry.value().minus(fallback), Interval.point(ZERO), bounds);
          }
        }
      }
    }
    return bounds;
  }

  private static void within(Linear form, Interval range, List<Linear> bounds) {
    if (!form.isConstant()) {
      bounds.add(form.plus(range.high().negate()));
      bounds.add(form.negate().plus(range.low()));
    }
  }
}
