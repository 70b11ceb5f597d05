package org.megaspark.steering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.megaspark.column.Layout;
import org.megaspark.draw.SourceSizes;
import org.megaspark.draw.Strand;
import org.megaspark.draw.Weave;
import org.megaspark.draw.Yarn;
import org.megaspark.source.RowSource;

/**
 * Makes one weave from the strands as they are. A repeat is dropped when it is written, and its
 * stratum would lose that turn. So the first rows are drawn here, and their repeats get no turn;
 * for later ones a strand gets as many more turns as it is expected to lose. Invariant: after each
 * stage the strands have what {@link Apportionment} gives them.
 */
final class Loom {
  /**
   * A stage adds one part in so many to the rows, which bounds how late a stratum that runs out
   * gives its last.
   */
  private static final int STAGE_SHARE = 16;

  /** An estimate can be short, and another round would fingerprint all rows again. */
  private static final int MARGIN_SHARE = 32;

  /** A row can take many turns, so a stage stays far below the most turns that one may have. */
  private static final long MOST_STAGE_ROWS = Weave.LONGEST_STAGE / 64;

  private final List<Spool> spools = new ArrayList<>();
  private final Apportionment shares;
  private final Sifting sifting;
  private final long sifted;
  private final long start;
  private final List<long[]> stages = new ArrayList<>();
  private long rows;

  Loom(List<Strand> strands, Apportionment shares, Layout layout, long randomSeed) {
    this.shares = shares;
    List<SourceSizes> sizes =
        strands.stream().map(strand -> new SourceSizes(strand.sources(), layout)).toList();
    sifting =
        Sifting.of(layout, sizes.stream().mapToInt(SourceSizes::workingCells).max().orElse(1));
    sifted = Sifting.mostRows(sizes.stream().mapToInt(SourceSizes::cellsPerRow).max().orElse(1));
    for (Strand strand : strands) {
      spools.add(
          new Spool(
              strand,
              Yarn.drawer(strand, spools.size(), layout, randomSeed),
              sifting.batch().capacity()));
    }
    start = strands.stream().mapToLong(Strand::rows).sum();
    rows = start;
    stages.add(new long[spools.size()]);
  }

  /**
   * Runs once, for so many more rows if the strands have them. Then it goes on to twice the earlier
   * rows, so that nightly additions need ever fewer weaves; but not past the end of a strand for
   * which a search may find more.
   */
  void weave(long wanted, IntPredicate mayGrow) throws InterruptedException {
    if (start < sifted) {
      spools.forEach(spool -> spool.recall(sifting));
    }
    long goal = start + wanted;
    long end =
        Math.min(
            RowSource.MOST_ROWS,
            Math.max(2 * start, goal > sifted ? goal + wanted / MARGIN_SHARE : goal));
    while (rows < end) {
      if (Thread.interrupted()) {
        throw new InterruptedException("The run was stopped");
      }
      long step =
          Math.max(
              Math.max(STAGE_SHARE, spools.size()), Math.min(MOST_STAGE_ROWS, rows / STAGE_SHARE));
      long before = ranOut(mayGrow);
      fill(Math.min(rows + step, rows < goal ? Math.min(goal, end) : end));

      long[] turns = spools.stream().mapToLong(Spool::turns).toArray();
      if ((rows >= goal && ranOut(mayGrow) > before)
          || Arrays.equals(turns, stages.get(stages.size() - 1))) {
        break;
      }
      spools.forEach(Spool::keep);
      stages.add(turns);
      rows = spools.stream().mapToLong(Spool::rows).sum();
    }
  }

  /** How many rows it adds. */
  long added() {
    return rows - start;
  }

  /** How many rows a strand has in all, if it has run out. */
  OptionalLong end(int strand) {
    return spools.get(strand).ranOut()
        ? OptionalLong.of(spools.get(strand).rows())
        : OptionalLong.empty();
  }

  List<Yarn> yarns() {
    return spools.stream().map(Spool::yarn).toList();
  }

  Weave order() {
    return new Weave(stages);
  }

  private long ranOut(IntPredicate among) {
    return IntStream.range(0, spools.size())
        .filter(i -> among.test(i) && spools.get(i).ranOut())
        .count();
  }

  /** One stage. When a strand runs out, what it lacks is divided again. */
  private void fill(long total) {
    for (boolean isShort = true; isShort; ) {
      long[] given = spools.stream().mapToLong(Spool::rows).toArray();
      long[] most =
          IntStream.range(0, given.length)
              .mapToLong(strand -> end(strand).orElse(RowSource.MOST_ROWS))
              .toArray();
      long[] due = shares.raise(given, most, total - Arrays.stream(given).sum());
      isShort = false;
      for (int strand = 0; strand < due.length; strand++) {
        Spool spool = spools.get(strand);
        if (rows < sifted) {
          spool.sift(due[strand] - given[strand], sifting);
        } else {
          spool.reckon(due[strand] - given[strand]);
        }
        isShort |= spool.rows() < due[strand];
      }
    }
  }
}
