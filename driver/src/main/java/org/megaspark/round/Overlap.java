package org.megaspark.round;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.megaspark.column.Layout;
import org.megaspark.region.Region;
import org.megaspark.region.RegionIndex;

/** Which regions may share rows, and how many repeats to expect of them. */
final class Overlap {
  private Overlap() {}

  /** The regions whose hull meets another's. */
  static BitSet among(List<Region> regions, Layout layout) {
    RegionIndex index = new RegionIndex(layout.compared());
    regions.forEach(index::add);
    BitSet overlapping = new BitSet();
    for (int region = 0; region < regions.size(); region = overlapping.nextClearBit(region + 1)) {
      List<Integer> met = index.meeting(index.hull(region));
      if (met.size() > 1) {
        met.forEach(overlapping::set);
      }
    }
    return overlapping;
  }

  /**
   * The repeats among the rows from {@code from} up to {@code to}, if each of these regions lay
   * within all larger ones. A row is then in a larger one's draw with the chance that is its used
   * share.
   */
  static double expectedRepeats(BitSet overlapping, long[] from, long[] to, long[] capacities) {
    Comparator<Integer> largestFirst = Comparator.comparingLong(region -> -capacities[region]);
    double unseen = 1;
    double repeats = 0;
    for (int region : overlapping.stream().boxed().sorted(largestFirst).toList()) {
      repeats += (to[region] - from[region]) * (1 - unseen);
      unseen *= 1 - (double) to[region] / capacities[region];
    }
    return repeats;
  }
}
