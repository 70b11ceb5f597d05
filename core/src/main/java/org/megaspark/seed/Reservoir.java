package org.megaspark.seed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.megaspark.model.Seed;
import org.megaspark.widen.Shuffle;

/**
 * A bounded random share of the seeds offered, grouped by the branches that they take. It treats
 * all branches alike: sources go on from these seeds, so the commonest would crowd out the others.
 */
final class Reservoir {
  private final int room;
  private final SplittableRandom random;
  private final Map<Long, List<Seed>> byBranch = new HashMap<>();
  private final List<List<Seed>> groups = new ArrayList<>();
  private long offered;

  Reservoir(int room, SplittableRandom random) {
    this.room = room;
    this.random = random;
  }

  /** Once it is full, a seed takes the place of one from a commoner branch, or else by chance. */
  void offer(Seed seed, long branch) {
    List<Seed> own = byBranch.get(branch);
    if (++offered > room) {
      List<Seed> other = anyGroup();
      if (other.size() <= (own == null ? 0 : own.size()) + 1) {
        if (random.nextLong(offered) < room) {
          List<Seed> giving = own == null ? other : own;
          giving.set(random.nextInt(giving.size()), seed);
        }
        return;
      }
      Collections.swap(other, random.nextInt(other.size()), other.size() - 1);
      other.remove(other.size() - 1);
    }
    if (own == null) {
      own = new ArrayList<>();
      byBranch.put(branch, own);
      groups.add(own);
    }
    own.add(seed);
  }

  /** A seed of the rarer of two branches. */
  Seed any() {
    List<Seed> first = anyGroup();
    List<Seed> second = anyGroup();
    List<Seed> group = first.size() <= second.size() ? first : second;
    return group.get(random.nextInt(group.size()));
  }

  /** All seeds, one of each branch in turn. */
  List<Seed> inTurns() {
    List<List<Seed>> left = new ArrayList<>();
    Shuffle.of(groups, random).forEach(group -> left.add(Shuffle.of(group, random)));
    List<Seed> seeds = new ArrayList<>();
    while (!left.isEmpty()) {
      left.forEach(group -> seeds.add(group.remove(group.size() - 1)));
      left.removeIf(List::isEmpty);
    }
    return seeds;
  }

  private List<Seed> anyGroup() {
    return groups.get(random.nextInt(groups.size()));
  }
}
