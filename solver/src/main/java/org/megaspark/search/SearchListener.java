package org.megaspark.search;

import java.util.List;
import org.megaspark.count.Tally;
import org.megaspark.recast.Lift;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.task.Helpers;
import org.megaspark.work.Counters;

/** Hears what a search finds, as it finds it, so that a search that dies loses little. */
public interface SearchListener {
  /** What the search may use besides its own thread. */
  default Helpers helpers() {
    return Helpers.NONE;
  }

  /** The symbols' widths: before any seed or region, and again if a finer grid needs wider ones. */
  void widths(Widths widths);

  /** What follows is of a recast formula, whose rows this brings back. */
  default void lift(Lift lift) {}

  /** A new region, the most valuable first. */
  void region(Region region);

  /** A {@link org.megaspark.mix.Mix}, encoded: at most once, after all regions. */
  default void mix(byte[] recipe) {}

  /** What a count has proved so far. Each is at least as close as the last. */
  default void tally(Tally proved) {}

  /**
   * A seed that may become a region later, as a point. It matters only if the search never returns:
   * then these points can stand in for the regions that were not grown.
   */
  default void provisional(Region point) {}

  /** What the search is doing now, in a few words. */
  default void activity(String text) {}

  /**
   * What each technique that ran has done: once, as the search ends. A search that is killed, or
   * whose request is invalid, tells nothing.
   */
  default void counters(List<Counters> techniques) {}
}
