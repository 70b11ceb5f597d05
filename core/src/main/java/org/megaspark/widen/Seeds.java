package org.megaspark.widen;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.implicant.ArrayClasses;
import org.megaspark.implicant.Canon;
import org.megaspark.implicant.Implicant;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.region.Interval;
import org.megaspark.region.Region;
import org.megaspark.term.Sort;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** Judges candidate seeds of one domain. One thread at a time. */
public final class Seeds {
  private final Domain domain;
  private final Evaluator evaluator;
  private final Canon canon;

  public Seeds(Domain domain) {
    this.domain = domain;
    evaluator = new Evaluator(domain.analysis().formula());
    canon = new Canon(domain.analysis(), evaluator);
  }

  public Domain domain() {
    return domain;
  }

  public Valuation evaluate(Seed seed) {
    return evaluator.evaluate(seed.model());
  }

  /**
   * A row as a candidate seed. Two compared arrays get a witness at which they differ, if they do.
   */
  public Seed witnessed(Model row) {
    List<ArrayClasses.Comparison> comparisons = domain.analysis().arrays().comparisons();
    Map<Integer, List<BigInteger>> witnesses = new TreeMap<>();
    for (int number = 0; number < comparisons.size(); number++) {
      Valuation valuation = evaluator.evaluate(row);
      ArrayClasses.Comparison pair = comparisons.get(number);
      if (valuation.isDefined(pair.left()) && valuation.isDefined(pair.right())) {
        Table left = valuation.table(pair.left());
        Table right = valuation.table(pair.right());
        int comparison = number;
        Stream.concat(left.entries().keySet().stream(), right.entries().keySet().stream())
            .filter(key -> !left.at(key).equals(right.at(key)))
            .findFirst()
            .ifPresent(key -> witnesses.put(comparison, key));
      }
    }
    return new Seed(row, witnesses);
  }

  /** The canonical form of a candidate, if that is a model, of whatever width. */
  public Optional<Seed> model(Seed candidate) {
    return canon.of(candidate, seed -> tooWide(seed).isEmpty());
  }

  /** The same, but with the defaults that the candidate has, even if it could do without. */
  public Optional<Seed> modelKeepingDefaults(Seed candidate) {
    return canon.keepingDefaults(candidate);
  }

  /** The canonical form of a candidate, if that is a model within the widths. */
  public Optional<Seed> admit(Seed candidate) {
    return suitsSorts(candidate)
        ? model(candidate).filter(seed -> tooWide(seed).isEmpty())
        : Optional.empty();
  }

  /** The bits that each symbol needs, of those that pass their width. */
  public SortedMap<Integer, Integer> tooWide(Seed seed) {
    SortedMap<Integer, Integer> needed = new TreeMap<>();
    for (int symbol = 0; symbol < seed.model().size(); symbol++) {
      Sort sort = domain.symbols().get(symbol).sort();
      int bits =
          1
              + (seed.model().value(symbol) instanceof Table table
                  ? bits(table, sort)
                  : bits(seed.model().value(symbol).key(), sort));
      if (bits > domain.widths().of(symbol)) {
        needed.put(symbol, bits);
      }
    }
    return needed;
  }

  /** A fresh choice of implicant and coordinates around an admitted seed. */
  public Polytope polytope(Seed seed, Basis basis, SplittableRandom random) {
    return Polytope.of(
        domain, Implicant.of(domain.analysis(), evaluator, seed, random), basis, random);
  }

  /** The region of this one row. Its tables list every cell that the formula sees, even a 0. */
  public Region point(Seed seed) {
    if (!domain.analysis().arrays().families().isEmpty() && !evaluator.holds(seed.model())) {
      throw new IllegalArgumentException("Cannot keep a seed that is no model: " + seed);
    }
    return Region.point(
        seed.model(), symbol -> canon.keys(domain.analysis().arrays().ofSymbol(symbol), seed));
  }

  /**
   * A step past a bound can take a Bool, a bit-vector or an element, or such a key or cell, out of
   * its sort.
   */
  private boolean suitsSorts(Seed seed) {
    for (int symbol = 0; symbol < seed.model().size(); symbol++) {
      if (!suits(seed.model().value(symbol), domain.symbols().get(symbol).sort())) {
        return false;
      }
    }
    return seed.witnesses().entrySet().stream()
        .allMatch(
            witness ->
                suits(
                    witness.getValue(),
                    domain.analysis().arrays().comparisons().get(witness.getKey()).left().sort()));
  }

  private static boolean suits(List<BigInteger> key, Sort table) {
    return IntStream.range(0, key.size())
        .allMatch(i -> suits(Value.of(key.get(i)), table.arguments().get(i)));
  }

  private static boolean suits(Value value, Sort sort) {
    return switch (sort.kind()) {
      case BOOL -> Interval.BIT.contains(value.number());
      case INT, REAL -> true;
      case ENUMERATION, DECLARED -> Interval.below(sort.elements()).contains(value.number());
      case BIT_VECTOR -> value.number().signum() >= 0 && value.number().bitLength() <= sort.width();
      case ARRAY, FUNCTION ->
          suits(value.table().fallback(), sort.value())
              && value.table().entries().entrySet().stream()
                  .allMatch(
                      cell -> suits(cell.getKey(), sort) && suits(cell.getValue(), sort.value()));
    };
  }

  /** Only what the row holds counts: a key at which the table has its default is not there. */
  private static int bits(Table table, Sort sort) {
    int most = bits(table.fallback().key(), sort.value());
    for (Map.Entry<List<BigInteger>, Value> entry : table.entries().entrySet()) {
      most = Math.max(most, bits(entry.getValue().key(), sort.value()));
      for (int i = 0; i < entry.getKey().size(); i++) {
        most = Math.max(most, bits(entry.getKey().get(i), sort.arguments().get(i)));
      }
    }
    return most;
  }

  /** Without the sign. Only an Int has a width to pass. */
  private static int bits(BigInteger value, Sort sort) {
    return sort.isInt() ? value.bitLength() : 0;
  }
}
