package org.megaspark.recast;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.model.Valuation;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;
import org.megaspark.value.Ratio;

/**
 * Chooses a scale that holds some known solutions, and has room for the rows wanted. The grid's
 * denominator is a power of ten times what those solutions need, and times those of the formula's
 * constants if they fit.
 */
public final class ScaleChoice {
  /**
   * A linear formula's grid has so many digits at least, and in each direction so many points for
   * each row.
   */
  private static final int LEAST_DIGITS = 6;

  private static final int POINTS_PER_ROW = 64;

  /**
   * Products multiply the digits, so there the directions share them. With fewer, a wider column is
   * better.
   */
  private static final int FEWEST_DIGITS = 2;

  /** The largest value so far may grow so many times within its column. */
  private static final int HEADROOM = 4;

  /** The constants' denominators are no must, so they may take only so many bits. */
  private static final int MOST_OPTIONAL_BITS = 24;

  private static final int RENAMINGS_PER_ROW = 16;
  private static final int ELEMENT_GROWTH = 4;
  private static final long MOST_ELEMENTS = 1L << 60;

  private final Recast recast;
  private final Formula formula;
  private final Evaluator evaluator;
  private final long rows;
  private final List<Integer> reals;

  /** The largest magnitude among the constants that are no factors. */
  private final BigInteger largestConstant;

  private final List<Model> models = new ArrayList<>();
  private BigInteger needed = BigInteger.ONE;
  private BigInteger largest = BigInteger.ONE;
  private long elements;
  private boolean solves;

  /** For so many rows that differ on these recast symbols. */
  public ScaleChoice(Recast recast, List<Integer> compared, long rows) {
    this.recast = recast;
    this.rows = rows;
    formula = recast.exact().formula();
    evaluator = new Evaluator(formula);
    reals =
        IntStream.range(0, formula.symbols().size())
            .filter(symbol -> sort(symbol).scalars().contains(Sort.REAL))
            .boxed()
            .toList();
    largestConstant =
        formula.terms().stream()
            .filter(
                term ->
                    term.op() != Op.REAL_MUL
                        && term.op() != Op.REAL_DIV
                        && recast.analysis().fraction(term) == null)
            .flatMap(term -> term.args().stream())
            .map(recast.analysis()::fraction)
            .filter(Objects::nonNull)
            .map(constant -> constant.abs().floor())
            .reduce(BigInteger.ONE, BigInteger::max);
    // Two quotients that differ in their parts may be equal, unless all that they follow from is
    // compared.
    solves =
        !recast.solvable().isEmpty()
            && (compared.containsAll(recast.parts(recast.users()))
                || Collections.disjoint(compared, recast.solvable()));
    long renamed = compared.stream().filter(symbol -> sort(symbol).isDeclared()).count();
    boolean hasNumbers =
        compared.stream()
            .map(symbol -> sort(symbol).value())
            .anyMatch(sort -> sort.isInt() || sort.isReal() || sort.isBitVector());
    boolean hasElements =
        formula.sorts().flatMap(sort -> sort.scalars().stream()).anyMatch(Sort::isDeclared);
    elements =
        hasNumbers || renamed == 0
            ? (hasElements ? 1 : 0)
            : (long) Math.ceil(StrictMath.pow((double) RENAMINGS_PER_ROW * rows, 1.0 / renamed));
  }

  /**
   * About how many bits finer a grid a model of the exact formula needs than the constants do; 0
   * for none. One that keeps an equation from being solved counts as endless.
   */
  public int extraBits(Model model) {
    if (solves && !recast.staysSolved(model)) {
      return Integer.MAX_VALUE;
    }
    ScaleChoice trial = new ScaleChoice(recast, List.of(), rows);
    trial.solves = solves;
    BigInteger plain = trial.withConstants().multiply(BigInteger.TEN.pow(digits()));
    trial.include(model);
    return trial.needed.divide(trial.needed.gcd(plain)).bitLength() - 1;
  }

  /** Later scales hold this model of the exact formula. */
  public void include(Model model) {
    models.add(model);
    note(model);
    if (solves && !recast.staysSolved(model)) {
      stopSolving();
    }
  }

  /** Later scales keep all Reals on the grid. */
  public void stopSolving() {
    solves = false;
    models.forEach(this::note);
  }

  private void note(Model model) {
    Renaming renaming = new Renaming();
    for (int symbol = 0; symbol < model.size(); symbol++) {
      if (isSolved(symbol)) {
        continue;
      }
      Scalarwise.visit(
          sort(symbol),
          model.value(symbol),
          (sort, key) -> {
            if (sort.isReal()) {
              include(Ratio.ofKey(key));
            } else if (sort.isDeclared()) {
              long count = 1 + renaming.of(sort, key).longValue();
              elements =
                  count > recast.elements(sort, Scale.NONE) ? Math.max(elements, count) : elements;
            }
          });
    }
    Valuation valuation = evaluator.evaluate(model);
    Outside.inTables(formula)
        .filter(term -> term.sort().isReal())
        .forEach(term -> include(valuation.value(term).ratio()));
  }

  /** Later scales have more elements than this one. */
  public void outgrow(Scale scale) {
    long most =
        formula
            .sorts()
            .flatMap(sort -> sort.scalars().stream())
            .filter(Sort::isDeclared)
            .mapToLong(sort -> recast.elements(sort, scale))
            .max()
            .orElse(0);
    elements = Math.max(elements, Math.min(MOST_ELEMENTS, ELEMENT_GROWTH * most));
  }

  /**
   * The best lift within these widths of the recast symbols; empty if they are too narrow for the
   * solutions.
   */
  public Optional<Lift> within(Widths widths) {
    return roomy(widths)
        .or(() -> finest(needed, largest.max(largestConstant), 0, widths))
        .or(() -> finest(needed, largest, 0, widths));
  }

  /**
   * The same, but that the Reals get wider columns if those widths leave too coarse a grid, or cut
   * a constant.
   */
  public Lift from(Widths widths) {
    return roomy(widths)
        .orElseGet(
            () -> {
              Scale scale =
                  new Scale(
                      withConstants().multiply(BigInteger.TEN.pow(digits())), elements, solves);
              return recast.lift(
                  scale,
                  widths.widened(
                      lacking(recast.lift(scale, widths), largest.max(largestConstant))));
            });
  }

  private Optional<Lift> roomy(Widths widths) {
    BigInteger magnitude = largest.max(largestConstant);
    return finest(withConstants(), magnitude, digits(), widths)
        .or(
            () ->
                finest(
                    needed, magnitude, Math.max(FEWEST_DIGITS, sharedDigits(2.0 * rows)), widths));
  }

  private Optional<Lift> finest(
      BigInteger base, BigInteger magnitude, int fewestDigits, Widths widths) {
    return IntStream.iterate(
            digits(), digits -> digits >= Math.min(fewestDigits, digits()), digits -> digits - 1)
        .mapToObj(digits -> base.multiply(BigInteger.TEN.pow(digits)))
        .map(denominator -> recast.lift(new Scale(denominator, elements, solves), widths))
        .filter(lift -> lacking(lift, magnitude).isEmpty())
        .findFirst();
  }

  /**
   * The bits that Reals of up to this size need, of those symbols for which the lift has too few.
   */
  private Map<Integer, Integer> lacking(Lift lift, BigInteger magnitude) {
    int onGrid =
        lift.scale()
            .denominator()
            .multiply(magnitude)
            .multiply(BigInteger.valueOf(HEADROOM))
            .bitLength();
    Map<Integer, Integer> needs = new HashMap<>();
    reals.forEach(symbol -> needs.put(symbol, isSolved(symbol) ? 0 : 1 + onGrid));
    if (solves) {
      Formula scaled = recast.scaled(lift);
      Magnitudes sizes = new Magnitudes(scaled, onGrid);
      Map<Integer, Term> definitions = Recast.definitions(scaled, lift);
      List<Model> known = models.stream().map(model -> recast.scaled(model, lift)).toList();
      for (int symbol : lift.solved()) {
        for (int part : lift.parts(symbol)) {
          needs.merge(
              symbol, 2 + sizes.bits(Objects.requireNonNull(definitions.get(part))), Math::max);
          known.forEach(row -> needs.merge(symbol, 2 + row.scalar(part).bitLength(), Math::max));
        }
      }
    }
    Widths widths = recast.exactWidths(lift);
    needs.entrySet().removeIf(need -> need.getValue() <= widths.of(need.getKey()));
    return needs;
  }

  private boolean isSolved(int symbol) {
    return solves && recast.solvable().contains(symbol);
  }

  private int digits() {
    double points = (double) POINTS_PER_ROW * rows;
    if (reals.isEmpty()) {
      return 0;
    }
    return recast.analysis().isNonlinear()
        ? Math.max(FEWEST_DIGITS + 1, sharedDigits(points))
        : Math.max(LEAST_DIGITS, (int) Math.ceil(StrictMath.log10(points)));
  }

  /**
   * The digits that give so many points, if the Reals vary freely but for one equation, or for
   * those that are solved.
   */
  private int sharedDigits(double points) {
    return (int)
        Math.ceil(
            StrictMath.log10(points)
                / Math.max(1, reals.size() - (solves ? recast.solvable().size() : 1)));
  }

  /**
   * A factor in an equation counts too, since {@code 7x = 1} holds only of a seventh. Tens are
   * there anyway.
   */
  private BigInteger withConstants() {
    Stream<BigInteger> factors =
        formula.terms().stream()
            .filter(term -> term.op() == Op.EQ)
            .flatMap(equation -> equation.args().stream())
            .filter(side -> side.op() == Op.REAL_MUL && side.arity() == 2)
            .flatMap(product -> product.args().stream())
            .map(recast.analysis()::fraction)
            .filter(Objects::nonNull)
            .map(factor -> factor.numerator().abs().max(BigInteger.ONE));
    BigInteger tens = BigInteger.TEN.pow(digits());
    BigInteger extra = BigInteger.ONE;
    for (BigInteger each :
        Stream.concat(constants().map(Ratio::denominator), factors).distinct().sorted().toList()) {
      BigInteger more = Numbers.lcm(extra, each.divide(each.gcd(tens.multiply(needed))));
      extra = more.bitLength() <= MOST_OPTIONAL_BITS ? more : extra;
    }
    return reals.isEmpty() ? needed : needed.multiply(extra);
  }

  private Stream<Ratio> constants() {
    return formula.terms().stream().map(recast.analysis()::fraction).filter(Objects::nonNull);
  }

  private void include(Ratio value) {
    needed = Numbers.lcm(needed, value.denominator());
    largest = largest.max(value.abs().floor().add(BigInteger.ONE));
  }

  private Sort sort(int symbol) {
    return formula.symbols().get(symbol).sort();
  }
}
