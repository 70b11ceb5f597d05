package org.megaspark.term;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megaspark.value.Value;

/** What the {@link Meaning} of a term may look at. */
public interface Arguments {
  Term term();

  /** The value of an argument; null if it has none. Only a {@link Meaning#lazy} one meets that. */
  @Nullable Value valueOrNull(int position);

  /**
   * The value that the row gives the term's symbol. Where there is no row, no term may have one.
   */
  default Value symbol() {
    throw new IllegalStateException("No row gives a value to " + term());
  }

  default int size() {
    return term().arity();
  }

  default Value value(int position) {
    return requireNonNull(valueOrNull(position));
  }

  default BigInteger number(int position) {
    return value(position).number();
  }

  /** The arguments from {@code from} up to {@code to}, as the key of a table. */
  default List<BigInteger> key(int from, int to) {
    List<BigInteger> key = new ArrayList<>(to - from);
    for (int position = from; position < to; position++) {
      key.add(term().arg(position).sort().isReal() ? value(position).key() : number(position));
    }
    return key;
  }
}
