package org.megaspark.steering;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Batch;
import org.megaspark.draw.Drawer;
import org.megaspark.draw.Schedule;
import org.megaspark.draw.Sharing;
import org.megaspark.draw.Strand;
import org.megaspark.draw.Yarn;
import org.megaspark.source.Reach;
import org.megaspark.source.RowSource;
import org.megaspark.source.Workspace;

/**
 * Takes rows from one strand for a weave: by drawing and sifting them, or by reckoning how many
 * will be new.
 */
final class Spool {
  private final Strand strand;
  private final Drawer drawer;
  private final @Nullable Reach reach;
  private final int bulk;
  private final Workspace own;
  private final BitSet skipped = new BitSet();
  private final long bulkStart;
  private long bulkEnd = RowSource.MOST_ROWS;
  private long bulkStop;
  private Schedule schedule;
  private long size;
  private long position;
  private long turns;
  private long rows;
  private boolean ranOut;
  private final Freshness freshness;

  // Since the last look at whether the mix has run dry.
  private long tried;
  private long gained;

  private long keptPosition;
  private long keptRows;

  Spool(Strand strand, Drawer drawer, int batchRows) {
    this.strand = strand;
    this.drawer = drawer;
    reach = strand.sources().reach();
    bulk = strand.bulk();
    own = new Workspace(batchRows);
    long[][] marks = strand.marks(strand.used(), bulkEnd);
    bulkStart = new Schedule(marks[0], marks[1]).size();
    bulkStop = new Schedule(marks[0], marks[2]).size();
    schedule = new Schedule(marks);
    size = schedule.size();
    rows = strand.rows();
    keptRows = rows;
    freshness =
        new Freshness(
            reach,
            bulk < 0 ? 0 : Math.max(0, rows - strand.used()[bulk]),
            strand.correction(),
            strand.room());
  }

  /** With those of earlier weaves. */
  long rows() {
    return rows;
  }

  /** The candidates that it has taken, and not skipped. */
  long turns() {
    return turns;
  }

  /** Whether it was asked for a row that it does not have. */
  boolean ranOut() {
    return ranOut;
  }

  /** Shows the sieve the rows of earlier weaves. */
  void recall(Sifting sifting) {
    Schedule earlier = new Schedule(new long[strand.used().length], strand.used());
    long end = earlier.size();
    for (long from = 0; from < end; from += sifting.batch().capacity()) {
      draw(earlier, from, from + sifting.batch().capacity(), sifting);
      sifting.sieve().sift(sifting.batch(), Long.MAX_VALUE);
    }
  }

  /** Takes just so many new rows, or all that are left. */
  void sift(long wanted, Sifting sifting) {
    Batch batch = sifting.batch();
    long goal = rows + wanted;
    for (long missed = 0; rows < goal && position < size; ) {
      long end = Math.min(lapEnd(), position + Math.min(batch.capacity(), goal - rows + missed));
      draw(schedule, position, end, sifting);
      sifting.sieve().sift(batch, goal - rows);
      end = rows + batch.rows() == goal ? batch.position(batch.rows() - 1) + 1 : end;
      skipped.set(Math.toIntExact(position), Math.toIntExact(end));
      IntStream.range(0, batch.rows()).forEach(row -> skipped.clear((int) batch.position(row)));
      missed += end - position - batch.rows();
      rows += batch.rows();
      turns += batch.rows();
      advance(end - position, batch.rows());
    }
    ranOut |= rows < goal;
  }

  /** Takes the candidates that should hold so many new rows, or all that are left. */
  void reckon(long wanted) {
    long goal = rows + wanted;
    while (rows < goal && position < size) {
      double fresh = freshness.at(index((goal - rows) / 2));
      if (mayRunDry() && Sharing.isDry((long) (fresh * Freshness.MEASURED), Freshness.MEASURED)) {
        endBulk();
        continue;
      }
      long lapEnd = lapEnd();
      long count =
          Math.min(
              lapEnd - position,
              (long) Math.ceil((goal - rows) / Math.max(fresh, 1.0 / Freshness.MEASURED)));
      position += count;
      turns += count;
      rows = position < lapEnd ? goal : Math.min(goal, rows + Math.round(count * fresh));
    }
    ranOut |= rows < goal;
  }

  /** All that it has taken so far is in the weave. */
  void keep() {
    keptPosition = position;
    keptRows = rows;
  }

  Yarn yarn() {
    return new Yarn(
        strand.at(
            schedule.usedAt(keptPosition), keptRows, freshness.correction(), freshness.room()),
        strand.used(),
        bulkEnd,
        skipped.get(0, (int) Math.min(keptPosition, skipped.length())));
  }

  private void draw(Schedule order, long from, long to, Sifting sifting) {
    sifting.batch().truncate(0);
    order.visit(
        from,
        to,
        (source, index, count, first) -> {
          drawer.fill(
              source,
              index,
              count,
              first,
              source == bulk ? own : sifting.workspace(),
              sifting.batch());
          return true;
        });
  }

  private void advance(long candidates, long fresh) {
    freshness.note(index(0), candidates, fresh);
    tried = mayRunDry() ? tried + candidates : 0;
    gained = mayRunDry() ? gained + fresh : 0;
    position += candidates;
    if (tried >= Sharing.LEAST_DRY_CANDIDATES) {
      if (Sharing.isDry(gained, tried) && mayRunDry()) {
        endBulk();
      }
      tried = 0;
      gained = 0;
    }
  }

  /** The index in the mix, so many candidates from here. */
  private long index(long more) {
    return isInBulk() ? strand.used()[bulk] + position - bulkStart + more : Freshness.REGIONS;
  }

  private boolean isInBulk() {
    return position >= bulkStart && position < bulkStop;
  }

  private boolean mayRunDry() {
    return reach != null && !reach.listsAll() && isInBulk();
  }

  private long lapEnd() {
    return position < bulkStart ? bulkStart : position < bulkStop ? bulkStop : size;
  }

  private void endBulk() {
    bulkEnd = index(0);
    bulkStop = position;
    schedule = new Schedule(strand.marks(strand.used(), bulkEnd));
    size = schedule.size();
    freshness.giveUpMix();
  }
}
