package org.megaspark.explain;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.megaspark.explain.Bindings.Text;
import org.megaspark.region.Interval;

/**
 * An integer as a constant plus multiples of bit-vectors' upper parts. So a number less its
 * quotient by a power of two, times that power, turns out to be just its low bits.
 *
 * @param factors for each vector, the factor of its bits from each position up
 */
record SliceSum(BigInteger constant, Map<Bits, NavigableMap<Integer, BigInteger>> factors) {
  /** A bit-vector term. */
  record Bits(Text text, int width) {}

  /** A multiple of some of its bits, from bit {@code low} up. */
  record Slice(BigInteger factor, Bits of, int low, int width) {}

  static SliceSum of(BigInteger constant) {
    return new SliceSum(constant, Map.of());
  }

  /** The unsigned number of the bits from {@code low} up. */
  static SliceSum of(Bits bits, int low) {
    return low >= bits.width()
        ? of(ZERO)
        : new SliceSum(ZERO, Map.of(bits, new TreeMap<>(Map.of(low, ONE))));
  }

  SliceSum plus(BigInteger number) {
    return new SliceSum(constant.add(number), factors);
  }

  SliceSum plus(BigInteger times, SliceSum other) {
    Map<Bits, NavigableMap<Integer, BigInteger>> sum = new LinkedHashMap<>();
    factors.forEach((bits, own) -> sum.put(bits, new TreeMap<>(own)));
    other.factors.forEach(
        (bits, own) ->
            own.forEach(
                (low, factor) ->
                    sum.computeIfAbsent(bits, unseen -> new TreeMap<>())
                        .merge(low, times.multiply(factor), BigInteger::add)));
    return new SliceSum(constant.add(times.multiply(other.constant)), sum);
  }

  /** The same multiples, of slices that share no bit. */
  List<Slice> slices() {
    List<Slice> slices = new ArrayList<>();
    factors.forEach(
        (bits, own) -> {
          BigInteger factor = ZERO;
          for (Map.Entry<Integer, BigInteger> part : own.entrySet()) {
            Integer end = own.higherKey(part.getKey());
            int width = (end == null ? bits.width() : end) - part.getKey();
            factor = factor.add(part.getValue());
            if (factor.signum() != 0) {
              slices.add(new Slice(factor, bits, part.getKey(), width));
            }
            factor = factor.shiftLeft(width);
          }
        });
    return slices;
  }

  /** Its least and greatest value, if the vectors were unrelated. */
  Interval range() {
    return slices().stream()
        .map(slice -> Interval.unsigned(slice.width()).times(slice.factor()))
        .reduce(Interval.point(constant), Interval::plus);
  }
}
