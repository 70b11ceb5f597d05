package org.megaspark.seed;

import java.math.BigInteger;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;

/** Something to ask of a model, besides the formula. */
public sealed interface Wish {
  /**
   * A scalar term lies in a range; a missing end is open. A Bool is 0 or 1, and a bit-vector
   * unsigned.
   */
  record Value(Term term, @Nullable BigInteger low, @Nullable BigInteger high) implements Wish {}

  /** One bit of an Int or a bit-vector term, in two's complement, is set or clear. */
  record Bit(Term term, int position, boolean set) implements Wish {}

  /**
   * The bits of a bit-vector term that the mask has are as in {@code bits}, which has no others.
   */
  record Masked(Term term, BigInteger mask, BigInteger bits) implements Wish {}

  /** A symbol's Ints, its keys and cells included, fit a signed width. */
  record Width(int symbol, int bits) implements Wish {}

  /** The model differs from each blocked region in more than the defaults of its tables. */
  record BesidesDefaults() implements Wish {}

  /** All of these at once. */
  record All(List<Wish> parts) implements Wish {}

  /** The opposite. */
  record Not(Wish wish) implements Wish {}

  /** The same of other terms. */
  default Wish over(UnaryOperator<Term> image) {
    if (this instanceof Value value) {
      return new Value(image.apply(value.term()), value.low(), value.high());
    } else if (this instanceof Bit bit) {
      return new Bit(image.apply(bit.term()), bit.position(), bit.set());
    } else if (this instanceof Masked masked) {
      return new Masked(image.apply(masked.term()), masked.mask(), masked.bits());
    } else if (this instanceof All all) {
      return new All(all.parts().stream().map(part -> part.over(image)).toList());
    }
    return this instanceof Not not ? new Not(not.wish().over(image)) : this;
  }

  static Wish is(Term term, BigInteger value) {
    return new Value(term, value, value);
  }

  static Wish is(Term term, boolean value) {
    return is(term, Numbers.bit(value));
  }
}
