package org.megaspark.cross;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.megaspark.bounds.Ranges;
import org.megaspark.coverage.Atoms;
import org.megaspark.model.Model;
import org.megaspark.region.Interval;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;

/**
 * Chooses a formula's coverpoints: its enumerations, its other symbols with few values, and its
 * atoms that the formula's shape leaves open. Rows can only show that a symbol has many values.
 * Invariant: each value that the formula allows a point is in one of its bins, whatever the rows
 * were.
 */
public final class PointChoice {
  /** So there are at most some 32,000 pairs. */
  public static final int MOST_BINS = 256;

  /** The points that are crossed, and how many more there was no room for. */
  public record Chosen(List<Coverpoint> points, int leftOut) {}

  private static final int NO_SYMBOL = -1;
  private static final int MANY_SYMBOLS = -2;

  private final Formula formula;
  private final List<Coverpoint> bounded = new ArrayList<>();
  private final List<Term> conditions;

  /** The symbols with no small range that have shown few values so far. */
  private final Map<Term, SortedSet<Long>> unsure = new LinkedHashMap<>();

  /** No bits stand in for their bins, so they count as left out. */
  private int largeEnumerations;

  public PointChoice(Formula formula, Ranges ranges, Widths widths) {
    this.formula = formula;
    Atoms atoms = new Atoms(formula);
    StatedValues stated = new StatedValues(formula);
    conditions =
        atoms.all().stream()
            .filter(atom -> !atoms.isFixed(atom) && atom.op() != Op.SYMBOL)
            .toList();
    for (Term term : formula.terms()) {
      if (term.op() != Op.SYMBOL || !hasBins(term.sort()) || atoms.isFixed(term)) {
        continue;
      }
      Interval range = ranges.of(term).meet(widths.range(formula.symbolOf(term), term.sort()));
      boolean named = term.sort().isEnumeration();
      Optional<List<Long>> listed =
          stated
              .of(term)
              .map(
                  values ->
                      values.stream()
                          .filter(value -> range.contains(BigInteger.valueOf(value)))
                          .toList())
              .or(() -> valuesIn(range, named ? MOST_BINS : Coverpoint.MOST_VALUES));
      if (listed.isPresent()) {
        bounded.add(new Coverpoint(term, listed.get(), /* open= */ false));
      } else if (named) {
        largeEnumerations++;
      } else {
        unsure.put(term, new TreeSet<>());
      }
    }
  }

  /** Takes a row's values, and tells whether more rows could settle anything. */
  public boolean see(Model row) {
    unsure
        .entrySet()
        .removeIf(
            symbol -> {
              BigInteger value = row.scalar(formula.symbolOf(symbol.getKey()));
              symbol.getValue().add(value.longValue());
              return !fits(value) || symbol.getValue().size() > Coverpoint.MOST_VALUES;
            });
    return !unsure.isEmpty();
  }

  /** The symbols that may have few values, with those seen. Only a solver can tell. */
  public List<Coverpoint> unsure() {
    return unsure.entrySet().stream()
        .map(
            symbol ->
                new Coverpoint(symbol.getKey(), List.copyOf(symbol.getValue()), /* open= */ true))
        .toList();
  }

  /**
   * Symbols come first, as they were declared. If the bins do not suffice, symbols and conditions
   * get half each, and the conditions are taken from all over the formula.
   *
   * @param listed what is left of {@link #unsure}, with all that is known of the values
   */
  public Chosen choose(List<Coverpoint> listed) {
    Comparator<Coverpoint> declared = Comparator.comparing(point -> formula.symbolOf(point.term()));
    List<Coverpoint> symbols =
        Stream.concat(bounded.stream(), listed.stream())
            .filter(point -> point.bins() > 1)
            .sorted(Comparator.comparing(Coverpoint::open).thenComparing(declared))
            .toList();
    int room = Math.max(MOST_BINS / 2, MOST_BINS - 2 * undetermined(symbols).size());
    List<Coverpoint> points = new ArrayList<>();
    int bins = 0;
    for (Coverpoint symbol : symbols) {
      if (bins + symbol.bins() <= room) {
        points.add(symbol);
        bins += symbol.bins();
      }
    }
    points.sort(declared);
    List<Term> atoms = undetermined(points);
    int taken = Math.min(atoms.size(), (MOST_BINS - bins) / 2);
    IntStream.range(0, taken)
        .forEach(
            i -> points.add(Coverpoint.ofBool(atoms.get((int) ((long) i * atoms.size() / taken)))));
    return new Chosen(points, largeEnumerations + symbols.size() + atoms.size() - points.size());
  }

  /** The conditions, less those on just one of these symbols, whose bins say more. */
  private List<Term> undetermined(List<Coverpoint> symbols) {
    Set<Integer> listed = new HashSet<>();
    symbols.stream().filter(p -> !p.open()).forEach(p -> listed.add(formula.symbolOf(p.term())));
    int[] only = new int[formula.terms().size()];
    for (Term term : formula.terms()) {
      int symbol = formula.symbolOf(term) < 0 ? NO_SYMBOL : formula.symbolOf(term);
      for (Term arg : term.args()) {
        int other = only[arg.id()];
        if (other != NO_SYMBOL && other != symbol) {
          symbol = symbol == NO_SYMBOL ? other : MANY_SYMBOLS;
        }
      }
      only[term.id()] = symbol;
    }
    return conditions.stream().filter(atom -> !listed.contains(only[atom.id()])).toList();
  }

  /** Reals are too many to list, and the numbers of a declared sort's elements mean nothing. */
  private static boolean hasBins(Sort sort) {
    return switch (sort.kind()) {
      case BOOL, INT, BIT_VECTOR, ENUMERATION -> true;
      case DECLARED, REAL, ARRAY, FUNCTION -> false;
    };
  }

  private static Optional<List<Long>> valuesIn(Interval range, int most) {
    boolean few = range.size().compareTo(BigInteger.valueOf(most)) <= 0;
    return few && fits(range.low()) && fits(range.high())
        ? Optional.of(
            LongStream.rangeClosed(range.low().longValue(), range.high().longValue())
                .boxed()
                .toList())
        : Optional.empty();
  }

  private static boolean fits(BigInteger value) {
    return value.bitLength() < Long.SIZE;
  }
}
