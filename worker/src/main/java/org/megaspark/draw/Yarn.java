package org.megaspark.draw;

import java.util.BitSet;
import org.megaspark.column.Layout;
import org.megaspark.random.SplitMix;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;

/**
 * The rows that one weave takes from a strand: the candidates of its {@link Strand#marks}, less
 * those known to repeat.
 *
 * @param strand as it is once the weave is used up
 * @param skipped the positions of those repeats
 */
@SuppressWarnings("ArrayRecordComponent") // Yarns are never compared.
public record Yarn(Strand strand, long[] from, long bulkEnd, BitSet skipped) {
  /**
   * A strand's rows follow from its place in the weave, which it keeps, and not from the weave's
   * own number.
   */
  public static Drawer drawer(Strand strand, int place, Layout layout, long randomSeed) {
    return new Drawer(strand.sources(), layout, SplitMix.at(~randomSeed, place), 0);
  }

  /** The position of the candidate that has so many before it which are not skipped. */
  long position(long ordinal) {
    long position = ordinal;
    for (int skip = skipped.nextSetBit(0);
        skip >= 0 && skip <= position;
        skip = skipped.nextSetBit(skip + 1)) {
      position++;
    }
    return position;
  }

  boolean skips(long position) {
    return position < skipped.length() && skipped.get((int) position);
  }

  void write(Packer out) {
    strand.write(out);
    out.longs(from).number(bulkEnd).bytes(skipped.toByteArray());
  }

  static Yarn read(Unpacker in) {
    return new Yarn(Strand.read(in), in.longs(), in.number(), BitSet.valueOf(in.bytes()));
  }
}
