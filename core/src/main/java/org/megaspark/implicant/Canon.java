package org.megaspark.implicant;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.term.Term;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * Brings a model's tables into the form that rows have: cells only at the values of index terms and
 * at the witnesses that it needs, and a default of 0 unless a constant array forces another. Only
 * such seeds may be widened. Each change is kept only if the formula still holds.
 */
public final class Canon {

  /** A seed whose cells have not settled after so many passes is given up. A round figure. */
  private static final int MOST_PASSES = 3;

  private final ArrayClasses arrays;
  private final Evaluator evaluator;

  public Canon(FormulaAnalysis analysis, Evaluator evaluator) {
    this.arrays = analysis.arrays();
    this.evaluator = evaluator;
  }

  /**
   * The canonical form, if it is a model. A default stays where the entries that would replace it
   * take a seed out of range.
   */
  public Optional<Seed> of(Seed raw, Predicate<Seed> inRange) {
    if (arrays.families().isEmpty()) {
      return evaluator.holds(raw.model()) ? Optional.of(raw) : Optional.empty();
    }
    return trim(raw, Set.of())
        .map(trimmed -> withoutDefaults(trimmed, inRange))
        .flatMap(this::withoutWitnesses);
  }

  /** The same, but that each default which a constant array holds stays, needed or not. */
  public Optional<Seed> keepingDefaults(Seed raw) {
    return trim(raw, Set.of()).flatMap(this::withoutWitnesses);
  }

  /** The keys at which the tables of a class have cells. */
  public Set<List<BigInteger>> keys(ArrayClasses.Family family, Seed seed) {
    Valuation valuation = evaluator.evaluate(seed.model());
    Set<List<BigInteger>> keys = new TreeSet<>(Table.KEY_ORDER);
    for (List<Term> index : family.indices()) {
      if (index.stream().allMatch(valuation::isDefined)) {
        keys.add(valuation.numbers(index));
      }
    }
    seed.witnesses()
        .forEach(
            (comparison, key) -> {
              if (arrays.of(arrays.comparisons().get(comparison).left()).number()
                  == family.number()) {
                keys.add(key);
              }
            });
    return keys;
  }

  private Seed withoutDefaults(Seed trimmed, Predicate<Seed> inRange) {
    Seed seed = trimmed;
    for (ArrayClasses.Family family : arrays.families()) {
      seed = withoutDefaults(seed, family.symbols(), inRange);
      for (int i = 0; family.symbols().size() > 1 && i < family.symbols().size(); i++) {
        seed = withoutDefaults(seed, List.of(family.symbols().get(i)), inRange);
      }
    }
    return seed;
  }

  private Seed withoutDefaults(Seed seed, List<Integer> symbols, Predicate<Seed> inRange) {
    if (symbols.stream()
        .allMatch(symbol -> seed.model().table(symbol).fallback().key().signum() == 0)) {
      return seed;
    }
    return trim(seed, Set.copyOf(symbols))
        .filter(zeroed -> inRange.test(zeroed) || !inRange.test(seed))
        .orElse(seed);
  }

  private Optional<Seed> withoutWitnesses(Seed trimmed) {
    Seed seed = withoutWitnesses(trimmed, trimmed.witnesses().keySet());
    for (int comparison : List.copyOf(seed.witnesses().keySet())) {
      seed = withoutWitnesses(seed, Set.of(comparison));
    }
    return evaluator.holds(seed.model()) ? Optional.of(seed) : Optional.empty();
  }

  private Seed withoutWitnesses(Seed seed, Set<Integer> comparisons) {
    Map<Integer, List<BigInteger>> kept = new TreeMap<>(seed.witnesses());
    return kept.keySet().removeAll(comparisons)
        ? trim(new Seed(seed.model(), kept), Set.of()).orElse(seed)
        : seed;
  }

  /** Dropping a cell can flip a comparison and so move an index: the result must be stable. */
  private Optional<Seed> trim(Seed seed, Set<Integer> zeroed) {
    Seed current = seed;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      boolean holds = evaluator.holds(current.model());
      Seed next = restricted(current, zeroed);
      if (next.equals(current)) {
        return holds ? Optional.of(current) : Optional.empty();
      }
      current = next;
    }
    return Optional.empty();
  }

  private Seed restricted(Seed seed, Set<Integer> zeroed) {
    Valuation valuation = evaluator.evaluate(seed.model());
    List<Value> values = seed.model().values();
    for (ArrayClasses.Family family : arrays.families()) {
      Set<List<BigInteger>> keys = keys(family, seed);
      Set<Value> constants =
          family.defaults().stream()
              .filter(valuation::isDefined)
              .map(valuation::value)
              .collect(Collectors.toSet());
      for (int symbol : family.symbols()) {
        Table table = seed.model().table(symbol);
        boolean forced = constants.contains(table.fallback()) && !zeroed.contains(symbol);
        Value fallback = forced ? table.fallback() : family.sort().value().zero();
        if (!fallback.equals(table.fallback()) || !keys.containsAll(table.entries().keySet())) {
          Map<List<BigInteger>, Value> cells = new HashMap<>();
          keys.forEach(key -> cells.put(key, table.at(key)));
          values.set(symbol, Table.of(fallback, cells));
        }
      }
    }
    return new Seed(Model.of(values), seed.witnesses());
  }
}
