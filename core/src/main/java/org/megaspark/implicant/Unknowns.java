package org.megaspark.implicant;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.megaspark.model.Seed;

/** The unknowns of one implicant, with their values at its seed. The symbols come first. */
public final class Unknowns {
  private final Seed seed;
  private final List<Unknown> meanings = new ArrayList<>();
  private final List<BigInteger> values = new ArrayList<>();
  private final Map<Unknown, Integer> numbers = new HashMap<>();
  private final BitSet products = new BitSet();

  Unknowns(Seed seed) {
    this.seed = seed;
    for (int symbol = 0; symbol < seed.model().size(); symbol++) {
      append(new Unknown.Declared(symbol));
    }
  }

  /** The number of the unknown with this meaning, added if it is new. */
  public int intern(Unknown meaning) {
    return numbers.computeIfAbsent(meaning, this::append);
  }

  /** Adds an unknown, even if another has the same meaning. */
  public int append(Unknown meaning) {
    products.set(size(), meaning instanceof Unknown.Product);
    values.add(meaning.valueIn(seed, values::get));
    meanings.add(meaning);
    return size() - 1;
  }

  public int size() {
    return meanings.size();
  }

  public Unknown meaning(int unknown) {
    return meanings.get(unknown);
  }

  public boolean isProduct(int unknown) {
    return products.get(unknown);
  }

  public List<Linear> factors(int product) {
    return ((Unknown.Product) meaning(product)).factors();
  }

  public BigInteger value(int unknown) {
    return values.get(unknown);
  }

  public BigInteger value(Linear form) {
    return form.valueAt(values::get);
  }

  /** The form less its value at the seed: 0 wherever the form keeps that value. */
  public Linear pinned(Linear form) {
    return form.plus(value(form).negate());
  }

  /** The values of all unknowns in a row. */
  public BigInteger[] valuesIn(Seed row) {
    BigInteger[] read = new BigInteger[size()];
    for (int unknown = 0; unknown < read.length; unknown++) {
      read[unknown] = meaning(unknown).valueIn(row, earlier -> read[earlier]);
    }
    return read;
  }
}
