package org.megaspark.draw;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import org.megaspark.region.Region;
import org.megaspark.region.RegionCodec;

/** A list of regions kept as their {@link RegionCodec} bytes, and decoded on each {@link #get}. */
public final class PackedRegions extends AbstractList<Region> implements RandomAccess {
  private final List<byte[]> packed = new ArrayList<>();
  private final List<Footprint> footprints = new ArrayList<>();

  /** The bytes of each region, which are shared and not copied if the list is packed already. */
  public static byte[][] pack(List<Region> regions) {
    return regions instanceof PackedRegions already
        ? already.packed.toArray(byte[][]::new)
        : regions.stream().map(RegionCodec::encode).toArray(byte[][]::new);
  }

  @Override
  public boolean add(Region region) {
    return packed.add(RegionCodec.encode(region));
  }

  public void addBytes(byte[] region) {
    packed.add(region);
  }

  public byte[] bytes(int index) {
    return packed.get(index);
  }

  /** Remembered, since every round asks, and decoding a wide region costs as much as drawing it. */
  synchronized Footprint footprint(int index) {
    while (footprints.size() <= index) {
      footprints.add(Footprint.of(get(footprints.size())));
    }
    return footprints.get(index);
  }

  @Override
  public Region get(int index) {
    return RegionCodec.decode(packed.get(index));
  }

  @Override
  public int size() {
    return packed.size();
  }
}
