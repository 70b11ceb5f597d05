package org.megaspark.combine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.megaspark.bounds.Ranges;
import org.megaspark.model.Model;
import org.megaspark.region.Interval;
import org.megaspark.term.Meaning;
import org.megaspark.term.Sort;
import org.megaspark.value.Numbers;
import org.megaspark.widen.Domain;

/** The symbols that changes can move, and the ranges that they must stay in. */
final class Scalars {
  /** Values and amounts stay within so many bits, so that no sum of three can overflow. */
  static final int BITS = 61;

  private static final long FAR = 1L << BITS;

  private final long[] least;
  private final long[] most;
  private final BitSet compared = new BitSet();
  private final int[] open;

  Scalars(Domain domain, Ranges ranges) {
    least = new long[domain.symbols().size()];
    most = new long[least.length];
    for (int symbol = 0; symbol < least.length; symbol++) {
      Sort sort = domain.symbols().get(symbol).sort();
      if (!sort.isTable()) {
        Interval range = ranges.ofSymbol(symbol).meet(domain.widths().range(symbol, sort));
        least[symbol] = Math.max(-FAR, Numbers.saturated(range.low()));
        most[symbol] = Math.min(FAR, Numbers.saturated(range.high()));
      }
    }
    domain.compared().forEach(compared::set);
    open =
        IntStream.range(0, least.length).filter(symbol -> least[symbol] < most[symbol]).toArray();
  }

  /** How many symbols have two values or more. */
  int open() {
    return open.length;
  }

  int any(SplittableRandom random) {
    return open[random.nextInt(open.length)];
  }

  boolean isCompared(int symbol) {
    return compared.get(symbol);
  }

  /** Each symbol's value in a row; {@link Meaning#UNKNOWN} for one that cannot move from there. */
  long[] of(Model row) {
    long[] values = new long[least.length];
    Arrays.fill(values, Meaning.UNKNOWN);
    for (int symbol : open) {
      long value = Numbers.saturated(row.scalar(symbol));
      values[symbol] = least[symbol] <= value && value <= most[symbol] ? value : Meaning.UNKNOWN;
    }
    return values;
  }

  /** Whether a symbol stays in range, if it is so far from its start already, and moves on. */
  boolean allows(int symbol, long start, long far, long amount) {
    return start != Meaning.UNKNOWN
        && least[symbol] - start - far <= amount
        && amount <= most[symbol] - start - far;
  }
}
