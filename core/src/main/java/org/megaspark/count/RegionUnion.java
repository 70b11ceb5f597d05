package org.megaspark.count;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.region.Interval;
import org.megaspark.region.Region;
import org.megaspark.region.RegionIndex;
import org.megaspark.region.Slot;
import org.megaspark.value.Value;
import org.megaspark.widen.Domain;
import org.megaspark.work.Effort;

/** The different rows of regions that may overlap. */
public final class RegionUnion {
  /** Rows are looked up one by one, at some microseconds each. */
  private static final long MOST_LOOKED_UP = 2_000_000;

  private RegionUnion() {}

  /**
   * Their number: exact unless large regions overlap, or the time ends. Regions that meet no larger
   * one count whole, and the rows of the others are looked up.
   */
  public static Tally count(List<Region> regions, Domain domain, Effort effort) {
    RegionIndex index = new RegionIndex(domain.axes());
    Deque<Region> overlapping = new ArrayDeque<>();
    BigInteger least = ZERO;
    for (Region region :
        regions.stream().sorted(Comparator.comparing(Region::volume).reversed()).toList()) {
      if (index.size() == 0 || (!effort.isOver() && index.overlapping(region).isEmpty())) {
        index.add(region);
        least = least.add(region.volume());
      } else {
        overlapping.push(region);
      }
    }
    // A look-up needs the keys at which compared arrays differ, and a row does not say them.
    long left = domain.analysis().arrays().comparisons().isEmpty() ? MOST_LOOKED_UP : 0;
    while (!overlapping.isEmpty() && overlapping.peek().capacity() <= left && !effort.isOver()) {
      Region region = overlapping.peek();
      long fresh =
          rows(region)
              .takeWhile(row -> !effort.isOver())
              .filter(row -> !index.holds(Seed.of(row)))
              .count();
      least = least.add(BigInteger.valueOf(fresh));
      if (!effort.isOver()) {
        left -= region.capacity();
        index.add(overlapping.pop());
      }
    }
    return new Tally(
        least, overlapping.stream().map(Region::volume).reduce(least, BigInteger::add));
  }

  /**
   * One row for each combination of the compared symbols; empty if the regions hold over {@code
   * most}, with repeats.
   */
  public static Optional<List<Model>> list(List<Region> regions, Domain domain, long most) {
    if (regions.stream().mapToDouble(Region::capacity).sum() > (double) most) {
      return Optional.empty();
    }
    Map<List<Value>, Model> rows = new LinkedHashMap<>();
    regions.stream()
        .flatMap(RegionUnion::rows)
        .forEach(row -> rows.putIfAbsent(domain.compared().stream().map(row::value).toList(), row));
    return Optional.of(List.copyOf(rows.values()));
  }

  /** The key slots take all their values, and the others stay at the seed. */
  private static Stream<Model> rows(Region region) {
    return LongStream.range(0, region.capacity())
        .mapToObj(
            index -> {
              BigInteger[] point =
                  region.slots().stream().map(Slot::seed).toArray(BigInteger[]::new);
              long rest = index;
              for (int slot = 0; slot < region.keySlots(); slot++) {
                Interval range = region.slots().get(slot).range();
                point[slot] =
                    range.low().add(BigInteger.valueOf(rest % range.size().longValueExact()));
                rest /= range.size().longValueExact();
              }
              return region.row(point);
            });
  }
}
