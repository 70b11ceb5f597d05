package org.megaspark.work;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one technique did in one search.
 *
 * @param counts in the order in which they are shown
 */
public record Counters(String technique, List<Count> counts) implements Serializable {
  /** One figure, such as the turns that a technique had. */
  public record Count(String name, long value) implements Serializable {}

  public Counters {
    counts = List.copyOf(counts);
  }

  /** A technique with no counts yet. */
  public static Counters of(String technique) {
    return new Counters(technique, List.of());
  }

  /** These counts, and one more. */
  public Counters with(String name, long value) {
    return new Counters(
        technique, Stream.concat(counts.stream(), Stream.of(new Count(name, value))).toList());
  }

  /** The same counts, of a technique that is named as a part of another. */
  public Counters under(String whole) {
    return new Counters(whole + "/" + technique, counts);
  }

  /** The sums with another run of the same technique. */
  public Counters plus(Counters other) {
    return new Counters(
        technique,
        IntStream.range(0, counts.size())
            .mapToObj(
                i ->
                    new Count(
                        counts.get(i).name(), counts.get(i).value() + other.counts.get(i).value()))
            .toList());
  }

  /** Whether every count is 0, as for a technique that never had a turn. */
  public boolean isBlank() {
    return counts.stream().allMatch(count -> count.value() == 0);
  }

  /** One line, such as {@code walk: turns 12, work 48,200, seeds 130, gained 41}. */
  @Override
  public String toString() {
    return counts.stream()
        .map(count -> String.format(Locale.ROOT, "%s %,d", count.name(), count.value()))
        .collect(joining(", ", technique + ": ", ""));
  }
}
