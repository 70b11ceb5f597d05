package org.megaspark.round;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.megaspark.draw.Sharing;
import org.megaspark.draw.SourceSizes;

/**
 * What a round draws. With the sources, it fixes every row of the round's files.
 *
 * <p>The candidates are the shares' rows, and after them spare rows of all sources. The round keeps
 * the first {@code rows} candidates that repeat no earlier one. File k holds those kept among
 * candidates {@code k * candidatesPerFile} and up, and is left out if there are none.
 *
 * @param scheme the version of the drawing scheme
 * @param round how many rounds came before
 * @param regions how many sources, from the first on, the round knows
 * @param rows the most rows that it writes
 * @param shares every source's share of those rows
 * @param overlapping the sources that may give a row twice, or share one; no other needs a
 *     fingerprint
 */
public record RoundPlan(
    int scheme,
    int round,
    long randomSeed,
    int regions,
    long rows,
    long candidates,
    long candidatesPerFile,
    List<Share> shares,
    List<Span> overlapping) {

  /**
   * Each of {@code count} sources from {@code first} on gives its rows from index {@code from} up
   * to {@code to}, as far as it has them.
   */
  public record Share(int first, int count, long from, long to) {}

  /** Consecutive sources. */
  public record Span(int first, int count) {}

  public RoundPlan {
    shares = List.copyOf(shares);
    overlapping = List.copyOf(overlapping);
  }

  /**
   * What the names of this plan's files start with. The digest keeps a task that outlived its run
   * from replacing a file of the next run, which may have planned the same round for other rows.
   */
  public String filePrefix() {
    long digest = 0;
    for (long part : new long[] {randomSeed, regions, rows, candidates, candidatesPerFile}) {
      digest = Long.rotateLeft((digest + part) * 0x9e3779b97f4a7c15L, Integer.SIZE);
    }
    return String.format(Locale.ROOT, "part-%06d-%08x-", round, (int) digest);
  }

  /** The same candidates, cut into this many files and so into as many tasks. */
  public RoundPlan inFiles(int files) {
    long perFile = (candidates + files - 1) / files;
    return new RoundPlan(
        scheme, round, randomSeed, regions, rows, candidates, perFile, shares, overlapping);
  }

  int files() {
    return Math.toIntExact((candidates + candidatesPerFile - 1) / candidatesPerFile);
  }

  BitSet overlappingSet() {
    BitSet set = new BitSet();
    overlapping.forEach(span -> set.set(span.first(), span.first() + span.count()));
    return set;
  }

  boolean sharesTileTheRegions() {
    int next = 0;
    for (Share share : shares) {
      if (share.first() != next || share.count() < 1) {
        return false;
      }
      next += share.count();
    }
    return next == regions;
  }

  /** The marks of the round's {@link org.megaspark.draw.Schedule}: shares, then spare rows. */
  long[][] marks(SourceSizes sizes) {
    long[] capacities = sizes.capacities();
    long[][] marks = new long[2][regions];
    for (Share share : shares) {
      for (int region = share.first(); region < share.first() + share.count(); region++) {
        marks[0][region] = Math.min(share.from(), capacities[region]);
        marks[1][region] = Math.min(share.to(), capacities[region]);
      }
    }
    long shared = Arrays.stream(marks[1]).sum() - Arrays.stream(marks[0]).sum();
    if (shared != rows) {
      throw new IllegalArgumentException(
          "Cannot use the plan of round %d: its shares add up to %d rows, not %d; restore rounds/, or remove the formula's folder to start again"
              .formatted(round, shared, rows));
    }
    return Sharing.marks(marks[0], marks[1], capacities, sizes.bulk());
  }
}
