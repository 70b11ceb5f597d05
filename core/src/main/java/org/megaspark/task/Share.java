package org.megaspark.task;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.megaspark.coverage.Coverage;
import org.megaspark.model.Model;
import org.megaspark.region.Region;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Shuffle;

/**
 * One task's part of the space, and the regions whose seeds it starts from. The space is cut as a
 * k-d tree cuts the seeds, so each part has solutions, and no two tasks find the same row. Only
 * seeds that agree on every compared scalar that has an order are dealt out with no cut between
 * them.
 */
record Share(List<Cut> cuts, List<Region> regions) {
  /** So many symbols are tried for a cut: few, so that epochs cut at different ones. */
  private static final int CUTS_TRIED = 8;

  private record Start(Region region, Model seed) {}

  /** So many shares, or one for each region if those are fewer, in a random order. */
  static List<Share> deal(List<Region> regions, int count, Domain domain, SplittableRandom random) {
    List<Integer> scalars =
        domain.compared().stream()
            .filter(symbol -> Coverage.bits(domain.symbols().get(symbol).sort()) > 0)
            .toList();
    List<Share> shares = new ArrayList<>();
    List<Start> starts = regions.stream().map(region -> new Start(region, region.seed())).toList();
    deal(List.of(), starts, Math.min(count, starts.size()), scalars, random, shares);
    return Shuffle.of(shares, random);
  }

  private static void deal(
      List<Cut> cuts,
      List<Start> starts,
      int count,
      List<Integer> scalars,
      SplittableRandom random,
      List<Share> shares) {
    if (count == 1) {
      shares.add(new Share(cuts, starts.stream().map(Start::region).toList()));
      return;
    }
    Optional<Cut> cut = evenCut(starts, scalars, random);
    List<Start> first =
        cut.map(above -> holding(above, starts)).orElse(starts.subList(0, starts.size() / 2));
    List<Start> second =
        cut.map(above -> holding(above.opposite(), starts))
            .orElse(starts.subList(starts.size() / 2, starts.size()));
    int fair = (int) Math.round((double) count * first.size() / starts.size());
    int own = Math.max(Math.max(1, count - second.size()), Math.min(fair, count - 1));
    deal(with(cuts, cut), first, own, scalars, random, shares);
    deal(with(cuts, cut.map(Cut::opposite)), second, count - own, scalars, random, shares);
  }

  /** The most even of a few cuts that have seeds on both sides. */
  private static Optional<Cut> evenCut(
      List<Start> starts, List<Integer> scalars, SplittableRandom random) {
    int offset = random.nextInt(Math.max(1, scalars.size()));
    List<Cut> tried = new ArrayList<>();
    for (int i = 0; i < scalars.size() && tried.size() < CUTS_TRIED; i++) {
      // Neighbours are often alike, so each cut starts the look for the next somewhere else.
      int symbol = scalars.get((offset + i) % scalars.size());
      BigInteger any = starts.get(0).seed().scalar(symbol);
      if (starts.stream().anyMatch(start -> !start.seed().scalar(symbol).equals(any))) {
        tried.add(median(symbol, starts));
        offset = random.nextInt(scalars.size());
        i = -1;
      }
    }
    return tried.stream()
        .min(
            Comparator.comparingInt(
                cut -> Math.abs(2 * holding(cut, starts).size() - starts.size())));
  }

  /** Above the median, or above the next lower value if the median is the greatest. */
  private static Cut median(int symbol, List<Start> starts) {
    List<BigInteger> values =
        starts.stream().map(start -> start.seed().scalar(symbol)).sorted().toList();
    int below =
        Math.min((values.size() - 1) / 2, values.indexOf(values.get(values.size() - 1)) - 1);
    return new Cut(symbol, values.get(below), true);
  }

  private static List<Start> holding(Cut cut, List<Start> starts) {
    return starts.stream().filter(start -> cut.holds(start.seed())).toList();
  }

  private static List<Cut> with(List<Cut> cuts, Optional<Cut> more) {
    return Stream.concat(cuts.stream(), more.stream()).toList();
  }
}
