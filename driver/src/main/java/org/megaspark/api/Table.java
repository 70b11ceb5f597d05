package org.megaspark.api;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;

/**
 * The value of an array or a function of integers; {@link Mapping} takes any sorts. A Bool argument
 * or value is 0 or 1, and a bit-vector its unsigned number.
 *
 * @param arity how many arguments it takes
 * @param fallback its value wherever there is no entry
 * @param entries its other values, by arguments in ascending order
 */
public record Table(
    int arity, BigInteger fallback, SortedMap<List<BigInteger>, BigInteger> entries) {

  /** Its value at these arguments. */
  public BigInteger at(BigInteger... arguments) {
    Options.require(
        arguments.length == arity, "number of arguments", arguments.length, String.valueOf(arity));
    return entries.getOrDefault(List.of(arguments), fallback);
  }

  /** The same. A bit-vector's number is never negative, so from 2^63 on it needs the other form. */
  public BigInteger at(long... arguments) {
    return at(Arrays.stream(arguments).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new));
  }

  @Override
  public String toString() {
    return entries + " else " + fallback;
  }
}
