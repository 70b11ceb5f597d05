package org.megaspark.ladder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.megaspark.circuit.Points;
import org.megaspark.random.SplitMix;

/**
 * Evidence on chains, which have no proof: whether two sets of them from unlike starts come to the
 * same histograms (after Gelman and Rubin), and whether some never reach the values of others. It
 * can show a fault, and never that there is none.
 *
 * @param overlap what the histograms of the worst variable have in common, from 0 to 1
 * @param islands how many groups of chains stayed apart
 * @param unstarted how many of those hold only chains from seeds
 * @param parting the variables on which they stayed apart
 */
public record Agreement(
    int worst, double overlap, int islands, int unstarted, List<Integer> parting) {
  /** In each set. */
  static final int CHAINS = 64;

  /** Of each chain. The first half lets it forget its start. */
  private static final int ROWS = 128;

  private static final int BINS = 4;

  /** Runs both sets. */
  public static Agreement of(Climbed.Probe probe, long key) {
    Points own = Points.drawn(probe.own(), CHAINS * ROWS, key);
    Points seeded = Points.drawn(probe.seeded(), CHAINS * ROWS, ~key);
    int worst = own.variables()[0];
    double least = 1;
    List<Integer> parting = new ArrayList<>();
    long[] islands = new long[2 * CHAINS];
    for (int variable : own.variables()) {
      double overlap = overlap(lateHalf(own.column(variable)), lateHalf(seeded.column(variable)));
      if (overlap < least) {
        least = overlap;
        worst = variable;
      }
      int[] groups = groups(own.column(variable), seeded.column(variable));
      if (Arrays.stream(groups).anyMatch(group -> group > 0)) {
        parting.add(variable);
        Arrays.setAll(islands, chain -> SplitMix.at(islands[chain], groups[chain]));
      }
    }
    int all = (int) Arrays.stream(islands).distinct().count();
    return new Agreement(
        worst,
        least,
        all,
        all - (int) Arrays.stream(islands, 0, CHAINS).distinct().count(),
        parting);
  }

  /** One clause. {@code names} lists variables by their indices. */
  public String text(Function<List<Integer>, String> names) {
    String agreement =
        String.format(
            Locale.ROOT,
            "%d of the chains and %d that start at the solver's solutions agree to %d%% on the worst symbol, %s (independent rows reach about 97%%), and ",
            CHAINS,
            CHAINS,
            (int) (100 * overlap),
            names.apply(List.of(worst)));
    if (islands == 1) {
      return agreement + "they show no islands";
    }
    return agreement
        + String.format(
            Locale.ROOT,
            "they fall into %d islands of %s that no move joined in %d rows, whose shares are estimates%s",
            islands,
            names.apply(parting),
            ROWS,
            unstarted == 0
                ? ""
                : " (only chains from the solver's solutions are in "
                    + unstarted
                    + ", which may get no rows)");
  }

  private static long[] lateHalf(long[] column) {
    return Arrays.copyOfRange(column, column.length / 2, column.length);
  }

  /**
   * On bins that both fill about equally. A value at a cut has a bin of its own, since it may be
   * most of them.
   */
  private static double overlap(long[] one, long[] other) {
    long[] all = LongStream.concat(Arrays.stream(one), Arrays.stream(other)).sorted().toArray();
    long[] cuts =
        IntStream.range(1, BINS)
            .mapToLong(bin -> all[all.length * bin / BINS])
            .distinct()
            .toArray();
    int[] surplus = new int[2 * BINS];
    for (int row = 0; row < one.length; row++) {
      surplus[bin(cuts, one[row])]++;
      surplus[bin(cuts, other[row])]--;
    }
    return 1 - Arrays.stream(surplus).map(Math::abs).sum() / (2.0 * one.length);
  }

  private static int bin(long[] cuts, long value) {
    int place = Arrays.binarySearch(cuts, value);
    return place >= 0 ? 2 * place + 1 : 2 * ~place;
  }

  /**
   * Numbers the chains of both sets, so that those with different numbers have spans of values that
   * do not meet.
   */
  private static int[] groups(long[] own, long[] seeded) {
    long[] lows = new long[2 * CHAINS];
    long[] highs = new long[lows.length];
    Arrays.fill(lows, Long.MAX_VALUE);
    Arrays.fill(highs, Long.MIN_VALUE);
    for (int row = 0; row < 2 * own.length; row++) {
      int chain = row % CHAINS + (row < own.length ? 0 : CHAINS);
      long value = row < own.length ? own[row] : seeded[row - own.length];
      lows[chain] = Math.min(lows[chain], value);
      highs[chain] = Math.max(highs[chain], value);
    }
    List<Integer> ascending =
        IntStream.range(0, lows.length)
            .boxed()
            .sorted(Comparator.comparing(chain -> lows[chain]))
            .toList();
    int[] groups = new int[lows.length];
    long reached = highs[ascending.get(0)];
    int group = 0;
    for (int chain : ascending) {
      group += lows[chain] > reached ? 1 : 0;
      groups[chain] = group;
      reached = Math.max(reached, highs[chain]);
    }
    return groups;
  }
}
