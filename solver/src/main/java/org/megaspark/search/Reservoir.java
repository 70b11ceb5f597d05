package org.megaspark.search;

import java.util.ArrayList;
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

  /** Once it is full, a seed can only replace one of its own branch, or else of a random one. */
  void offer(Seed seed, long branch) {
    List<Seed> group = byBranch.get(branch);
    if (++offered <= room) {
      if (group == null) {
        group = new ArrayList<>();
        byBranch.put(branch, group);
        groups.add(group);
      }
      group.add(seed);
    } else if (random.nextLong(offered) < room) {
      List<Seed> giving = group == null ? groups.get(random.nextInt(groups.size())) : group;
      giving.set(random.nextInt(giving.size()), seed);
    }
  }

  Seed any() {
    List<Seed> group = groups.get(random.nextInt(groups.size()));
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
}
