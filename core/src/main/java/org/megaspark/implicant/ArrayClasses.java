package org.megaspark.implicant;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;

/**
 * Sorts a formula's tables into classes: those that stores, {@code ite}s and comparisons connect. A
 * table has a cell at the value of each index term of its class, and nowhere else but at witnesses.
 * Of nested arrays it knows only the comparisons, so those are flattened before any search.
 */
public final class ArrayClasses {
  /**
   * One class.
   *
   * @param symbols the positions of its declared tables
   * @param indices its distinct tuples of index terms
   * @param defaults the terms that its constant arrays hold, if it has a comparison: nothing else
   *     can see a default, so only those can force one other than 0
   */
  public record Family(
      int number, Sort sort, List<Integer> symbols, Set<List<Term>> indices, List<Term> defaults) {
    /** Whether this many distinct keys are all the keys there are. */
    public boolean isCoveredBy(int keys) {
      return sort.isCoveredBy(keys);
    }
  }

  /** Two arrays that an {@code =} or {@code distinct} compares. */
  public record Comparison(Term left, Term right) {}

  private final Formula formula;
  private final UnionFind sets;
  private final Map<Integer, Family> families = new LinkedHashMap<>();
  private final List<Comparison> comparisons = new ArrayList<>();
  private final Map<Term, Term> beneath = new HashMap<>();
  private final Map<Term, Integer> chainLengths = new HashMap<>();
  private final BitSet compared = new BitSet();
  private final BitSet overComparisons = new BitSet();

  ArrayClasses(Formula formula) {
    this.formula = formula;
    int symbols = formula.symbols().size();
    sets = new UnionFind(symbols + formula.terms().size());
    formula.terms().forEach(this::connect);
    for (int symbol = 0; symbol < symbols; symbol++) {
      Sort sort = formula.symbols().get(symbol).sort();
      if (sort.isTable()) {
        family(symbol, sort).symbols().add(symbol);
      }
    }
    comparisons.forEach(pair -> compared.set(sets.find(node(pair.left()))));
    for (Term term : formula.terms()) {
      if (term.op() == Op.STORE) {
        beneath.put(term, beneathStores(term.arg(0)));
        chainLengths.put(term, chainLength(term.arg(0)) + 1);
      }
      if (term.op() == Op.CONST_ARRAY && isCompared(term)) {
        of(term).defaults().add(term.written());
      } else if (!term.key().isEmpty()) {
        of(term).indices().add(term.key());
      }
    }
  }

  public Collection<Family> families() {
    return families.values();
  }

  /** All comparisons; a witness is known by its position here. */
  public List<Comparison> comparisons() {
    return comparisons;
  }

  /** The class of an array term, or of the table that a SELECT or APPLY reads. */
  public Family of(Term term) {
    if (term.op() == Op.APPLY) {
      return ofSymbol(formula.symbolOf(term));
    }
    Term array = term.op() == Op.SELECT ? term.arg(0) : term;
    return family(node(array), array.sort());
  }

  public Family ofSymbol(int symbol) {
    return family(symbol, formula.symbols().get(symbol).sort());
  }

  /** Whether some table can have a default other than 0. */
  public boolean hasDefaults() {
    return families().stream().anyMatch(family -> !family.defaults().isEmpty());
  }

  /** Whether arrays are compared in this term, whose value can then hang on a cell never read. */
  public boolean restsOnComparison(Term term) {
    return overComparisons.get(term.id());
  }

  /** Whether the class of an array term has a comparison. */
  public boolean isCompared(Term array) {
    return compared.get(sets.find(node(array)));
  }

  /** How many stores stand directly on one another, from this array term down. */
  public int chainLength(Term array) {
    return chainLengths.getOrDefault(array, 0);
  }

  /** The first array term that is no STORE, at or under this one. */
  Term beneathStores(Term array) {
    return beneath.getOrDefault(array, array);
  }

  private void connect(Term term) {
    boolean compares = term.op() == Op.EQ || term.op() == Op.DISTINCT;
    List<Term> arrays = term.args().stream().filter(arg -> arg.sort().isTable()).toList();
    overComparisons.set(
        term.id(),
        (compares && !arrays.isEmpty()) || term.args().stream().anyMatch(this::restsOnComparison));
    for (int i = 0; i < arrays.size(); i++) {
      Term joined = term.sort().isTable() ? term : arrays.get(0);
      if (joined.sort().equals(arrays.get(i).sort())) {
        sets.union(node(joined), node(arrays.get(i)));
      }
      for (int j = 0; compares && j < i; j++) {
        comparisons.add(new Comparison(arrays.get(j), arrays.get(i)));
      }
    }
  }

  private Family family(int node, Sort sort) {
    return families.computeIfAbsent(
        sets.find(node),
        root ->
            new Family(
                families.size(),
                sort,
                new ArrayList<>(),
                new LinkedHashSet<>(),
                new ArrayList<>()));
  }

  private int node(Term array) {
    return array.op() == Op.SYMBOL
        ? formula.symbolOf(array)
        : formula.symbols().size() + array.id();
  }
}
