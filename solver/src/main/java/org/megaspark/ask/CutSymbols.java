package org.megaspark.ask;

import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.bounds.Ranges;
import org.megaspark.mix.Mix;
import org.megaspark.region.Interval;
import org.megaspark.seed.Answer;
import org.megaspark.seed.Wish;
import org.megaspark.term.Sort;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Seeds;

/**
 * Finds symbols that some solution takes past their widths, where a count, and no blocking, ends a
 * search.
 */
public final class CutSymbols {
  /** The note is only a courtesy, so it gets some tenths of a second. */
  private static final long BUDGET = 300_000;

  /** No corpus runs out of more solutions than this, and so none needs the note. */
  private static final int MOST_BITS = 40;

  private CutSymbols() {}

  /** Looks only if the mix has so few solutions that a corpus may run out of them. */
  public static List<Integer> of(Mix mix, Seeds seeds, Ranges ranges, Portfolio portfolio) {
    return mix.bits() > MOST_BITS ? List.of() : of(seeds, ranges, portfolio);
  }

  public static List<Integer> of(Seeds seeds, Ranges ranges, Portfolio portfolio) {
    Domain domain = seeds.domain();
    List<Wish> widths =
        IntStream.range(0, domain.symbols().size())
            .filter(symbol -> domain.symbols().get(symbol).sort().scalars().contains(Sort.INT))
            .filter(symbol -> !fits(ranges.ofSymbol(symbol), domain.widths().of(symbol)))
            .<Wish>mapToObj(symbol -> new Wish.Width(symbol, domain.widths().of(symbol)))
            .toList();
    if (widths.isEmpty()) {
      return List.of();
    }
    try (Portfolio unbounded = portfolio.sibling("z3 past the widths")) {
      return unbounded.insist(List.of(new Wish.Not(new Wish.All(widths))), BUDGET)
              instanceof Answer.Found found
          ? List.copyOf(seeds.tooWide(found.seed()).keySet())
          : List.of();
    }
  }

  private static boolean fits(Interval range, int bits) {
    return Interval.signed(bits).meet(range).equals(range);
  }
}
