package org.megaspark.search;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.megaspark.recast.Lift;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;

/**
 * What to search for.
 *
 * @param intBits the user's choice, which wins over the bounds that the formula states
 * @param distinctOn the symbols on which rows must differ; empty for all
 * @param rows how many rows the new regions should hold outside the known ones
 * @param widths what an earlier search of this formula reported, if any did
 * @param known the regions that earlier searches found
 * @param errand whether rows are wanted, and of how much of the user's formula
 */
public record SearchRequest(
    Formula formula,
    Strategy strategy,
    long randomSeed,
    OptionalInt intBits,
    List<String> distinctOn,
    Duration timeLimit,
    long rows,
    Optional<Widths> widths,
    List<Region> known,
    Errand errand,
    Past past) {
  /**
   * What else a search is told of the earlier ones.
   *
   * @param rows how many the formula has so far, or gets from other searches
   * @param lift that of the known regions, if the formula has to be recast
   */
  public record Past(long rows, Optional<Lift> lift) {
    public static final Past NONE = new Past(0, Optional.empty());
  }

  /** A request that knows no more of earlier searches than their widths and regions. */
  public SearchRequest(
      Formula formula,
      Strategy strategy,
      long randomSeed,
      OptionalInt intBits,
      List<String> distinctOn,
      Duration timeLimit,
      long rows,
      Optional<Widths> widths,
      List<Region> known,
      Errand errand) {
    this(
        formula,
        strategy,
        randomSeed,
        intBits,
        distinctOn,
        timeLimit,
        rows,
        widths,
        known,
        errand,
        Past.NONE);
  }

  /** A request for rows of a whole formula. */
  public SearchRequest(
      Formula formula,
      Strategy strategy,
      long randomSeed,
      OptionalInt intBits,
      List<String> distinctOn,
      Duration timeLimit,
      long rows,
      Optional<Widths> widths,
      List<Region> known) {
    this(
        formula,
        strategy,
        randomSeed,
        intBits,
        distinctOn,
        timeLimit,
        rows,
        widths,
        known,
        Errand.ROWS);
  }

  /** The same, but for rows of another formula within these widths. */
  SearchRequest of(Formula other, Optional<Widths> within, long wanted, List<Region> regions) {
    return new SearchRequest(
        other,
        strategy,
        randomSeed,
        intBits,
        distinctOn,
        timeLimit,
        wanted,
        within,
        regions,
        errand);
  }
}
