package org.megaspark.history;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.megaspark.search.SearchResult.Outcome;

/**
 * One search of a formula.
 *
 * @param number its place among the formula's searches, which also names its file of regions
 * @param target how many rows the formula was to have in all
 * @param outcome null if the solver crashed
 * @param regions how many regions it added; with none, it has no file
 * @param widths each symbol's bits; empty if it added no region
 * @param secondsInRun its time and that of the searches before it under the same time limit
 * @param version the megaspark that searched; 0.1.0 left it out
 */
public record SearchRecord(
    int number,
    int batch,
    long target,
    @Nullable Outcome outcome,
    String message,
    int regions,
    List<Integer> widths,
    long epochs,
    long solverCalls,
    double seconds,
    double secondsInRun,
    @Nullable String version) {
  /** How many symbols the sources of these searches have; empty if they found none. */
  public static OptionalInt symbols(List<SearchRecord> searches) {
    return searches.stream()
        .filter(search -> search.regions() > 0)
        .mapToInt(search -> search.widths().size())
        .findFirst();
  }
}
