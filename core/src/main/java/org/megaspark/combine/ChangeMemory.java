package org.megaspark.combine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.megaspark.widen.Shuffle;

/**
 * A bounded random share of the changes that have taken some seed to a solution, in both
 * directions.
 */
final class ChangeMemory {
  /** Each is tried on every seed. At this many that costs about a millisecond. */
  private static final int MOST_CHANGES = 2048;

  /** A larger one seldom fits again, and would take much memory. */
  private static final int MOST_SYMBOLS = 512;

  private final SplittableRandom random;
  private final List<Change> changes = new ArrayList<>();
  private final Set<Change> known = new HashSet<>();

  ChangeMemory(SplittableRandom random) {
    this.random = random;
  }

  List<Change> shuffled() {
    return Shuffle.of(changes, random);
  }

  void add(Change change) {
    if (change.size() > MOST_SYMBOLS || known.contains(change)) {
      return;
    }
    for (Change direction : List.of(change, change.reversed())) {
      if (!known.add(direction)) {
        continue;
      }
      if (changes.size() < MOST_CHANGES) {
        changes.add(direction);
      } else {
        known.remove(changes.set(random.nextInt(MOST_CHANGES), direction));
      }
    }
  }
}
