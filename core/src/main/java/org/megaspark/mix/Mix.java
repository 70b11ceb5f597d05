package org.megaspark.mix;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.ladder.Rungs;
import org.megaspark.region.Region;
import org.megaspark.region.RegionCodec;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Rung;
import org.megaspark.rung.Unpacker;
import org.megaspark.value.Numbers;

/**
 * The recipe for any number of rows. Four in five are even draws, by rank where the solutions are
 * counted. In the fifth, each component may follow one of its {@link Aim}s, unless the {@link
 * Manner} is uniform. Invariant: every row is a model; and if it {@link #listsAll}, every model is
 * one of its first {@link #capacity} rows.
 *
 * @param aims those of each component that has any
 * @param boxes the regions that give the symbols which no rung takes; empty if there are none
 * @param fresh the share of a trial's rows that repeated no other
 */
public record Mix(
    Rung even,
    List<List<Aim>> aims,
    Fields fields,
    List<Region> boxes,
    double fresh,
    Manner manner) {
  /** The size limit of a recipe, which is stored once and broadcast to the executors. */
  public static final int MOST_BYTES = 64 << 20;

  /** One of every so many rows may be aimed. */
  public static final int PERIOD = 5;

  private static final double LEAST_FRESH = 0.125;

  /** The part of the size limit that boxes may take. */
  private static final int MOST_BOX_BYTES = 8 << 20;

  /** A block has so many rows, or so many cells, but so many rows at least. */
  private static final int MOST_BLOCK_ROWS = 1000;

  private static final int MOST_BLOCK_CELLS = 1 << 18;
  private static final int LEAST_BLOCK_ROWS = 60;

  /** Only clauses have more variables, and their blocks are as short as any can be. */
  private static final int MANY_VARIABLES = 50_000;

  /** The blocks of all strata have about so many rows together, but so many each at least. */
  private static final int STRATA_ROWS = 8 * MOST_BLOCK_ROWS;

  private static final int LEAST_STRATUM_ROWS = 2 * PERIOD;

  /** It keeps the count of an aim's rows within a {@code long}, and allows over 10^13 rows. */
  private static final long MOST_BLOCKS = 1L << 38;

  /** The exact number of solutions, or of combinations of the compared symbols, if it is known. */
  public @Nullable BigInteger solutions() {
    return fields.areWhole() ? even.count() : null;
  }

  public boolean listsAll() {
    return rankedShare() > 0 && even.ranks() <= MOST_BLOCKS * evenRows();
  }

  /** The share of its rows that are drawn by rank, and so differ from one another. */
  public double rankedShare() {
    return fields.areWhole() && even.ranks() > 0 ? (double) evenRows() / blockRows() : 0;
  }

  /** Whether each of its even rows is any solution with the same chance. */
  public boolean isExact() {
    return manner.components().stream()
        .allMatch(component -> component.evenness() == Evenness.EXACT);
  }

  /** Whether it is worth drawing. One that repeats itself from the start would only run dry. */
  public boolean pays() {
    return solutions() != null || !fields.areWhole() || fresh >= LEAST_FRESH;
  }

  /** Whether most rows of its trial were repeats. */
  public boolean isStale() {
    return fresh < 0.5;
  }

  /** Whether it needs no boxes to give this many rows, or all that there are. */
  public boolean sufficesFor(long rows) {
    boolean isRoomy =
        solutions() != null || (!isStale() && bits() >= Numbers.log2((double) rows) + 1);
    return fields.areWhole() && isRoomy;
  }

  /** How many rows it has, repeats included. */
  public long capacity() {
    if (listsAll() && manner.isUniform()) {
      return even.ranks();
    }
    return blockRows() * (listsAll() ? (even.ranks() + evenRows() - 1) / evenRows() : MOST_BLOCKS);
  }

  /** About how many different rows it has, as a binary logarithm. */
  public double bits() {
    return even.bits()
        + Numbers.log2(Math.max(1, boxes.stream().mapToDouble(Region::capacity).sum()));
  }

  public int blockRows() {
    int rows = MOST_BLOCK_CELLS / Math.max(1, fields.circuit().registers()) / PERIOD * PERIOD;
    int shared = Math.max(LEAST_STRATUM_ROWS, STRATA_ROWS / manner.strata() / PERIOD * PERIOD);
    int least =
        fields.circuit().inputs().length > MANY_VARIABLES ? LEAST_STRATUM_ROWS : LEAST_BLOCK_ROWS;
    return Math.min(shared, Math.max(least, Math.min(MOST_BLOCK_ROWS, rows)));
  }

  int evenRows() {
    return blockRows() - (manner.isUniform() ? 0 : blockRows() / PERIOD);
  }

  public Mix withFresh(double share) {
    return new Mix(even, aims, fields, boxes, share, manner);
  }

  /** The same over these regions, or over every so many of them if they are too large. */
  public Mix over(List<Region> regions) {
    long bytes = regions.stream().mapToLong(region -> RegionCodec.encode(region).length).sum();
    long stride = 1 + bytes / MOST_BOX_BYTES;
    return new Mix(
        even,
        aims,
        fields,
        IntStream.range(0, regions.size())
            .filter(i -> i % stride == 0)
            .mapToObj(regions::get)
            .toList(),
        fresh,
        manner);
  }

  public byte[] encode() {
    Packer out = new Packer();
    even.write(out);
    fields.write(out.list(aims, own -> out.list(own, aim -> aim.write(out))));
    manner.write(out.list(boxes, box -> out.bytes(RegionCodec.encode(box))).real(fresh));
    return out.toBytes();
  }

  public static Mix decode(byte[] recipe) {
    Unpacker in = new Unpacker(recipe);
    return new Mix(
        Rungs.read(in),
        in.list(() -> in.list(() -> Aim.read(in))),
        Fields.read(in),
        in.list(() -> RegionCodec.decode(in.bytes())),
        in.real(),
        Manner.read(in));
  }
}
