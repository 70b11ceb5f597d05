package org.megaspark.draw;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.megaspark.blend.MixSource;
import org.megaspark.box.BoxSource;
import org.megaspark.mix.Mix;
import org.megaspark.region.Region;
import org.megaspark.source.RowSource;
import org.megaspark.source.SourceKind;

/** The regions among a formula's sources, for those who search around them or show them. */
public final class PackedRegions extends AbstractList<Region> implements RandomAccess {
  private final PackedSources sources;

  /** Where the boxes are, among the first {@link #seen} sources. */
  private final List<Integer> boxes = new ArrayList<>();

  private int seen;

  /** A view of sources that start out empty. */
  public PackedRegions() {
    this(new PackedSources());
  }

  /** A view, which grows with the sources. */
  public PackedRegions(PackedSources sources) {
    this.sources = sources;
  }

  /** All sources, of any kind. */
  public PackedSources sources() {
    return sources;
  }

  /** The latest mix, which gives the rows after the regions' first ones. */
  public Optional<Mix> mix() {
    return latest(MixSource.KIND).map(source -> ((MixSource) source).mix());
  }

  /** All mixes, the latest last. */
  public List<Mix> mixes() {
    return ofKind(MixSource.KIND)
        .mapToObj(source -> ((MixSource) sources.get(source)).mix())
        .toList();
  }

  /** The latest weave of a steered formula. Its strands have all sources so far. */
  public Optional<WeaveSource> weave() {
    return latest(WeaveSource.KIND).map(WeaveSource.class::cast);
  }

  private Optional<RowSource> latest(SourceKind kind) {
    return ofKind(kind).boxed().reduce((earlier, later) -> later).map(sources::get);
  }

  private IntStream ofKind(SourceKind kind) {
    return IntStream.range(0, sources.size()).filter(source -> sources.kind(source).equals(kind));
  }

  @Override
  public Region get(int index) {
    return ((BoxSource) sources.get(boxes().get(index))).region();
  }

  @Override
  public int size() {
    return boxes().size();
  }

  private synchronized List<Integer> boxes() {
    for (; seen < sources.size(); seen++) {
      if (SourceCodec.number(sources.bytes(seen)) == BoxSource.KIND.number()) {
        boxes.add(seen);
      }
    }
    return boxes;
  }
}
