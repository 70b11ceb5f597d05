package org.megaspark.z3;

import static java.math.BigInteger.ZERO;

import com.microsoft.z3.Native;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.implicant.Linear;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;

/**
 * Translates a read of a long chain of stores as a choice among the stored values. Z3's model holds
 * a whole table for each store that it meets, and building it heeds no budget. A compared chain
 * reaches Z3 anyway, so it stays as it is.
 */
final class Reads {

  /** A chain's tables cost its length squared, which below this is too little to matter. */
  private static final int LONG_CHAIN = 100;

  /** Many reads of one chain multiply. Past this many cases, the rest is left to Z3's arrays. */
  static final int MOST_CASES = 100_000;

  /** Passing a store that cannot match is so much cheaper than a case. */
  private static final int STEPS_PER_CASE = 50;

  /** A key as some forms plus a number. Two keys on one base are equal just if the numbers are. */
  private record Address(List<Linear> base, BigInteger offset) {}

  /** Neighbouring stores on one base: the latest at each offset. */
  private record Run(List<Linear> base, SortedMap<BigInteger, Term> stores) {}

  private final Z3 z3;
  private final FormulaAnalysis analysis;
  private final ToLongFunction<Term> translated;
  private final Map<Term, Linear> addresses = new HashMap<>();
  private long stepsLeft;

  /** The function must know every term beneath a read by the time that it is asked for. */
  Reads(Z3 z3, FormulaAnalysis analysis, ToLongFunction<Term> translated, int mostCases) {
    this.z3 = z3;
    this.analysis = analysis;
    this.translated = translated;
    stepsLeft = (long) mostCases * STEPS_PER_CASE;
  }

  long of(Term read) {
    long[] key = all(read.key());
    Term at = read.arg(0);
    if (analysis.arrays().chainLength(at) < LONG_CHAIN || analysis.arrays().isCompared(at)) {
      return z3.select(translated.applyAsLong(at), key);
    }
    Address wanted = address(read.key());
    Deque<Run> runs = new ArrayDeque<>();
    for (; at.op() == Op.STORE && stepsLeft > 0; at = at.arg(0)) {
      stepsLeft--;
      Address address = address(at.key());
      if (address.equals(wanted)) {
        return over(runs, key, translated.applyAsLong(at.written()));
      } else if (!address.base().equals(wanted.base())) {
        stepsLeft -= STEPS_PER_CASE;
        if (runs.isEmpty() || !runs.getFirst().base().equals(address.base())) {
          runs.push(new Run(address.base(), new TreeMap<>()));
        }
        runs.getFirst().stores().putIfAbsent(address.offset(), at);
      }
    }
    return over(runs, key, z3.select(translated.applyAsLong(at), key));
  }

  private Address address(List<Term> key) {
    List<Linear> forms = key.stream().map(this::form).toList();
    return forms.size() == 1
        ? new Address(List.of(forms.get(0).withOffset(ZERO)), forms.get(0).offset())
        : new Address(forms, ZERO);
  }

  /** A Bool or a Real is known to equal only itself. */
  private Linear form(Term index) {
    if (index.sort().isBitVector()) {
      return addresses.computeIfAbsent(index, Reads::asOffset);
    }
    return index.sort().isIntLike() ? analysis.expand(index).form() : Linear.of(index.id());
  }

  /** A bit-vector as a term plus a number within its width. */
  private static Linear asOffset(Term index) {
    BigInteger offset = ZERO;
    Term base = index;
    while (base.op() == Op.BV_ADD
        && base.arity() == 2
        && base.args().stream().anyMatch(arg -> arg.op() == Op.NUMERAL)) {
      int number = base.arg(0).op() == Op.NUMERAL ? 0 : 1;
      offset = offset.add(base.arg(number).numeral());
      base = base.arg(1 - number);
    }
    int width = index.sort().width();
    return base.op() == Op.NUMERAL
        ? Linear.constant(Numbers.unsigned(offset.add(base.numeral()), width))
        : Linear.of(base.id()).plus(Numbers.unsigned(offset, width));
  }

  /** Lays runs over a value, the earliest first. */
  private long over(Deque<Run> runs, long[] key, long beneath) {
    long value = beneath;
    for (Run run : runs) {
      value = search(List.copyOf(run.stores().values()), key, value);
    }
    return value;
  }

  /** A binary search among stores with ascending keys. */
  private long search(List<Term> stores, long[] key, long missed) {
    int half = stores.size() / 2;
    Term middle = stores.get(half);
    long[] pivot = all(middle.key());
    return stores.size() == 1
        ? z3.ite(z3.equal(key, pivot), translated.applyAsLong(middle.written()), missed)
        : z3.ite(
            isAtLeast(key[0], middle.key().get(0), stores.get(0).key().get(0)),
            search(stores.subList(half, stores.size()), key, missed),
            search(stores.subList(0, half), key, missed));
  }

  /** Bit-vectors wrap, so they are in order only as distances from the first of their run. */
  private long isAtLeast(long key, Term pivot, Term first) {
    if (!pivot.sort().isBitVector()) {
      return z3.atLeast(key, translated.applyAsLong(pivot));
    }
    Vectors vectors = new Vectors(z3);
    return vectors.fold(
        Native::mkBvuge,
        vectors.fold(Native::mkBvsub, key, translated.applyAsLong(first)),
        vectors.constant(
            form(pivot).offset().subtract(form(first).offset()), pivot.sort().width()));
  }

  private long[] all(List<Term> terms) {
    return terms.stream().mapToLong(translated).toArray();
  }
}
