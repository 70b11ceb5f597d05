package org.megaspark.implicant;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.model.Table;
import org.megaspark.term.Term;

/**
 * Brings a model's tables into the form that rows have: cells only at the values of index terms and
 * at the witnesses that it needs, and a default of 0 unless a constant array forces another. Only
 * such seeds may be widened. Each change is kept only if the formula still holds.
 */
public final class Canon {
  private final ArrayClasses arrays;
  private final Evaluator evaluator;

  public Canon(Anatomy anatomy, Evaluator evaluator) {
    this.arrays = anatomy.arrays();
    this.evaluator = evaluator;
  }

  /** The canonical form, if it is a model; the evaluator is then left at it. */
  public Optional<Seed> of(Seed raw) {
    if (arrays.families().isEmpty()) {
      return evaluator.holds(raw.model()) ? Optional.of(raw) : Optional.empty();
    }
    Optional<Seed> trimmed = trim(raw, Set.of());
    if (trimmed.isEmpty()) {
      return trimmed;
    }
    Seed seed = trimmed.get();
    for (ArrayClasses.Family family : arrays.families()) {
      seed = withoutDefaults(seed, family.symbols());
      for (int i = 0; family.symbols().size() > 1 && i < family.symbols().size(); i++) {
        seed = withoutDefaults(seed, List.of(family.symbols().get(i)));
      }
    }
    seed = withoutWitnesses(seed, seed.witnesses().keySet());
    for (int comparison : List.copyOf(seed.witnesses().keySet())) {
      seed = withoutWitnesses(seed, Set.of(comparison));
    }
    return evaluator.holds(seed.model()) ? Optional.of(seed) : Optional.empty();
  }

  /** The keys at which the tables of a class have cells, for the seed last evaluated. */
  public Set<List<BigInteger>> keys(ArrayClasses.Family family, Seed seed) {
    Set<List<BigInteger>> keys = new TreeSet<>(Table.KEY_ORDER);
    for (List<Term> index : family.indices()) {
      if (index.stream().allMatch(evaluator::isDefined)) {
        keys.add(evaluator.values(index));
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

  private Seed withoutDefaults(Seed seed, List<Integer> symbols) {
    boolean any =
        symbols.stream().anyMatch(symbol -> seed.model().table(symbol).fallback().signum() != 0);
    return any ? trim(seed, Set.copyOf(symbols)).orElse(seed) : seed;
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
    for (int pass = 0; pass < 3; pass++) {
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
    List<Object> values = seed.model().values();
    for (ArrayClasses.Family family : arrays.families()) {
      Set<List<BigInteger>> keys = keys(family, seed);
      Set<BigInteger> constants =
          family.constants().stream()
              .filter(evaluator::isDefined)
              .map(evaluator::value)
              .collect(Collectors.toSet());
      for (int symbol : family.symbols()) {
        Table table = seed.model().table(symbol);
        boolean forced = constants.contains(table.fallback()) && !zeroed.contains(symbol);
        Map<List<BigInteger>, BigInteger> cells = new HashMap<>();
        keys.forEach(key -> cells.put(key, table.at(key)));
        values.set(symbol, Table.of(forced ? table.fallback() : ZERO, cells));
      }
    }
    return new Seed(Model.of(values), seed.witnesses());
  }
}
