package org.megaspark.z3;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.megaspark.implicant.ArrayClasses;
import org.megaspark.implicant.ArrayClasses.Family;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.region.Interval;
import org.megaspark.region.Widths;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;

/**
 * Gives Z3's arrays the parts that a row's tables have. Each comparison gets a witness: constants
 * that name an index where the two arrays differ, if they do. Each table gets a default: 0, or what
 * a compared constant array holds. Invariant: every row meets {@link #assertions}, and {@link
 * #fits} just if it is in range, so a refutation is about the formula and not about this encoding.
 */
final class TableEncoding {
  private final Z3 z3;
  private final FormulaAnalysis analysis;
  private final ArrayClasses arrays;
  private final Translation translation;
  private final List<long[]> witnesses = new ArrayList<>();
  private final Map<Integer, List<Integer>> comparisons = new HashMap<>();
  private final Map<Integer, Long> fallbacks = new HashMap<>();
  private final long defaultsIgnored;

  TableEncoding(Z3 z3, FormulaAnalysis analysis, Translation translation) {
    this.z3 = z3;
    this.analysis = analysis;
    this.translation = translation;
    arrays = analysis.arrays();
    for (ArrayClasses.Comparison pair : arrays.comparisons()) {
      comparisons
          .computeIfAbsent(arrays.of(pair.left()).number(), family -> new ArrayList<>())
          .add(witnesses.size());
      witnesses.add(freshKey(pair.left().sort()));
    }
    for (Family family : arrays.families()) {
      Sort sort = family.sort().value();
      for (int symbol : family.symbols()) {
        fallbacks.put(
            symbol,
            family.defaults().isEmpty() ? z3.value(sort, ZERO) : z3.constant(z3.sort(sort)));
      }
    }
    defaultsIgnored = arrays.hasDefaults() ? z3.constant(z3.sort(Sort.BOOL)) : z3.truth(true);
  }

  long[] witness(int comparison) {
    return witnesses.get(comparison);
  }

  /** The numbers of the comparisons within a class. */
  List<Integer> comparisons(Family family) {
    return comparisons.getOrDefault(family.number(), List.of());
  }

  long fallback(int symbol) {
    return requireNonNull(fallbacks.get(symbol));
  }

  /** While this holds, a region takes in the models that differ from its rows only in defaults. */
  long defaultsIgnored() {
    return defaultsIgnored;
  }

  List<Long> assertions() {
    List<Long> assertions = new ArrayList<>();
    for (int number = 0; number < witnesses.size(); number++) {
      assertions.add(z3.not(z3.and(differs(number), agreeAt(number, witness(number)))));
    }
    for (Family family : arrays.families()) {
      assertions.addAll(withinElements(family));
      if (!family.defaults().isEmpty()) {
        family.symbols().forEach(symbol -> assertions.add(isPossibleDefault(symbol, family)));
        assertions.add(
            family.sort().arguments().contains(Sort.INT)
                ? defaultsBeyond(family)
                : defaultsBetween(family));
      }
    }
    assertions.addAll(translation.close());
    return assertions;
  }

  /** Z3 takes an element for an Int, so the cells and witnesses of a class need their bounds. */
  private List<Long> withinElements(Family family) {
    Sort sort = family.sort();
    List<Long> bounds = new ArrayList<>();
    for (int i = 0; i < sort.arguments().size(); i++) {
      Sort argument = sort.arguments().get(i);
      for (int number : argument.hasFewElements() ? comparisons(family) : List.<Integer>of()) {
        bounds.add(z3.within(witness(number)[i], Widths.ofFixed(argument)));
      }
    }
    if (sort.value().hasFewElements()) {
      cells(family).forEach(cell -> bounds.add(z3.within(cell, Widths.ofFixed(sort.value()))));
    }
    return bounds;
  }

  /** Every cell that a row can have in the tables of a class. */
  LongStream cells(Family family) {
    return Stream.concat(
            family.indices().stream().map(translation::of),
            comparisons(family).stream().map(this::witness))
        .flatMapToLong(
            key -> family.symbols().stream().mapToLong(symbol -> translation.cell(symbol, key)));
  }

  /** Whether a table can have an entry at this key: an index has that value, or a witness. */
  long isSeen(long[] key, Family family) {
    return isSeen(key, family, comparison -> z3.truth(true));
  }

  /** The same, with only the witnesses of the comparisons that count. */
  private long isSeen(long[] key, Family family, IntToLongFunction counts) {
    LongStream indices =
        family.indices().stream()
            .mapToLong(
                index -> z3.and(translation.defined(index), z3.equal(translation.of(index), key)));
    LongStream witnessed =
        comparisons(family).stream()
            .mapToLong(
                number -> z3.and(counts.applyAsLong(number), z3.equal(witness(number), key)));
    return z3.or(LongStream.concat(indices, witnessed).toArray());
  }

  /** A table's default and entries lie in a range. A key that makes no entry is free. */
  long fits(int symbol, Interval range) {
    Family family = arrays.ofSymbol(symbol);
    List<Long> parts = new ArrayList<>();
    if (family.sort().value().isInt()) {
      parts.add(z3.within(fallback(symbol), range));
    }
    for (List<Term> index : family.indices()) {
      parts.add(
          z3.or(
              z3.not(translation.defined(index)), cellFits(symbol, translation.of(index), range)));
    }
    comparisons(family).forEach(number -> parts.add(cellFits(symbol, witness(number), range)));
    return z3.and(parts);
  }

  private long cellFits(int symbol, long[] key, Interval range) {
    Sort sort = analysis.formula().symbols().get(symbol).sort();
    long cell = translation.cell(symbol, key);
    long keyFits =
        z3.and(
            IntStream.range(0, key.length)
                .filter(i -> sort.arguments().get(i).isInt())
                .mapToLong(i -> z3.within(key[i], range))
                .toArray());
    long entryFits = z3.or(keyFits, z3.equal(cell, fallback(symbol)));
    return sort.value().isInt() ? z3.and(entryFits, z3.within(cell, range)) : entryFits;
  }

  private long isPossibleDefault(int symbol, Family family) {
    LongStream constants =
        family.defaults().stream()
            .mapToLong(
                term ->
                    z3.and(
                        translation.defined(term),
                        z3.equal(fallback(symbol), translation.of(term))));
    long zero = z3.equal(fallback(symbol), z3.value(family.sort().value(), ZERO));
    return z3.or(LongStream.concat(LongStream.of(zero), constants).toArray());
  }

  /** Each table has its default at one key past all those that are seen. */
  private long defaultsBeyond(Family family) {
    long[] beyond = freshKey(family.sort());
    int axis = family.sort().arguments().indexOf(Sort.INT);
    long last = z3.sum(beyond[axis], z3.number(ONE.negate()));
    List<Long> parts = new ArrayList<>(List.of(defaultsAt(beyond, family)));
    family.indices().forEach(index -> parts.add(z3.atMost(translation.of(index)[axis], last)));
    comparisons(family).forEach(number -> parts.add(z3.atMost(witness(number)[axis], last)));
    return z3.and(parts);
  }

  /**
   * Keys of Bools, elements and bit-vectors can all be seen. Where they are too many for that, one
   * that is not stands for the rest.
   */
  private long defaultsBetween(Family family) {
    List<long[]> all = translation.fewKeys(family);
    if (all.isEmpty()) {
      long[] other = freshKey(family.sort());
      return z3.and(
          z3.not(isSeen(other, family)), defaultsAt(other, family), equalAt(other, family));
    }
    return z3.and(
        all.stream()
            .mapToLong(key -> z3.or(isSeen(key, family, this::differs), defaultsAt(key, family)))
            .toArray());
  }

  /** Equal arrays agree at this key. Z3 may not see that of constant arrays by itself. */
  private long equalAt(long[] key, Family family) {
    return z3.and(
        comparisons(family).stream()
            .mapToLong(number -> z3.or(differs(number), agreeAt(number, key)))
            .toArray());
  }

  private long differs(int comparison) {
    ArrayClasses.Comparison pair = arrays.comparisons().get(comparison);
    return z3.not(translation.same(pair.left(), pair.right()));
  }

  /** Whether the two arrays of a comparison have the same cell at a key. */
  long agreeAt(int comparison, long[] key) {
    ArrayClasses.Comparison pair = arrays.comparisons().get(comparison);
    return z3.equal(translation.select(pair.left(), key), translation.select(pair.right(), key));
  }

  private long defaultsAt(long[] key, Family family) {
    return z3.and(
        family.symbols().stream()
            .mapToLong(symbol -> z3.equal(translation.cell(symbol, key), fallback(symbol)))
            .toArray());
  }

  private long[] freshKey(Sort table) {
    return Arrays.stream(z3.sorts(table.arguments())).map(z3::constant).toArray();
  }
}
