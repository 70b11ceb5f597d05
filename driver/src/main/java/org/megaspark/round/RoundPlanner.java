package org.megaspark.round;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.megaspark.column.Layout;
import org.megaspark.draw.Drawer;
import org.megaspark.draw.PackedSources;
import org.megaspark.draw.Schedule;
import org.megaspark.draw.Sharing;
import org.megaspark.draw.SourceSizes;
import org.megaspark.parquet.SampleFile;

/**
 * Plans the next round, as a pure function of the sources and the rounds so far. Invariant: every
 * row of a source below the index at which a round starts is in the corpus already. Rounds of an
 * older scheme use up no index, and any source may repeat their rows.
 */
public final class RoundPlanner {
  /** The most rows whose fingerprints one task holds, in place of an exchange. */
  static final long MOST_SIFTED = 1 << 20;

  /** Files hold 128 MB of 64-bit values, and up to 2 GB once there would be too many. */
  private static final long LEAST_FILE_CELLS = 1 << 24;

  private static final long MOST_FILE_CELLS = 1 << 28;
  private static final long ENOUGH_FILES = 4096;

  /**
   * Each column costs a file a few hundred bytes, however few rows it has. The limit of cells comes
   * first, since a reader holds a whole footer.
   */
  private static final long LEAST_FILE_ROWS = 1 << 14;

  /** Choosing a row costs about as much as this many cells, so narrow rows count as this wide. */
  private static final long LEAST_CELLS = 4;

  /**
   * Bounds what a crash loses. With overlap there is no bound: each round fingerprints the last.
   */
  private static final long MOST_DISJOINT_FILES = 1 << 14;

  /**
   * A trial of a bulk source is too short to show all its repeats, so this many more are expected.
   */
  private static final double BULK_MARGIN = 0.03;

  private RoundPlanner() {}

  /**
   * The next round, or nothing if the sources are used up. It may give fewer rows than wanted, but
   * always uses up some.
   *
   * @param sources all sources so far, in their stored order
   * @param earlier all committed rounds, in order
   */
  public static Optional<RoundPlan> plan(
      PackedSources sources,
      List<RoundResult> earlier,
      long wanted,
      Layout layout,
      long randomSeed) {
    if (wanted < 1) {
      throw new IllegalArgumentException("Invalid number of rows for a round: " + wanted);
    }
    Schemes.refuseNewer(earlier);
    SourceSizes sizes = new SourceSizes(sources, layout);
    long[] capacities = sizes.capacities();
    List<RoundResult> current = Schemes.current(earlier);
    long stored = Schemes.olderFiles(earlier).stream().mapToLong(SampleFile::rows).sum();
    long[] from = used(current, sizes, randomSeed);
    Sharing sharing =
        new Sharing(
            sizes, from, source -> current.stream().anyMatch(round -> ranDry(round, source)));
    long available = sharing.available();
    if (available == 0) {
      return Optional.empty();
    }
    long rows = Math.min(wanted, available);
    long cells = Math.max(LEAST_CELLS, sizes.cellsPerRow());
    long leastRows = Math.min(LEAST_FILE_ROWS, 1 + MOST_FILE_CELLS / cells);
    long leastPerFile = Math.max(leastRows, LEAST_FILE_CELLS / cells);
    long perFile = Math.max(leastPerFile, Math.min(rows / ENOUGH_FILES, MOST_FILE_CELLS / cells));
    long before = stored + Arrays.stream(from).sum();

    // For a few rows, fingerprinting them all is quicker than finding out which need it.
    // And a bulk source's rows cost more to draw twice than one larger file does.
    long mostInOneFile =
        sharing.fresh(rows).isPresent() ? MOST_FILE_CELLS / 4 / cells : leastPerFile;
    boolean small = before + rows <= Math.min(MOST_SIFTED, mostInOneFile);
    BitSet overlapping =
        stored > 0 || (small && sources.size() > 1)
            ? Overlap.all(sources.size())
            : Overlap.among(sources, layout);
    long[] to = sharing.after(rows);
    long candidates;
    if (overlapping.isEmpty()) {
      rows = Math.min(rows, MOST_DISJOINT_FILES * perFile);
      to = sharing.after(rows);
      candidates = rows;
    } else if (small) {
      // One task stops at its last row, so spare candidates cost nothing unless they are needed.
      candidates = Math.min(sharing.mostCandidates(rows), 8 * leastPerFile);
      perFile = candidates;
    } else {
      OptionalDouble fresh = sharing.fresh(rows);
      // Wide boxes share far fewer rows than their hulls suggest. If not, the next round knows.
      boolean drafts = Drafts.pay(sizes);
      double repeats =
          fresh.isPresent()
              ? rows * (1 - fresh.getAsDouble() * (1 - BULK_MARGIN))
              : drafts ? 0 : Overlap.expectedRepeats(overlapping, from, to, capacities);
      if (drafts) {
        perFile = inWholeFiles(rows, fresh.isPresent() ? bulkPerFile(rows, perFile) : perFile);
      }
      // An older scheme may differ so little that this one starts with just the same rows.
      long passed = current.isEmpty() ? stored : 0;
      long least = fresh.isPresent() ? Sharing.LEAST_DRY_CANDIDATES : 0;
      candidates =
          Math.min(
              sharing.mostCandidates(rows),
              Math.max(least, passed + withSpares(rows, repeats, before, current)));
    }
    List<RoundPlan.Share> shares = shares(from, to, capacities);
    return Optional.of(
        new RoundPlan(
            Drawer.SCHEME,
            earlier.size(),
            randomSeed,
            sources.size(),
            rows,
            candidates,
            perFile,
            shares,
            spans(overlapping)));
  }

  /** A row of a bulk source takes microseconds, so narrow ones come in smaller tasks. */
  private static long bulkPerFile(long rows, long perFile) {
    return Math.min(perFile, Math.max(MOST_SIFTED, rows / ENOUGH_FILES));
  }

  /**
   * Equal files that the rows fill, since only full ones can be {@link Drafts}. A few rows keep a
   * large file, or their many spare candidates would make a task for every few.
   */
  private static long inWholeFiles(long rows, long mostPerFile) {
    return 2 * rows < mostPerFile ? mostPerFile : rows / ((rows + mostPerFile - 1) / mostPerFile);
  }

  private static boolean ranDry(RoundResult round, int source) {
    return source < round.plan().regions()
        && round.rows() < round.plan().rows()
        && Sharing.isDry(round.rows(), round.drawn());
  }

  private static long[] used(List<RoundResult> earlier, SourceSizes sizes, long randomSeed) {
    long[] capacities = sizes.capacities();
    if (earlier.isEmpty()) {
      return new long[capacities.length];
    }
    RoundResult last = earlier.get(earlier.size() - 1);
    if (last.plan().randomSeed() != randomSeed) {
      throw new IllegalArgumentException(
          "Cannot draw with random seed %d: the earlier rounds have %d"
              .formatted(randomSeed, last.plan().randomSeed()));
    }
    if (last.plan().regions() > capacities.length) {
      throw new IllegalArgumentException(
          "Cannot plan a round over %d regions: the last one had %d"
              .formatted(capacities.length, last.plan().regions()));
    }
    long[] used = new Schedule(last.plan().marks(sizes)).usedAt(last.drawn());
    return Arrays.copyOf(used, capacities.length);
  }

  /**
   * Enough candidates at the expected rate of repeats or the last round's, and some more. A further
   * round would fingerprint all earlier rows again, so spares are cheap up to a share of those.
   */
  private static long withSpares(
      long rows, double repeats, long before, List<RoundResult> earlier) {
    double needed = rows * Math.min(2, Math.pow(rows / Math.max(1, rows - repeats), 1.5));
    if (!earlier.isEmpty()) {
      RoundResult last = earlier.get(earlier.size() - 1);
      needed =
          Math.max(needed, rows * Math.pow((double) last.drawn() / Math.max(1, last.rows()), 2));
    }
    long all = rows + before;
    return (long) Math.min(needed, 4.0 * all) + (earlier.isEmpty() ? all / 64 : all / 8) + 1;
  }

  /** Runs of sources with one share. A full source joins any run that asks at least all it has. */
  private static List<RoundPlan.Share> shares(long[] from, long[] to, long[] capacities) {
    long mostFrom = Arrays.stream(from).max().orElse(0);
    long mostTo = Arrays.stream(to).max().orElse(0);
    List<RoundPlan.Share> shares = new ArrayList<>();
    for (int first = 0, end = 0; first < from.length; first = end) {
      long start = from[first] == capacities[first] ? mostFrom : from[first];
      long stop = to[first] == capacities[first] ? mostTo : to[first];
      while (end < from.length
          && from[end] == Math.min(start, capacities[end])
          && to[end] == Math.min(stop, capacities[end])) {
        end++;
      }
      shares.add(new RoundPlan.Share(first, end - first, start, stop));
    }
    return shares;
  }

  private static List<RoundPlan.Span> spans(BitSet set) {
    List<RoundPlan.Span> spans = new ArrayList<>();
    for (int first = set.nextSetBit(0); first >= 0; ) {
      int end = set.nextClearBit(first);
      spans.add(new RoundPlan.Span(first, end - first));
      first = set.nextSetBit(end);
    }
    return spans;
  }
}
