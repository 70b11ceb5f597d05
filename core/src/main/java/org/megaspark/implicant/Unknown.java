package org.megaspark.implicant;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import org.megaspark.model.Seed;
import org.megaspark.value.Numbers;
import org.megaspark.value.Value;

/** What an unknown stands for: a term over the symbols and over earlier unknowns. */
public sealed interface Unknown {
  /** A scalar symbol. The position of a table symbol holds one too, which nothing mentions. */
  record Declared(int symbol) implements Unknown {}

  /** One cell of a table symbol. */
  record Cell(int symbol, List<Linear> key) implements Unknown {}

  /** One argument of a comparison's witness. */
  record Witness(int comparison, int position) implements Unknown {}

  /** A Euclidean quotient. */
  record Quotient(Linear dividend, BigInteger divisor) implements Unknown {}

  /** A product of two or more forms. */
  record Product(List<Linear> factors) implements Unknown {}

  /** A name for a form: a remainder, a constraint's slack or a new basis coordinate. */
  record Alias(Linear form) implements Unknown {}

  /** The value in a row, given the values of the earlier unknowns. */
  default BigInteger valueIn(Seed row, IntFunction<BigInteger> earlier) {
    if (this instanceof Declared declared) {
      return row.model().value(declared.symbol()) instanceof Value.Int value
          ? value.number()
          : ZERO;
    } else if (this instanceof Cell cell) {
      return row.model()
          .table(cell.symbol())
          .at(cell.key().stream().map(form -> form.valueAt(earlier)).toList())
          .number();
    } else if (this instanceof Witness witness) {
      return row.witness(witness.comparison(), witness.position());
    } else if (this instanceof Quotient quotient) {
      return Numbers.euclideanDiv(quotient.dividend().valueAt(earlier), quotient.divisor());
    } else if (this instanceof Product product) {
      return product.factors().stream()
          .map(form -> form.valueAt(earlier))
          .reduce(ONE, BigInteger::multiply);
    }
    return ((Alias) this).form().valueAt(earlier);
  }
}
