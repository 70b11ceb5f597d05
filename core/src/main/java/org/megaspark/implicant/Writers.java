package org.megaspark.implicant;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megaspark.model.Valuation;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.value.Treap;

/** For each array term at one row, which store gave each of its cells its value. */
final class Writers {
  private final Map<Term, Treap<Term>> stores = new HashMap<>();

  Writers(Formula formula, Valuation valuation) {
    for (Term term : formula.terms()) {
      if (!term.sort().isTable() || !valuation.isDefined(term)) {
        continue;
      }
      if (term.op() == Op.STORE) {
        stores.put(term, under(term.arg(0)).with(valuation.numbers(term.key()), term));
      } else if (term.op() == Op.ITE) {
        stores.put(term, under(term.arg(valuation.is(term.arg(0), true) ? 1 : 2)));
      }
    }
  }

  /** The STORE that gave a cell of a defined array term its value, if one did. */
  @Nullable Term of(Term array, List<BigInteger> key) {
    return under(array).at(key);
  }

  private Treap<Term> under(Term array) {
    return stores.getOrDefault(array, Treap.empty());
  }
}
