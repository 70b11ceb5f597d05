package org.megaspark.task;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.megaspark.model.Model;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;

/** One side of a symbol's range: above a value, or not. A Bool is above 0 if it is true. */
record Cut(int symbol, BigInteger value, boolean above) {
  /** The formula with these cuts asserted too, so that every technique keeps to them. */
  static Formula within(Formula formula, List<Cut> cuts) {
    if (cuts.isEmpty()) {
      return formula;
    }
    Terms builder = new Terms();
    List<Term> copies = formula.copiedTo(builder);
    List<Term> assertions = new ArrayList<>(List.of(copies.get(formula.root().id())));
    cuts.forEach(cut -> assertions.add(cut.term(formula.symbols().get(cut.symbol), builder)));
    return Formula.of(formula.symbols(), builder.of(Op.AND, assertions));
  }

  boolean holds(Model row) {
    return (row.scalar(symbol).compareTo(value) > 0) == above;
  }

  Cut opposite() {
    return new Cut(symbol, value, !above);
  }

  private Term term(Symbol declared, Terms builder) {
    Term own = builder.symbol(declared);
    Sort sort = declared.sort();
    Term isAbove =
        sort.isBool()
            ? own
            : builder.of(
                sort.isBitVector() ? Op.BV_UGT : Op.GT, own, builder.constant(sort, value));
    return above ? isAbove : builder.of(Op.NOT, isAbove);
  }
}
