package org.megaspark.report;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.model.Model;
import org.megaspark.region.Interval;
import org.megaspark.region.Operand;
import org.megaspark.region.Region;
import org.megaspark.term.Symbol;

/**
 * The data behind the histograms and the scatter plot.
 *
 * @param varying how many variables changed; the budget may allow plots for fewer
 * @param rows how many rows are in the histograms
 * @param points how many of them are in the scatter plot
 * @param boxes how many regions are in the scatter plot
 */
record Plots(int varying, int rows, int points, int boxes, List<Variable> variables) {
  /**
   * One variable that changed. Its floats are places on its {@link Axis}; a table has none.
   *
   * @param distinct how many different values its histogram counts
   * @param ends the places of {@code low} and {@code high}
   * @param boxes the low and the high end of each region, in turn
   */
  record Variable(
      String name,
      String sort,
      String low,
      String high,
      long distinct,
      boolean logarithmic,
      String origin,
      int exponent,
      List<Float> ends,
      List<Integer> bins,
      List<Float> points,
      List<Float> boxes) {}

  static Plots of(List<Symbol> symbols, Survey survey, List<Region> regions, Budget budget) {
    int[] varying = IntStream.range(0, symbols.size()).filter(survey::changed).toArray();
    int shown = Math.min(varying.length, budget.variables());
    List<Model> points = evenly(survey.spread(), budget.points(shown));
    List<Region> boxes = evenly(regions, budget.boxes(shown));
    List<Interval[]> bounds = boxes.stream().map(Region::bounds).toList();
    List<Variable> variables = new ArrayList<>();
    for (int i = 0; i < shown; i++) {
      int symbol = varying[i];
      List<BigInteger> placed = new ArrayList<>();
      List<BigInteger> corners = new ArrayList<>();
      if (!symbols.get(symbol).sort().isTable()) {
        points.forEach(row -> placed.add(row.scalar(symbol)));
        for (int box = 0; box < boxes.size(); box++) {
          Interval side = side((Operand) boxes.get(box).output(symbol), bounds.get(box));
          corners.addAll(List.of(side.low(), side.high()));
        }
      }
      List<BigInteger> values =
          survey.spread().stream().flatMap(row -> Survey.values(row, symbol)).sorted().toList();
      Axis axis = Axis.of(survey.range(symbol), values);
      variables.add(variable(symbols.get(symbol), axis, values, placed, corners));
    }
    return new Plots(
        varying.length, survey.spread().size(), points.size(), boxes.size(), variables);
  }

  /** At most {@code most} items, evenly spaced. */
  static <T> List<T> evenly(List<T> items, int most) {
    int count = Math.min(items.size(), most);
    return IntStream.range(0, count)
        .mapToObj(i -> items.get((int) ((long) i * items.size() / count)))
        .toList();
  }

  private static Variable variable(
      Symbol symbol,
      Axis axis,
      List<BigInteger> values,
      List<BigInteger> points,
      List<BigInteger> corners) {
    Interval range = axis.range();
    return new Variable(
        Wording.name(symbol),
        symbol.sort().toString(),
        Wording.value(symbol.sort().value(), range.low()),
        Wording.value(symbol.sort().value(), range.high()),
        values.stream().distinct().count(),
        axis.logarithmic(),
        axis.origin().signum() == 0 ? "0" : Wording.value(symbol.sort().value(), axis.origin()),
        axis.exponent(),
        List.of(axis.place(range.low()), axis.place(range.high())),
        IntStream.of(axis.histogram(values)).boxed().toList(),
        points.stream().map(axis::place).toList(),
        corners.stream().map(axis::place).toList());
  }

  private static Interval side(Operand output, Interval[] bounds) {
    return output instanceof Operand.Constant constant
        ? Interval.point(constant.value())
        : bounds[((Operand.Register) output).number()];
  }
}
