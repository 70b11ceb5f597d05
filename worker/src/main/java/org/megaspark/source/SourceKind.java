package org.megaspark.source;

import java.util.BitSet;
import java.util.List;
import org.megaspark.column.Layout;

/** One way to make rows: what its {@link RowSource}s have in common. */
public interface SourceKind {
  /** What marks its recipes in a corpus, from 0 to 127. It never changes, and is never reused. */
  int number();

  RowSource decode(byte[] recipe);

  /**
   * Which of these sources, all of this kind, may share a row with another of them. The others are
   * drawn with no fingerprints, so it must miss none.
   */
  default BitSet meeting(List<RowSource> sources, Layout layout) {
    BitSet all = new BitSet();
    all.set(0, sources.size() > 1 ? sources.size() : 0);
    return all;
  }
}
