package org.megaspark.draw;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.megaspark.blend.MixSource;
import org.megaspark.box.BoxSource;
import org.megaspark.lift.LiftedSource;
import org.megaspark.mix.Mix;
import org.megaspark.recast.Lift;
import org.megaspark.region.Region;
import org.megaspark.source.RowSource;

/**
 * The regions among a formula's sources, for those who search around them or show them. One that
 * has a {@link #lift} is of a recast formula.
 */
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
    return mixes().stream().reduce((earlier, later) -> later);
  }

  /** All mixes, the latest last. */
  public List<Mix> mixes() {
    return IntStream.range(0, sources.size())
        .filter(source -> !isBox(source))
        .mapToObj(this::bare)
        .filter(MixSource.class::isInstance)
        .map(source -> ((MixSource) source).mix())
        .toList();
  }

  /** Those of the mixes that have one, the latest last. */
  public List<Lift> mixLifts() {
    return IntStream.range(0, sources.size())
        .filter(source -> !isBox(source))
        .boxed()
        .flatMap(source -> liftOf(source).stream())
        .toList();
  }

  /** That of a region, if it has one. */
  public Optional<Lift> lift(int index) {
    return liftOf(boxes().get(index));
  }

  /** That of the latest source, if it has one. */
  public Optional<Lift> lift() {
    return sources.isEmpty() ? Optional.empty() : liftOf(sources.size() - 1);
  }

  /**
   * The regions that a search can go on from: those that agree with the latest {@link #lift()}, if
   * there is one.
   */
  public List<Region> current() {
    return lift()
        .<List<Region>>map(
            latest ->
                IntStream.range(0, size())
                    .filter(index -> lift(index).filter(latest::agreesWith).isPresent())
                    .mapToObj(this::get)
                    .toList())
        .orElse(this);
  }

  private Optional<Lift> liftOf(int source) {
    return isLifted(source)
        ? Optional.of(((LiftedSource) sources.get(source)).lift())
        : Optional.empty();
  }

  private boolean isLifted(int source) {
    return SourceCodec.number(sources.bytes(source)) == LiftedSource.KIND.number();
  }

  private boolean isBox(int source) {
    return isLifted(source)
        ? !sources.isBulk(source)
        : SourceCodec.number(sources.bytes(source)) == BoxSource.KIND.number();
  }

  private RowSource bare(int source) {
    RowSource stored = sources.get(source);
    return stored instanceof LiftedSource lifted ? lifted.inner() : stored;
  }

  /** The latest weave of a steered formula. Its strands have all sources so far. */
  public Optional<WeaveSource> weave() {
    return IntStream.range(0, sources.size())
        .filter(source -> sources.kind(source).equals(WeaveSource.KIND))
        .boxed()
        .reduce((earlier, later) -> later)
        .map(source -> (WeaveSource) sources.get(source));
  }

  @Override
  public Region get(int index) {
    return ((BoxSource) bare(boxes().get(index))).region();
  }

  @Override
  public int size() {
    return boxes().size();
  }

  private synchronized List<Integer> boxes() {
    for (; seen < sources.size(); seen++) {
      if (isBox(seen)) {
        boxes.add(seen);
      }
    }
    return boxes;
  }
}
