package org.megaspark.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.megaspark.draw.RandomRegions.box;
import static org.megaspark.draw.RandomRegions.slot;
import static org.megaspark.draw.RandomRegions.sources;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.megaspark.box.BoxSource;
import org.megaspark.region.Region;
import org.megaspark.region.RegionCodec;
import org.megaspark.source.RowSource;

class PackedSourcesTest {
  private static final Region SQUARE = box(List.of(slot(0, 9), slot(0, 9)), 2);

  /** Its bytes open with a zero, as those of every other kind do. */
  private static final Region POINT = Region.point(SQUARE.seed());

  @Test
  void aBoxIsStoredAsItsRegionAlone() {
    byte[][] stored = {RegionCodec.encode(SQUARE), RegionCodec.encode(POINT)};
    assertThat(sources(List.of(SQUARE, POINT)).pack()).isDeepEqualTo(stored);
    assertThat(PackedSources.unpack(stored))
        .hasOnlyElementsOfType(BoxSource.class)
        .map(RowSource::capacity)
        .containsExactly(100L, 1L);
  }

  @Test
  void anotherKindComesBackFromItsBytesAndIsNoRegion() {
    PackedSources sources = sources(List.of(POINT));
    PackedRegions regions = new PackedRegions(sources);
    assertThat(regions).hasSize(1);
    sources.add(new DiagonalSource(5, 20, false));
    sources.add(new BoxSource(SQUARE));
    assertThat(PackedSources.unpack(sources.pack()).get(1))
        .isEqualTo(new DiagonalSource(5, 20, false));
    assertThat(regions).map(Region::capacity).containsExactly(1L, 100L);
  }

  @Test
  void anUnknownKindAsksForANewerVersion() {
    assertThatThrownBy(() -> PackedSources.unpack(new byte[][] {{0, 99, 1}}).get(0))
        .hasMessage("Cannot read a row source of kind 99: it needs a newer megaspark");
  }
}
