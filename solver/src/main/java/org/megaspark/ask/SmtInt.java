package org.megaspark.ask;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.megaspark.explore.SeedSource;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.seed.Answer;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.Wish;
import org.megaspark.term.Sort;
import org.megaspark.value.Value;
import org.megaspark.widen.Shuffle;
import org.megaspark.work.Effort;

/**
 * The paper's baseline, SMTSampler for integers. An epoch takes the model nearest a random
 * assignment, has the solver change each variable in turn, and adds up those mutations: {@code a +
 * b - seed}. Sums that evaluate to true are kept, and combined again.
 */
public final class SmtInt implements SeedSource {
  /** Sums can treble with each mutation, and would keep the later variables waiting. */
  private static final int MOST_SUMS = 2_000;

  private final SeedSource starts;
  private final NearestModel nearest;
  private final SeedChecker checker;
  private final Effort effort;
  private final SplittableRandom random;
  private final List<Seed> mutations = new ArrayList<>();
  private final List<Seed> sums = new ArrayList<>();
  private final Set<Model> seen = new HashSet<>();
  private Seed origin;
  private Deque<Wish> untried = new ArrayDeque<>();
  private int sumsDue;

  /** The first epoch starts at {@code first}, and each later one at a seed of {@code starts}. */
  public SmtInt(
      Seed first,
      SeedSource starts,
      NearestModel nearest,
      SeedChecker checker,
      Effort effort,
      SplittableRandom random) {
    this.starts = starts;
    this.checker = checker;
    this.effort = effort;
    this.random = random;
    this.nearest = nearest;
    origin = first;
    begin(first);
  }

  @Override
  public String name() {
    return "smtint";
  }

  @Override
  public boolean callsSolver() {
    return true;
  }

  /** Gives the next model that is new to this epoch, or the next epoch's seed. */
  @Override
  public void step(Consumer<Seed> sink) {
    while ((sumsDue > 0 || !untried.isEmpty()) && !effort.isOver()) {
      Optional<Seed> found = sumsDue > 0 ? sum() : mutation();
      if (found.isPresent() && seen.add(found.get().model())) {
        sums.add(found.get());
        sink.accept(found.get());
        return;
      }
    }
    starts.step(
        seed -> {
          begin(seed);
          sink.accept(seed);
        });
  }

  private void begin(Seed seed) {
    origin = seed;
    untried = new ArrayDeque<>(Shuffle.of(nearest.holding(seed), random));
    mutations.clear();
    sums.clear();
    seen.clear();
    seen.add(seed.model());
  }

  private Optional<Seed> mutation() {
    if (!(nearest.keeping(List.of(new Wish.Not(untried.pop())), nearest.holding(origin))
        instanceof Answer.Found found)) {
      return Optional.empty();
    }
    mutations.add(found.seed());
    sumsDue = sums.size() < MOST_SUMS ? 2 * sums.size() : 0;
    return Optional.of(found.seed());
  }

  private Optional<Seed> sum() {
    sumsDue--;
    Model first = Shuffle.any(sums, random).model();
    Model second = Shuffle.any(mutations, random).model();
    List<Value> values = first.values();
    for (int symbol = 0; symbol < values.size(); symbol++) {
      Value base = origin.model().value(symbol);
      Sort sort = checker.domain().symbols().get(symbol).sort();
      if (sort.isBitVector()) {
        // SMTSampler's own rule: a bit that either mutation flips is flipped.
        BigInteger flipped =
            first.scalar(symbol).xor(base.number()).or(second.scalar(symbol).xor(base.number()));
        values.set(symbol, Value.of(base.number().xor(flipped)));
      } else if (sort.isInt()) {
        values.set(
            symbol,
            Value.of(first.scalar(symbol).add(second.scalar(symbol)).subtract(base.number())));
      } else if (first.value(symbol).equals(base)) {
        values.set(symbol, second.value(symbol));
      }
    }
    return checker.admit(new Seed(Model.of(values), origin.witnesses()));
  }
}
