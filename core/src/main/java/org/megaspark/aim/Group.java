package org.megaspark.aim;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.implicant.ArrayClasses;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.implicant.UnionFind;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/**
 * Symbols that share no assertion with the others, with those assertions. A group is drawn from
 * rungs or from boxes as a whole, so a table never has cells from both.
 *
 * @param conditions the Bool terms below the assertions
 * @param size how many terms it has
 */
record Group(List<Integer> symbols, List<Term> assertions, List<Term> conditions, int size) {
  /** The groups of a formula, the smallest first. */
  static List<Group> of(FormulaAnalysis analysis) {
    Formula formula = analysis.formula();
    int symbols = formula.symbols().size();
    List<Term> assertions = formula.conjuncts();
    BitSet used = new BitSet();
    assertions.forEach(term -> used.set(term.id()));
    BitSet asserted = (BitSet) used.clone();
    for (int id = used.length() - 1; id >= 0; id = used.previousSetBit(id - 1)) {
      formula.terms().get(id).args().forEach(arg -> used.set(arg.id()));
    }
    UnionFind sets = new UnionFind(symbols);
    int[] someSymbol = new int[formula.terms().size()];
    used.stream()
        .mapToObj(formula.terms()::get)
        .forEach(
            term -> {
              int own = formula.symbolOf(term);
              for (Term arg : term.args()) {
                if (own >= 0 && someSymbol[arg.id()] >= 0) {
                  sets.union(own, someSymbol[arg.id()]);
                }
                own = Math.max(own, someSymbol[arg.id()]);
              }
              someSymbol[term.id()] = own;
            });
    // A table has a cell at every key of its class, which a constant array can share with others.
    for (ArrayClasses.Family family : analysis.arrays().families()) {
      Stream.concat(
              family.symbols().stream(),
              family.indices().stream().flatMap(List::stream).map(key -> someSymbol[key.id()]))
          .filter(symbol -> symbol >= 0 && !family.symbols().isEmpty())
          .forEach(symbol -> sets.union(family.symbols().get(0), symbol));
    }
    Map<Integer, List<Term>> terms =
        used.stream()
            .filter(id -> someSymbol[id] >= 0)
            .mapToObj(formula.terms()::get)
            .collect(Collectors.groupingBy(term -> sets.find(someSymbol[term.id()])));
    return IntStream.range(0, symbols)
        .boxed()
        .collect(Collectors.groupingBy(sets::find, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(each -> of(each.getValue(), terms.getOrDefault(each.getKey(), List.of()), asserted))
        .sorted(Comparator.comparingInt(Group::size))
        .toList();
  }

  private static Group of(List<Integer> symbols, List<Term> terms, BitSet asserted) {
    return new Group(
        symbols,
        terms.stream().filter(term -> asserted.get(term.id())).toList(),
        terms.stream()
            .filter(term -> !asserted.get(term.id()) && term.sort().isBool() && term.op() != Op.NOT)
            .toList(),
        terms.size());
  }
}
