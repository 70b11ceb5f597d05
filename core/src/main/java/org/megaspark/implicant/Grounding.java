package org.megaspark.implicant;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.term.Op;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.value.Table;

/**
 * Turns reads of tables into unknowns, as the paper's atomic grounding does. All index terms of a
 * class keep the aliasing and order that they have at the seed, so a read passes stores just as it
 * does there, and a comparison of arrays is one of their cells and defaults.
 *
 * <p>Unlike the paper, arrays that must differ do so at a known cell, if need be at a witness.
 */
final class Grounding {
  private final FormulaAnalysis analysis;
  private final Valuation valuation;
  private final Writers writers;
  private final Seed seed;
  private final Constraints constraints;
  private final Literals literals;

  /** For each class, the forms that stand for each key of the seed. */
  private final List<NavigableMap<List<BigInteger>, List<Linear>>> keys = new ArrayList<>();

  private final Set<List<Object>> grouped = new HashSet<>();
  private final BitSet defined = new BitSet();
  private final Deque<ArrayClasses.Comparison> pending = new ArrayDeque<>();

  Grounding(
      FormulaAnalysis analysis,
      Valuation valuation,
      Seed seed,
      Constraints constraints,
      Literals literals) {
    this.analysis = analysis;
    this.valuation = valuation;
    writers = new Writers(analysis.formula(), valuation);
    this.seed = seed;
    this.constraints = constraints;
    this.literals = literals;
    for (int i = analysis.arrays().families().size(); i > 0; i--) {
      keys.add(new TreeMap<>(Table.KEY_ORDER));
    }
  }

  /** The form of a SELECT or APPLY. */
  Linear read(Term term) {
    ArrayClasses.Family family = analysis.arrays().of(term);
    group(family, term.key());
    List<BigInteger> key = valuation.numbers(term.key());
    if (term.op() == Op.APPLY) {
      return cell(analysis.formula().symbolOf(term), key);
    }
    keepDefined(term.arg(0));
    return read(term.arg(0), key);
  }

  /** Keeps the value of an {@code =} or {@code distinct} of arrays, once all keys are known. */
  void keepComparison(Term term) {
    term.args().forEach(this::keepDefined);
    List<ArrayClasses.Comparison> pairs = new ArrayList<>();
    for (int i = 0; i < term.arity(); i++) {
      for (int j = 0; j < i; j++) {
        pairs.add(new ArrayClasses.Comparison(term.arg(j), term.arg(i)));
      }
    }
    List<ArrayClasses.Comparison> equal =
        pairs.stream().filter(pair -> valuation.same(pair.left(), pair.right())).toList();
    pending.addAll(equal.isEmpty() ? pairs : List.of(literals.anyOf(equal)));
  }

  /** Settles every key and comparison, and returns the symbols as forms. */
  RowForm finish() {
    for (ArrayClasses.Family family : analysis.arrays().families()) {
      for (List<Term> index : family.indices()) {
        if (index.stream().allMatch(valuation::isDefined)) {
          group(family, index);
        }
      }
    }
    Map<Integer, List<Linear>> witnesses = new TreeMap<>();
    seed.witnesses()
        .forEach((comparison, key) -> witnesses.put(comparison, witness(comparison, key)));
    List<Linear> scalars = new ArrayList<>();
    Map<Integer, List<RowForm.Entry>> tables = new TreeMap<>();
    for (Symbol symbol : analysis.formula().symbols()) {
      int position = scalars.size();
      scalars.add(symbol.sort().isTable() ? fallback(position) : Linear.of(position));
      if (symbol.sort().isTable()) {
        tables.put(
            position,
            keysOf(analysis.arrays().ofSymbol(position)).entrySet().stream()
                .map(key -> new RowForm.Entry(key.getValue(), cell(position, key.getKey())))
                .toList());
      }
    }
    while (!pending.isEmpty()) {
      compare(pending.pop());
    }
    keys.forEach(this::chain);
    return new RowForm(scalars, tables, witnesses);
  }

  private void group(ArrayClasses.Family family, List<Term> index) {
    if (grouped.contains(List.of(family.number(), index))) {
      return;
    }
    List<Linear> forms = index.stream().map(literals::form).toList();
    grouped.add(List.of(family.number(), index));
    List<Linear> first = keysOf(family).putIfAbsent(valuation.numbers(index), forms);
    for (int i = 0; first != null && i < forms.size(); i++) {
      constraints.identical(first.get(i), forms.get(i));
    }
  }

  /** A witness may move only while an entry marks it: else two points would be one row. */
  private List<Linear> witness(int number, List<BigInteger> key) {
    ArrayClasses.Comparison pair = analysis.arrays().comparisons().get(number);
    Map<List<BigInteger>, List<Linear>> known = keysOf(analysis.arrays().of(pair.left()));
    boolean marked =
        !known.containsKey(key)
            && valuation.isDefined(pair.left())
            && valuation.isDefined(pair.right())
            && valuation
                .table(pair.left())
                .fallback()
                .equals(valuation.table(pair.right()).fallback())
            && differ(pair, key);
    if (!marked) {
      return known.computeIfAbsent(key, values -> values.stream().map(Linear::constant).toList());
    }
    List<Linear> forms =
        IntStream.range(0, key.size())
            .mapToObj(i -> Linear.of(constraints.unknowns().intern(new Unknown.Witness(number, i))))
            .toList();
    known.put(key, forms);
    constraints.keepSign(read(pair.left(), key).minus(read(pair.right(), key)));
    constraints.identical(fallback(pair.left()), fallback(pair.right()));
    return forms;
  }

  private void compare(ArrayClasses.Comparison pair) {
    ArrayClasses.Family family = analysis.arrays().of(pair.left());
    Set<List<BigInteger>> all = keysOf(family).keySet();
    if (valuation.same(pair.left(), pair.right())) {
      all.forEach(key -> constraints.identical(read(pair.left(), key), read(pair.right(), key)));
      if (!family.isCoveredBy(all.size())) {
        constraints.identical(fallback(pair.left()), fallback(pair.right()));
      }
      return;
    }
    List<List<BigInteger>> differing = all.stream().filter(key -> differ(pair, key)).toList();
    if (differing.isEmpty()) {
      constraints.keepSign(fallback(pair.left()).minus(fallback(pair.right())));
    } else {
      List<BigInteger> key = literals.anyOf(differing);
      constraints.keepSign(read(pair.left(), key).minus(read(pair.right(), key)));
    }
  }

  private boolean differ(ArrayClasses.Comparison pair, List<BigInteger> key) {
    return !valuation.table(pair.left()).at(key).equals(valuation.table(pair.right()).at(key));
  }

  /** Keeps neighbouring keys in order: equal up to the first argument on which they differ. */
  private void chain(NavigableMap<List<BigInteger>, List<Linear>> ascending) {
    List<List<Linear>> forms = List.copyOf(ascending.values());
    for (int next = 1; next < forms.size(); next++) {
      for (int i = 0; ; i++) {
        Linear before = forms.get(next - 1).get(i);
        Linear after = forms.get(next).get(i);
        if (constraints.unknowns().value(after.minus(before)).signum() != 0) {
          constraints.keepSign(after.minus(before));
          break;
        }
        constraints.identical(before, after);
      }
    }
  }

  private Linear read(Term array, List<BigInteger> key) {
    Term source = source(array, writers.of(array, key));
    return source.op() == Op.SYMBOL
        ? cell(analysis.formula().symbolOf(source), key)
        : literals.form(source.written());
  }

  /** Goes down to a store, or else to the bottom, and keeps each {@code ite} on the way. */
  private Term source(Term array, @Nullable Term store) {
    Term at = analysis.arrays().beneathStores(array);
    while (at.op() == Op.ITE && (store == null || store.id() < at.id())) {
      at = analysis.arrays().beneathStores(literals.branch(at));
    }
    return store == null ? at : store;
  }

  private Linear cell(int symbol, List<BigInteger> key) {
    List<Linear> forms = requireNonNull(keysOf(analysis.arrays().ofSymbol(symbol)).get(key));
    return Linear.of(constraints.unknowns().intern(new Unknown.Cell(symbol, forms)));
  }

  private Linear fallback(Term array) {
    Term at = source(array, null);
    return at.op() == Op.SYMBOL
        ? fallback(analysis.formula().symbolOf(at))
        : literals.form(at.written());
  }

  /** A default other than 0 follows the constant array that it came from. */
  private Linear fallback(int symbol) {
    BigInteger value = seed.model().table(symbol).fallback().number();
    return analysis.arrays().ofSymbol(symbol).defaults().stream()
        .filter(
            term ->
                value.signum() != 0
                    && valuation.isDefined(term)
                    && valuation.number(term).equals(value))
        .findFirst()
        .map(literals::form)
        .orElse(Linear.constant(value));
  }

  /** An array is undefined if any value written to it is, read or not. */
  private void keepDefined(Term array) {
    for (Term at = array; analysis.isPartial(at) && !defined.get(at.id()); at = under(at)) {
      defined.set(at.id());
      if (at.op() != Op.ITE) {
        literals.form(at.written());
      }
      if (at.op() == Op.CONST_ARRAY) {
        return;
      }
    }
  }

  private Term under(Term storeOrIte) {
    return storeOrIte.op() == Op.ITE ? literals.branch(storeOrIte) : storeOrIte.arg(0);
  }

  private NavigableMap<List<BigInteger>, List<Linear>> keysOf(ArrayClasses.Family family) {
    return keys.get(family.number());
  }
}
