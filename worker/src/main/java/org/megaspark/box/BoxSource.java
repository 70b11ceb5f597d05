package org.megaspark.box;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.megaspark.column.Layout;
import org.megaspark.region.Cells;
import org.megaspark.region.Region;
import org.megaspark.region.RegionCodec;
import org.megaspark.region.RegionIndex;
import org.megaspark.source.RowKernel;
import org.megaspark.source.RowSize;
import org.megaspark.source.RowSource;
import org.megaspark.source.SourceKind;

/** A region as a source of rows. Each point of its key slots has one index, so none repeats. */
public record BoxSource(Region region) implements RowSource {
  public static final SourceKind KIND = new Boxes();

  @Override
  public SourceKind kind() {
    return KIND;
  }

  @Override
  public long capacity() {
    return region.capacity();
  }

  @Override
  public RowSize rowSize() {
    Map<Integer, Integer> cells = new HashMap<>();
    for (int symbol = 0; symbol < region.symbols(); symbol++) {
      if (region.output(symbol) instanceof Cells table) {
        cells.put(symbol, table.entries().size());
      }
    }
    return new RowSize(cells, region.slots().size() + region.definitions().steps().size());
  }

  @Override
  public boolean mayRepeat() {
    return false;
  }

  @Override
  public byte[] recipe() {
    return RegionCodec.encode(region);
  }

  @Override
  public RowKernel kernel(Layout layout, long key) {
    return new BoxKernel(region, layout, key);
  }

  private static final class Boxes implements SourceKind {
    @Override
    public int number() {
      return 0;
    }

    @Override
    public RowSource decode(byte[] recipe) {
      return new BoxSource(RegionCodec.decode(recipe));
    }

    /** Those whose hull meets another's. */
    @Override
    public BitSet meeting(List<RowSource> sources, Layout layout) {
      RegionIndex index = new RegionIndex(layout.compared());
      sources.forEach(source -> index.add(((BoxSource) source).region()));
      BitSet overlapping = new BitSet();
      for (int region = 0; region < sources.size(); region = overlapping.nextClearBit(region + 1)) {
        List<Integer> met = index.meeting(index.hull(region));
        if (met.size() > 1) {
          met.forEach(overlapping::set);
        }
      }
      return overlapping;
    }
  }
}
