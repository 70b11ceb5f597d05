package org.megaspark.search;

import java.util.ArrayList;
import java.util.List;
import org.megaspark.mix.Mix;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.work.Counters;

/** Keeps the widths, the regions, the mix and the counters that a search tells of. */
public class Heard implements SearchListener {
  public final List<Widths> widths = new ArrayList<>();
  public final List<Region> regions = new ArrayList<>();
  public final List<Mix> mixes = new ArrayList<>();
  public final List<Counters> counters = new ArrayList<>();

  @Override
  public void widths(Widths found) {
    widths.add(found);
  }

  @Override
  public void region(Region region) {
    regions.add(region);
  }

  @Override
  public void mix(byte[] recipe) {
    mixes.add(Mix.decode(recipe));
  }

  @Override
  public void counters(List<Counters> techniques) {
    counters.addAll(techniques);
  }
}
