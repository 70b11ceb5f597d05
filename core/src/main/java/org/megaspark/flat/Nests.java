package org.megaspark.flat;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.megaspark.implicant.UnionFind;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;

/**
 * The <i>nests</i> of a formula: its nested tables, each with all arrays that reads, stores, {@code
 * ite}s and comparisons connect to it. The tables of one sort in a nest are a {@link Level}.
 */
final class Nests {
  /** The tables of one sort in one nest. */
  static final class Level {
    /** The keys at which they are read and written, or may differ. */
    final Set<List<Term>> keys = new LinkedHashSet<>();

    /** What their constant arrays hold, but for blanks. */
    final Set<Term> constants = new LinkedHashSet<>();

    /** Whether they are compared, by themselves or as cells of others. */
    boolean isCompared;

    /** Whether comparisons can force them to have a default that is not blank. */
    boolean hasDefaults() {
      return isCompared && !constants.isEmpty();
    }
  }

  private record Place(int nest, Sort sort) {}

  private final Formula formula;
  private final UnionFind sets;
  private final BitSet nested = new BitSet();
  private final BitSet withDefaults = new BitSet();
  private final Map<Place, Level> levels = new HashMap<>();

  /** {@code terms} are the formula's, or copies with their ids. */
  Nests(Formula formula, List<Term> terms) {
    this.formula = formula;
    sets = new UnionFind(formula.symbols().size() + terms.size());
    terms.forEach(this::connect);
    for (int symbol = 0; symbol < formula.symbols().size(); symbol++) {
      if (formula.symbols().get(symbol).sort().isNested()) {
        nested.set(ofSymbol(symbol));
      }
    }
    terms.stream().filter(term -> term.sort().isNested()).forEach(term -> nested.set(of(term)));
    terms.stream().filter(this::has).forEach(this::note);
    levels.forEach(
        (place, level) -> {
          if (level.hasDefaults()) {
            withDefaults.set(place.nest());
          }
        });
  }

  /** Whether it is an array of a nest, or reads or compares such arrays. */
  boolean has(Term term) {
    return nested.get(of(term));
  }

  boolean hasSymbol(int symbol) {
    return nested.get(ofSymbol(symbol));
  }

  /** The nest of a term that it {@link #has}. */
  int of(Term term) {
    return sets.find(formula.symbols().size() + term.id());
  }

  int ofSymbol(int symbol) {
    return sets.find(symbol);
  }

  boolean hasDefaults(int nest) {
    return withDefaults.get(nest);
  }

  Level level(int nest, Sort sort) {
    return levels.computeIfAbsent(new Place(nest, sort), unused -> new Level());
  }

  private void connect(Term term) {
    term.args().stream()
        .filter(arg -> arg.sort().isTable())
        .forEach(arg -> sets.union(of(term), of(arg)));
    if (term.sort().isTable() && formula.symbolOf(term) >= 0) {
      sets.union(of(term), ofSymbol(formula.symbolOf(term)));
    }
  }

  private void note(Term term) {
    if (term.op() == Op.SELECT || term.op() == Op.STORE) {
      level(of(term), term.arg(0).sort()).keys.add(term.key());
    } else if (term.op() == Op.CONST_ARRAY && !isBlank(term)) {
      level(of(term), term.sort()).constants.add(term.written());
    } else if (term.comparesArrays()) {
      for (Sort sort = term.arg(0).sort(); sort.isTable(); sort = sort.value()) {
        level(of(term), sort).isCompared = true;
      }
    }
  }

  private static boolean isBlank(Term term) {
    return term.op() == Op.CONST_ARRAY
        ? isBlank(term.written())
        : term.op() == Op.FALSE
            || ((term.op() == Op.NUMERAL || term.op() == Op.FRACTION)
                && term.indices().get(0).signum() == 0);
  }
}
