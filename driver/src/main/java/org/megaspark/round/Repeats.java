package org.megaspark.round;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import scala.Tuple2;

/** Shares out a round's repeats, which are positions among its candidates, to its files. */
final class Repeats {
  private Repeats() {}

  /**
   * The most rows that each file may get, up to the file that completes the round. The files before
   * that one use up their candidates.
   */
  static long[] quotas(RoundPlan plan, List<Integer> repeats) {
    LongStream.Builder quotas = LongStream.builder();
    long left = plan.rows();
    for (int file = 0; file < repeats.size() && left > 0; file++) {
      long rest = plan.candidates() - file * plan.candidatesPerFile();
      long quota = Math.min(left, Math.min(rest, plan.candidatesPerFile()) - repeats.get(file));
      left -= quota;
      quotas.add(left == 0 ? quota : plan.candidatesPerFile());
    }
    return quotas.build().toArray();
  }

  /** Cuts ascending positions into a run for each file that has any. */
  static Iterator<Tuple2<Integer, long[]>> byFile(long[] ascending, long perFile) {
    List<Tuple2<Integer, long[]>> runs = new ArrayList<>();
    for (int start = 0, end = 0; start < ascending.length; start = end) {
      long file = ascending[start] / perFile;
      while (end < ascending.length && ascending[end] < (file + 1) * perFile) {
        end++;
      }
      runs.add(new Tuple2<>((int) file, Arrays.copyOfRange(ascending, start, end)));
    }
    return runs.iterator();
  }

  /** The positions in one file's runs, counted from its first candidate. */
  static BitSet offsets(Iterator<long[]> runs, long perFile) {
    BitSet offsets = new BitSet();
    runs.forEachRemaining(
        run -> Arrays.stream(run).forEach(position -> offsets.set((int) (position % perFile))));
    return offsets;
  }
}
