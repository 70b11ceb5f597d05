package org.megaspark.diagram;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.megaspark.algebra.Expr;
import org.megaspark.work.Allowance;

/**
 * Guesses what a whole diagram would cost, from a try that was broken off. A diagram is finished
 * from the bottom up, so the try shows how the work grows with the bits of the largest finished
 * remainder. That is carried on as a power law, which is exact for a narrow diagram and too hopeful
 * for one that explodes.
 */
final class Forecast {
  /** The growth is taken between the end of the try, and this much earlier. */
  private static final int SPAN = 4;

  private final Allowance allowance;
  private final long start;
  private final int allBits;

  /** The most bits that were finished after so much work. */
  private final NavigableMap<Long, Integer> reached = new TreeMap<>(Map.of(0L, 0));

  private int mostBits;

  Forecast(List<Expr> variables, Allowance allowance) {
    this.allowance = allowance;
    start = allowance.work();
    allBits = bits(variables);
  }

  void finished(List<Expr> variables) {
    int bits = bits(variables);
    if (bits > mostBits) {
      mostBits = bits;
      reached.put(allowance.work() - start, bits);
    }
  }

  /** To be asked just after the try. */
  double work() {
    long spent = allowance.work() - start;
    int earlier = requireNonNull(reached.floorEntry(spent / SPAN)).getValue();
    double growth = StrictMath.log((mostBits + 2.0) / (earlier + 1.0));
    return spent
        * StrictMath.pow((allBits + 2.0) / (mostBits + 2.0), StrictMath.log(SPAN) / growth);
  }

  private static int bits(List<Expr> variables) {
    int bits = 0;
    for (Expr variable : variables) {
      bits += variable.high().bitLength();
    }
    return bits;
  }
}
