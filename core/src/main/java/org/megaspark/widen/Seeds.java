package org.megaspark.widen;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.megaspark.implicant.ArrayClasses;
import org.megaspark.implicant.Canon;
import org.megaspark.implicant.Implicant;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Seed;
import org.megaspark.model.Table;
import org.megaspark.region.Region;

/** Judges candidate seeds of one domain. One thread at a time. */
public final class Seeds {
  private final Domain domain;
  private final Evaluator evaluator;
  private final Canon canon;

  public Seeds(Domain domain) {
    this.domain = domain;
    evaluator = new Evaluator(domain.anatomy().formula());
    canon = new Canon(domain.anatomy(), evaluator);
  }

  public Domain domain() {
    return domain;
  }

  /** At the seed that was last judged or widened. */
  public Evaluator evaluator() {
    return evaluator;
  }

  /** The canonical form of a candidate, if that is a model, of whatever width. */
  public Optional<Seed> model(Seed candidate) {
    return canon.of(candidate);
  }

  /** The canonical form of a candidate, if that is a model within the widths. */
  public Optional<Seed> admit(Seed candidate) {
    return model(candidate).filter(seed -> tooWide(seed).isEmpty());
  }

  /** The bits that each symbol needs, of those that pass their width in the seed last judged. */
  public SortedMap<Integer, Integer> tooWide(Seed seed) {
    SortedMap<Integer, Integer> needed = new TreeMap<>();
    Map<Integer, Integer> keyBits = new HashMap<>();
    for (int symbol = 0; symbol < seed.model().size(); symbol++) {
      int bits;
      if (seed.model().value(symbol) instanceof Table table) {
        ArrayClasses.Family family = domain.anatomy().arrays().ofSymbol(symbol);
        bits =
            keyBits.computeIfAbsent(
                family.number(),
                number -> bits(canon.keys(family, seed).stream().flatMap(List::stream)));
        bits =
            Math.max(
                bits,
                bits(
                    Stream.concat(Stream.of(table.fallback()), table.entries().values().stream())));
      } else {
        bits = seed.model().scalar(symbol).bitLength() + 1;
      }
      if (bits > domain.widths().of(symbol)) {
        needed.put(symbol, bits);
      }
    }
    return needed;
  }

  /** A fresh choice of implicant and coordinates around an admitted seed. */
  public Polytope polytope(Seed seed, Basis basis, SplittableRandom random) {
    return Polytope.of(
        domain, Implicant.of(domain.anatomy(), evaluator, seed, random), basis, random);
  }

  /** The region of this one row. Its tables list every cell that the formula sees, even a 0. */
  public Region point(Seed seed) {
    if (!domain.anatomy().arrays().families().isEmpty() && !evaluator.holds(seed.model())) {
      throw new IllegalArgumentException("Cannot keep a seed that is no model: " + seed);
    }
    return Region.point(
        seed.model(), symbol -> canon.keys(domain.anatomy().arrays().ofSymbol(symbol), seed));
  }

  private static int bits(Stream<BigInteger> values) {
    return values.mapToInt(BigInteger::bitLength).max().orElse(0) + 1;
  }
}
