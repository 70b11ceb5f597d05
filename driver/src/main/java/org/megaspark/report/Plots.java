package org.megaspark.report;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megaspark.draw.PackedRegions;
import org.megaspark.model.Model;
import org.megaspark.recast.Lift;
import org.megaspark.region.Interval;
import org.megaspark.region.Operand;
import org.megaspark.region.Region;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Ratio;
import org.megaspark.value.Value;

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
   * @param decimals those of its {@link FixedPoint}
   * @param names for an enumeration, those from {@code low} to {@code high} if they are few
   * @param ends the places of {@code low} and {@code high}
   * @param boxes the low and the high end of each region, in turn
   */
  record Variable(
      String name,
      String sort,
      Sort.Kind kind,
      String low,
      String high,
      long distinct,
      boolean logarithmic,
      String origin,
      int exponent,
      int decimals,
      List<String> names,
      List<Float> ends,
      List<Integer> bins,
      List<Float> points,
      List<Float> boxes) {}

  private static final int MOST_NAMES = 64;

  static Plots of(List<Symbol> symbols, Survey survey, PackedRegions regions, Budget budget) {
    int[] varying = IntStream.range(0, symbols.size()).filter(survey::changed).toArray();
    int shown = Math.min(varying.length, budget.variables());
    List<Model> points = evenly(survey.spread(), budget.points(shown));
    List<Integer> chosen =
        evenly(IntStream.range(0, regions.size()).boxed().toList(), budget.boxes(shown));
    List<Region> boxes = chosen.stream().map(regions::get).toList();
    List<Optional<Lift>> lifts = chosen.stream().map(regions::lift).toList();
    List<Interval[]> bounds = boxes.stream().map(Region::bounds).toList();
    List<Variable> variables = new ArrayList<>();
    for (int i = 0; i < shown; i++) {
      int symbol = varying[i];
      Sort sort = symbols.get(symbol).sort();
      List<Value> placed =
          sort.isTable() ? List.of() : points.stream().map(row -> row.value(symbol)).toList();
      List<Value> corners = new ArrayList<>();
      for (int box = 0; !sort.isTable() && box < boxes.size(); box++) {
        // A region holds a Real as its numerator on a grid. A quotient has no side, so its seed
        // stands for it.
        Optional<Lift> solving = lifts.get(box).filter(lift -> lift.divisor(symbol).isPresent());
        if (solving.isPresent()) {
          corners.addAll(
              Collections.nCopies(
                  2, solving.get().value(symbol, sort, boxes.get(box).seed()::value)));
          continue;
        }
        Interval side = side((Operand) boxes.get(box).output(symbol), bounds.get(box));
        for (BigInteger end : List.of(side.low(), side.high())) {
          corners.add(
              sort.isReal()
                  ? Ratio.of(end, lifts.get(box).orElseThrow().scale().denominator())
                  : Value.of(end));
        }
      }
      List<Value> values =
          survey.spread().stream()
              .flatMap(row -> Survey.scalars(row.value(symbol)))
              .sorted(Extremes::compare)
              .toList();
      variables.add(variable(symbols.get(symbol), survey.range(symbol), values, placed, corners));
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

  /** The plots of a symbol, of whose scalars {@code sorted} are typical. */
  static Variable variable(
      Symbol symbol, Extremes ends, List<Value> sorted, List<Value> points, List<Value> corners) {
    Sort sort = symbol.sort().innermost();
    FixedPoint scale = FixedPoint.of(ends, sorted);
    Interval range = new Interval(scale.steps(ends.low()), scale.steps(ends.high()));
    List<BigInteger> steps = sorted.stream().map(scale::steps).toList();
    boolean named = sort.isEnumeration();
    Axis axis = named ? Axis.plain(range) : Axis.of(range, steps);
    return new Variable(
        Wording.name(symbol.name()),
        Wording.name(symbol.sort().toString()),
        symbol.sort().kind(),
        Wording.value(sort, ends.low()),
        Wording.value(sort, ends.high()),
        sorted.stream().distinct().count(),
        axis.logarithmic(),
        origin(sort, axis, scale),
        axis.exponent(),
        scale.decimals(),
        named ? names(sort, range) : List.of(),
        List.of(axis.place(range.low()), axis.place(range.high())),
        IntStream.of(axis.histogram(steps)).boxed().toList(),
        points.stream().map(scale::steps).map(axis::place).toList(),
        corners.stream().map(scale::steps).map(axis::place).toList());
  }

  private static String origin(Sort sort, Axis axis, FixedPoint scale) {
    if (axis.origin().signum() == 0) {
      return "0";
    }
    return sort.isReal()
        ? scale.text(axis.origin())
        : Wording.value(sort.isBitVector() ? sort : Sort.INT, Value.of(axis.origin()));
  }

  private static List<String> names(Sort sort, Interval range) {
    List<String> names =
        sort.constructors().subList(range.low().intValue(), range.high().intValue() + 1);
    return names.size() > MOST_NAMES ? List.of() : names.stream().map(Wording::name).toList();
  }

  private static Interval side(Operand output, Interval[] bounds) {
    return output instanceof Operand.Constant constant
        ? Interval.point(constant.value())
        : bounds[((Operand.Register) output).number()];
  }
}
