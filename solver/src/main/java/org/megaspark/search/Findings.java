package org.megaspark.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.coverage.Coverage;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.value.Value;

/**
 * The seeds that {@code auto} has met, and what they have shown. It keeps those that add coverage,
 * those that bring a symbol a new kind of value, and a {@link Reservoir} of all.
 */
final class Findings {
  private static final long MOST_CELLS = 25_000_000;
  private static final int MAGNITUDE_STEP = 4;

  private final Bench bench;
  private final Coverage coverage;
  private final int room;
  private final Set<Long> met = new HashSet<>();
  private final List<Seed> covering = new ArrayList<>();
  private final List<Seed> novel = new ArrayList<>();
  private final Reservoir reservoir;
  private final Branches branches;
  private final long[] kinds;
  private final @Nullable Seed[] least;
  private final @Nullable Seed[] greatest;

  /** Keeps up to {@code wanted} seeds that show nothing new. */
  Findings(Bench bench, long wanted) {
    this.bench = bench;
    coverage = new Coverage(bench.formula());
    int symbols = bench.domain().symbols().size();
    room = (int) Math.max(1, Math.min(wanted, MOST_CELLS / (symbols + 50)));
    reservoir = new Reservoir(room, bench.random());
    branches = new Branches(bench);
    kinds = new long[symbols];
    least = new Seed[symbols];
    greatest = new Seed[symbols];
  }

  Coverage coverage() {
    return coverage;
  }

  /** How many different seeds have been met. */
  int met() {
    return met.size();
  }

  int covering() {
    return covering.size();
  }

  /** Notes a seed. Returns the bits that it was the first to show. */
  int add(Seed seed) {
    bench.effort().add(bench.pass());
    Valuation valuation = bench.seeds().evaluate(seed);
    int shown = coverage.add(valuation);
    if (!met.add(fingerprint(seed.model()))) {
      return 0;
    }
    boolean newKind = noteValues(seed);
    if (shown > 0) {
      covering.add(seed);
    } else if (newKind && novel.size() < room) {
      novel.add(seed);
    }
    reservoir.offer(seed, branches.taken(valuation));
    return shown;
  }

  /** A seed to go on from: often a recent one that showed something. */
  Seed any() {
    SplittableRandom random = bench.random();
    if (random.nextBoolean() && !covering.isEmpty()) {
      return covering.get(
          covering.size()
              - 1
              - random.nextInt(
                  random.nextBoolean() ? Math.min(8, covering.size()) : covering.size()));
    }
    return reservoir.any();
  }

  /** All seeds, the most valuable first. */
  List<Seed> ranked() {
    Set<Seed> ranked = new LinkedHashSet<>(essential());
    Stream.of(least, greatest)
        .flatMap(Arrays::stream)
        .filter(Objects::nonNull)
        .forEach(ranked::add);
    ranked.addAll(novel);
    ranked.addAll(covering);
    ranked.addAll(reservoir.inTurns());
    return List.copyOf(ranked);
  }

  /** Later seeds make many earlier ones needless, which a pass from the last to the first finds. */
  private List<Seed> essential() {
    Coverage again = new Coverage(bench.formula());
    Map<Seed, Integer> gains = new LinkedHashMap<>();
    for (int i = covering.size() - 1; i >= 0; i--) {
      gains.put(covering.get(i), again.add(bench.at(covering.get(i))));
    }
    return gains.entrySet().stream()
        .filter(gain -> gain.getValue() > 0)
        .sorted(Map.Entry.<Seed, Integer>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A kind of value is a sign with a class of magnitudes; 0, 1 and -1 are kinds of their own. */
  private boolean noteValues(Seed seed) {
    boolean fresh = false;
    for (int symbol = 0; symbol < kinds.length; symbol++) {
      if (seed.model().value(symbol) instanceof Value.Int integer) {
        BigInteger value = integer.number();
        int bits = value.abs().bitLength();
        long kind =
            1L
                << ((bits < 2 ? bits : Math.min(31, 2 + bits / MAGNITUDE_STEP))
                    + (value.signum() < 0 ? 32 : 0));
        fresh |= (kinds[symbol] & kind) == 0;
        kinds[symbol] |= kind;
        Seed low = least[symbol];
        Seed high = greatest[symbol];
        least[symbol] = low == null || value.compareTo(low.model().scalar(symbol)) < 0 ? seed : low;
        greatest[symbol] =
            high == null || value.compareTo(high.model().scalar(symbol)) > 0 ? seed : high;
      }
    }
    return fresh;
  }

  /** A collision only loses a seed. */
  private long fingerprint(Model model) {
    long hash = 0;
    for (int symbol : bench.domain().compared()) {
      Value value = model.value(symbol);
      hash =
          (hash
                  + (value instanceof Value.Int integer
                      ? integer.number().longValue()
                      : value.hashCode()))
              * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return hash;
  }
}
