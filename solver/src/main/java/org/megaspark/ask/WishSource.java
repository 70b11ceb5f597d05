package org.megaspark.ask;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.megaspark.explore.SeedSource;
import org.megaspark.model.Seed;
import org.megaspark.seed.Answer;
import org.megaspark.seed.Gaps;
import org.megaspark.seed.RandomWishes;
import org.megaspark.seed.SeedPool;
import org.megaspark.seed.Wish;
import org.megaspark.widen.Shuffle;

/**
 * Asks the solver for many gaps at once, as assumptions. It drops from each unsatisfiable core and
 * asks again; a wish that is a core by itself is never asked for again.
 */
public final class WishSource implements SeedSource {
  /** As high as the walk's: only the solver reaches a rare branch of any formula. */
  private static final int WEIGHT = 4;

  /** A small start: the batch then follows how many wishes fit together. */
  private static final int FIRST_BATCH = 4;

  /** Each core costs a call, so a batch that does not fit takes more calls the larger it is. */
  private static final int MOST_WISHES = 256;

  /** A batch grows by one part in so many if most of it was granted. */
  private static final int RISE_SHARE = 4;

  /** Otherwise it shrinks, at half that rate, since the call still gave a seed. */
  private static final int SINK_SHARE = 2 * RISE_SHARE;

  private final Portfolio portfolio;
  private final SeedPool pool;
  private final Gaps gaps;
  private final RandomWishes changes;
  private final SplittableRandom random;
  private int batch = FIRST_BATCH;

  public WishSource(
      Portfolio portfolio,
      SeedPool pool,
      Gaps gaps,
      RandomWishes changes,
      SplittableRandom random) {
    this.portfolio = portfolio;
    this.pool = pool;
    this.gaps = gaps;
    this.changes = changes;
    this.random = random;
  }

  @Override
  public String name() {
    return "wishes";
  }

  @Override
  public int weight() {
    return WEIGHT;
  }

  @Override
  public boolean callsSolver() {
    return true;
  }

  @Override
  public void step(Consumer<Seed> sink) {
    List<Wish> wishes = gaps.next(batch);
    if (wishes.isEmpty()) {
      wishes.addAll(changes.from(pool.any(), batch));
    }
    int asked = wishes.size();
    while (!wishes.isEmpty()) {
      Answer answer = portfolio.ask(wishes);
      if (answer instanceof Answer.Found found) {
        batch =
            2 * wishes.size() > asked
                ? Math.min(MOST_WISHES, batch + 1 + batch / RISE_SHARE)
                : Math.max(2, batch - batch / SINK_SHARE);
        sink.accept(found.seed());
        return;
      } else if (!(answer instanceof Answer.Refuted refuted) || refuted.core().isEmpty()) {
        batch = Math.max(1, batch / 2);
        return;
      } else if (refuted.core().size() == 1) {
        gaps.refute(refuted.core().get(0));
        wishes.removeAll(refuted.core());
        asked--;
      } else {
        wishes.removeAll(
            Shuffle.of(refuted.core(), random).subList(0, (refuted.core().size() + 1) / 2));
      }
    }
  }
}
