package org.megaspark.draw;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;
import org.megaspark.source.Reach;
import org.megaspark.source.RowSource;
import org.megaspark.steer.Stratum;

/**
 * One stratum's sources, and how far a corpus has come with them.
 *
 * @param text the stratum, for people to read
 * @param used for each source, the index below which all its rows are in the corpus
 * @param rows how many rows that has given: exact while rows are sifted, and then an estimate
 * @param correction the measured share of new rows, over the share that was expected
 * @param room how many rows its latest mix seems to reach, by how its repeats grew; infinite if
 *     they did not
 * @param searchedFor how many rows it was to have at its last full search; 0 before the first
 * @param isWhole whether the sources hold all of its solutions
 */
@SuppressWarnings("ArrayRecordComponent") // Strands are never compared.
public record Strand(
    Stratum stratum,
    String text,
    PackedSources sources,
    long[] used,
    long rows,
    double correction,
    double room,
    long searchedFor,
    boolean isWhole) {
  public static Strand unsearched(Stratum stratum, String text) {
    return new Strand(
        stratum, text, new PackedSources(), new long[0], 0, 1, Double.POSITIVE_INFINITY, 0, false);
  }

  /** After a search that found these sources. */
  public Strand with(List<byte[]> found, long target, boolean holdsAll) {
    PackedSources all = PackedSources.unpack(sources.pack());
    found.forEach(all::addBytes);
    boolean hasNewMix = IntStream.range(sources.size(), all.size()).anyMatch(all::isBulk);
    return new Strand(
        stratum,
        text,
        all,
        Arrays.copyOf(used, all.size()),
        rows,
        hasNewMix ? 1 : correction,
        hasNewMix ? Double.POSITIVE_INFINITY : room,
        target,
        holdsAll);
  }

  /** After more rows were taken. */
  public Strand at(long[] further, long given, double measured, double reached) {
    return new Strand(
        stratum, text, sources, further, given, measured, reached, searchedFor, isWhole);
  }

  /** With its mix taken for used up, unless that is counted. */
  public Strand dry() {
    return at(used, rows, correction, 1);
  }

  /** The number of its latest bulk source; -1 if it has none. */
  public int bulk() {
    return IntStream.range(0, sources.size()).filter(sources::isBulk).max().orElse(-1);
  }

  /**
   * The marks of its candidates from {@code from} on, in three laps: the seeds that lead a mix, the
   * mix up to {@code bulkEnd}, and then all that the regions hold. That is the order that {@link
   * Sharing} gives a whole formula.
   */
  public long[][] marks(long[] from, long bulkEnd) {
    Reach reach = sources.reach();
    int bulk = bulk();
    long[][] marks = {from, from.clone(), from.clone(), from.clone()};
    for (int source = 0; source < from.length; source++) {
      long capacity = Math.min(sources.capacity(source), RowSource.MOST_ROWS);
      if (source == bulk) {
        marks[2][source] = Math.max(from[source], Math.min(capacity, bulkEnd));
        marks[3][source] = marks[2][source];
      } else if (!sources.isBulk(source)) {
        marks[1][source] = Math.max(from[source], reach == null || reach.comesFirst() ? 0 : 1);
        marks[2][source] = marks[1][source];
        marks[3][source] = reach != null && reach.listsAll() ? marks[1][source] : capacity;
      }
    }
    return marks;
  }

  void write(Packer out) {
    stratum.write(out);
    out.text(text)
        .list(Arrays.asList(sources.pack()), out::bytes)
        .longs(used)
        .number(rows)
        .real(correction)
        .real(room)
        .number(searchedFor)
        .number(isWhole ? 1 : 0);
  }

  static Strand read(Unpacker in) {
    return new Strand(
        Stratum.read(in),
        in.text(),
        PackedSources.unpack(in.list(in::bytes).toArray(byte[][]::new)),
        in.longs(),
        in.number(),
        in.real(),
        in.real(),
        in.number(),
        in.number() == 1);
  }
}
