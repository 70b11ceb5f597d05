package org.megaspark.round;

import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.megaspark.column.Layout;
import org.megaspark.draw.PackedSources;

/** Which sources may share rows, and how many repeats to expect of them. */
final class Overlap {
  private Overlap() {}

  static BitSet all(int sources) {
    BitSet all = new BitSet();
    all.set(0, sources);
    return all;
  }

  /**
   * The sources that may give a row twice, or one of another source, as any of another kind may.
   */
  static BitSet among(PackedSources sources, Layout layout) {
    int count = sources.size();
    if (IntStream.range(0, count).mapToObj(sources::kind).distinct().count() > 1) {
      return all(count);
    }
    BitSet overlapping = sources.kind(0).meeting(sources, layout);
    IntStream.range(0, count).filter(sources::mayRepeat).forEach(overlapping::set);
    return overlapping;
  }

  /**
   * The repeats among the rows from {@code from} up to {@code to}, if each of these sources lay
   * within all larger ones. A row is then in a larger one's draw with the chance that is its used
   * share.
   */
  static double expectedRepeats(BitSet overlapping, long[] from, long[] to, long[] capacities) {
    Comparator<Integer> largestFirst = Comparator.comparingLong(source -> -capacities[source]);
    double unseen = 1;
    double repeats = 0;
    for (int source : overlapping.stream().boxed().sorted(largestFirst).toList()) {
      repeats += (to[source] - from[source]) * (1 - unseen);
      unseen *= 1 - (double) to[source] / capacities[source];
    }
    return repeats;
  }
}
