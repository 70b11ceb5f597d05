package org.megaspark.seed;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.megaspark.bounds.Ranges;
import org.megaspark.coverage.Coverage;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.term.Formula;
import org.megaspark.value.Value;

/**
 * The seeds that a search has met, and what they have shown. It keeps those that add coverage,
 * those that bring a symbol a new kind of value, and a {@link Reservoir} of all.
 */
public final class SeedPool {
  /** Where regions stay points every seed met is a row, so many more are kept than are grown. */
  private static final int MOST_SPARE_SEEDS = 20_000;

  /** Bounds the memory of the spare seeds: a reference a value makes this some 100 MB. */
  private static final long MOST_CELLS = 25_000_000;

  /** A seed's own objects take about as much room as so many values. */
  private static final int CELLS_PER_SEED = 50;

  /** What is still unseen often lies near the last few finds. A round figure. */
  private static final int RECENT = 8;

  private final SeedChecker checker;
  private final Formula formula;
  private final SplittableRandom random;
  private final Coverage coverage;
  private final int room;
  private final Set<Long> met = new HashSet<>();
  private final List<Seed> covering = new ArrayList<>();
  private final List<Seed> novel = new ArrayList<>();
  private final Reservoir reservoir;
  private final Branches branches;
  private final SeenValues values;

  /** Of the seeds that show nothing new, it keeps no more than the rows wanted. */
  public SeedPool(SeedChecker checker, Ranges ranges, long rows, SplittableRandom random) {
    this.checker = checker;
    this.random = random;
    formula = checker.domain().analysis().formula();
    coverage = new Coverage(formula);
    int symbols = formula.symbols().size();
    long wanted = Math.min(rows, MOST_SPARE_SEEDS);
    room = (int) Math.max(1, Math.min(wanted, MOST_CELLS / (symbols + CELLS_PER_SEED)));
    reservoir = new Reservoir(room, random);
    branches = new Branches(formula, ranges);
    values = new SeenValues(symbols);
  }

  public Coverage coverage() {
    return coverage;
  }

  /** How many different seeds have been met. */
  public int met() {
    return met.size();
  }

  /** How many seeds have added coverage. */
  public int covering() {
    return covering.size();
  }

  /** Notes a seed. Returns the bits that it was the first to show. */
  public int add(Seed seed) {
    Valuation valuation = checker.evaluate(seed);
    int shown = coverage.add(valuation);
    if (!met.add(fingerprint(seed.model()))) {
      return 0;
    }
    boolean newKind = values.add(seed);
    if (shown > 0) {
      covering.add(seed);
    } else if (newKind && novel.size() < room) {
      novel.add(seed);
    }
    reservoir.offer(seed, branches.taken(valuation));
    return shown;
  }

  /** A seed to go on from: often a recent one that showed something. */
  public Seed any() {
    if (random.nextBoolean() && !covering.isEmpty()) {
      int latest = random.nextBoolean() ? Math.min(RECENT, covering.size()) : covering.size();
      return covering.get(covering.size() - 1 - random.nextInt(latest));
    }
    return reservoir.any();
  }

  /** All seeds, the most valuable first. */
  public List<Seed> ranked() {
    Set<Seed> ranked = new LinkedHashSet<>(essential());
    ranked.addAll(values.extremes());
    ranked.addAll(novel);
    ranked.addAll(covering);
    ranked.addAll(reservoir.inTurns());
    return List.copyOf(ranked);
  }

  /**
   * The seeds that a corpus should start with, if other rows follow: all that its coverage needs,
   * and up to {@code most} in all with range ends and new kinds of value.
   */
  public List<Seed> best(int most) {
    Set<Seed> best = new LinkedHashSet<>(essential());
    Stream.concat(values.extremes().stream(), novel.stream())
        .takeWhile(seed -> best.size() < most)
        .forEach(best::add);
    return List.copyOf(best);
  }

  /** Later seeds make many earlier ones needless, which a pass from the last to the first finds. */
  private List<Seed> essential() {
    Coverage again = new Coverage(formula);
    Map<Seed, Integer> gains = new LinkedHashMap<>();
    for (int i = covering.size() - 1; i >= 0; i--) {
      gains.put(covering.get(i), again.add(checker.evaluate(covering.get(i))));
    }
    return gains.entrySet().stream()
        .filter(gain -> gain.getValue() > 0)
        .sorted(Map.Entry.<Seed, Integer>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A collision only loses a seed. */
  private long fingerprint(Model model) {
    long hash = 0;
    for (int symbol : checker.domain().compared()) {
      Value value = model.value(symbol);
      hash =
          Hashing.next(
              hash,
              value instanceof Value.Int integer && integer.number().bitLength() <= Long.SIZE
                  ? integer.number().longValue()
                  : value.hashCode());
    }
    return hash;
  }
}
