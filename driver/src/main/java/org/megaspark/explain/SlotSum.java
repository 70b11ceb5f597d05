package org.megaspark.explain;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/** A region's Int term as a constant plus multiples of other terms, which are mostly slots. */
record SlotSum(List<Multiple> multiples, BigInteger constant) {
  record Multiple(BigInteger factor, Term term) {}

  static SlotSum of(Term sum) {
    List<Multiple> multiples = new ArrayList<>();
    BigInteger constant = ZERO;
    for (Term addend : sum.op() == Op.ADD ? sum.args() : List.of(sum)) {
      if (addend.op() == Op.NUMERAL) {
        constant = constant.add(addend.numeral());
      } else if (addend.op() == Op.MUL && addend.arg(0).op() == Op.NUMERAL) {
        multiples.add(new Multiple(addend.arg(0).numeral(), addend.arg(1)));
      } else {
        multiples.add(new Multiple(ONE, addend));
      }
    }
    multiples.removeIf(multiple -> multiple.factor().signum() == 0);
    return new SlotSum(multiples, constant);
  }
}
