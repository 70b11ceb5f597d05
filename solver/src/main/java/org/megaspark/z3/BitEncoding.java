package org.megaspark.z3;

import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import com.microsoft.z3.Native;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.megaspark.bounds.Ranges;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.implicant.Linear;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.term.Sort;
import org.megaspark.widen.Domain;

/**
 * A linear formula whose integers have at most two values each, as a pseudo-Boolean problem: each
 * symbol is its least value plus one bit. Z3's SAT core is far quicker on those than its simplex.
 */
final class BitEncoding extends LinearEncoding {
  /** Z3 takes the coefficients of a sum, and their total, as 32-bit numbers. */
  private static final int MOST_SUM_BITS = 29;

  private final BigInteger[] least;
  private final long[] bits;
  private final long[] declarations;

  BitEncoding(Z3 z3, Domain domain, Ranges ranges) {
    super(z3, domain);
    least =
        IntStream.range(0, domain.symbols().size())
            .mapToObj(symbol -> ranges.ofSymbol(symbol).low())
            .toArray(BigInteger[]::new);
    bits = Arrays.stream(least).mapToLong(any -> z3.constant(z3.sort(Sort.BOOL))).toArray();
    declarations = Arrays.stream(bits).map(bit -> Native.getAppDecl(z3.context(), bit)).toArray();
  }

  static boolean suits(Domain domain, Ranges ranges) {
    return IntStream.range(0, domain.symbols().size())
            .allMatch(symbol -> ranges.ofSymbol(symbol).size().compareTo(TWO) <= 0)
        && LinearEncoding.suits(domain);
  }

  /** Whether the formula compares a sum whose weights pass what the SAT core adds natively. */
  static boolean hasHeavySum(FormulaAnalysis analysis) {
    return analysis.formula().terms().stream()
        .filter(term -> term.sort().isBool() && term.arity() == 2 && term.arg(0).sort().isInt())
        .map(atom -> analysis.expand(atom).form())
        .anyMatch(
            form ->
                IntStream.range(0, form.size())
                        .mapToObj(i -> form.coefficient(i).abs())
                        .reduce(ZERO, BigInteger::add)
                        .bitLength()
                    > MOST_SUM_BITS);
  }

  @Override
  public Seed read(long model) {
    List<BigInteger> values = new ArrayList<>(bits.length);
    for (int symbol = 0; symbol < bits.length; symbol++) {
      long bit = Native.modelGetConstInterp(z3.context(), model, declarations[symbol]);
      values.add(bit == 0 ? least[symbol] : least[symbol].add(z3.read(bit, Sort.BOOL)));
    }
    return Seed.of(Model.ofNumbers(values));
  }

  /** Negative coefficients go to negated bits, so that the chosen weights must add up to k. */
  @Override
  long atLeastZero(Linear form) {
    long[] literals = new long[form.size()];
    BigInteger[] weights = new BigInteger[form.size()];
    BigInteger needed = form.offset().negate();
    for (int i = 0; i < form.size(); i++) {
      BigInteger coefficient = form.coefficient(i);
      literals[i] =
          coefficient.signum() > 0 ? bits[form.unknown(i)] : z3.not(bits[form.unknown(i)]);
      weights[i] = coefficient.abs();
      needed =
          needed
              .subtract(coefficient.multiply(least[form.unknown(i)]))
              .subtract(coefficient.min(ZERO));
    }
    BigInteger k = needed;
    BigInteger total = Arrays.stream(weights).reduce(ZERO, BigInteger::add);
    if (k.signum() <= 0 || total.compareTo(k) < 0) {
      return z3.truth(k.signum() <= 0);
    } else if (Arrays.stream(weights).allMatch(weight -> weight.compareTo(k) >= 0)) {
      return z3.or(literals);
    } else if (total.equals(k)) {
      return z3.and(literals);
    } else if (total.bitLength() > MOST_SUM_BITS) {
      return added(literals, weights, k, total.bitLength());
    }
    return z3.keep(
        Native.mkPbge(
            z3.context(),
            literals.length,
            literals,
            Arrays.stream(weights).mapToInt(BigInteger::intValueExact).toArray(),
            k.intValueExact()));
  }

  /** A sum too heavy to be native, as bit-vectors so wide that their total cannot wrap. */
  private long added(long[] literals, BigInteger[] weights, BigInteger k, int width) {
    long context = z3.context();
    long sort = z3.keep(Native.mkBvSort(context, width));
    ToLongFunction<BigInteger> vector =
        value -> z3.keep(Native.mkNumeral(context, value.toString(), sort));
    Deque<Long> addends = new ArrayDeque<>();
    for (int i = 0; i < literals.length; i++) {
      addends.add(z3.ite(literals[i], vector.applyAsLong(weights[i]), vector.applyAsLong(ZERO)));
    }
    while (addends.size() > 1) {
      addends.add(z3.keep(Native.mkBvadd(context, addends.remove(), addends.remove())));
    }
    return z3.keep(Native.mkBvuge(context, addends.remove(), vector.applyAsLong(k)));
  }
}
