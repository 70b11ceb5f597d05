package org.megaspark.explain;

import java.util.List;
import java.util.Optional;
import org.megaspark.recast.Lift;
import org.megaspark.region.Region;

/** One formula's regions in one format. */
public interface RegionText {
  /** The lines that come before the first region. */
  default List<String> header() {
    return List.of();
  }

  /**
   * A region's lines. It is of a recast formula if it has a lift. Regions are numbered from 0, as
   * they are stored.
   */
  List<String> lines(Region region, Optional<Lift> lift, int number);
}
