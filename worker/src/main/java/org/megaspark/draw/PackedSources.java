package org.megaspark.draw;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;
import org.megaspark.source.Reach;
import org.megaspark.source.RowSize;
import org.megaspark.source.RowSource;
import org.megaspark.source.SourceKind;

/** A formula's sources in their stored order, kept as bytes and decoded on each {@link #get}. */
public final class PackedSources extends AbstractList<RowSource> implements RandomAccess {
  /** Remembered, since every round asks, and decoding a wide source costs as much as drawing it. */
  private record Facts(long capacity, RowSize rowSize, boolean mayRepeat, @Nullable Reach reach) {}

  private final List<byte[]> packed = new ArrayList<>();
  private final List<Facts> facts = new ArrayList<>();

  /** Shares the sources' bytes, and does not copy them. */
  public static PackedSources unpack(byte[][] sources) {
    PackedSources list = new PackedSources();
    Collections.addAll(list.packed, sources);
    return list;
  }

  /** The bytes of each source, with its kind. They are shared, and not copied. */
  public byte[][] pack() {
    return packed.toArray(byte[][]::new);
  }

  /** The first {@code count} sources. */
  public PackedSources first(int count) {
    return count == size() ? this : unpack(packed.subList(0, count).toArray(byte[][]::new));
  }

  @Override
  public boolean add(RowSource source) {
    return packed.add(SourceCodec.encode(source));
  }

  public void addBytes(byte[] source) {
    packed.add(source);
  }

  /** The size of all recipes. */
  public long bytes() {
    return packed.stream().mapToLong(source -> source.length).sum();
  }

  byte[] bytes(int index) {
    return packed.get(index);
  }

  @Override
  public RowSource get(int index) {
    return SourceCodec.decode(packed.get(index));
  }

  @Override
  public int size() {
    return packed.size();
  }

  public SourceKind kind(int index) {
    return SourceCodec.kind(packed.get(index));
  }

  public long capacity(int index) {
    return facts(index).capacity();
  }

  public boolean mayRepeat(int index) {
    return facts(index).mayRepeat();
  }

  /** That of the latest bulk source; null if there is none. */
  public @Nullable Reach reach() {
    Reach latest = null;
    for (int index = size() - 1; index >= 0 && latest == null; index--) {
      latest = SourceCodec.number(bytes(index)) == 0 ? null : facts(index).reach();
    }
    return latest;
  }

  boolean isBulk(int index) {
    return facts(index).reach() != null;
  }

  RowSize rowSize(int index) {
    return facts(index).rowSize();
  }

  private synchronized Facts facts(int index) {
    while (facts.size() <= index) {
      RowSource source = get(facts.size());
      facts.add(new Facts(source.capacity(), source.rowSize(), source.mayRepeat(), source.reach()));
    }
    return facts.get(index);
  }
}
