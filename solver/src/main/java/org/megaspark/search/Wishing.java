package org.megaspark.search;

import java.util.List;
import java.util.function.Consumer;
import org.megaspark.model.Seed;
import org.megaspark.seed.Wish;
import org.megaspark.widen.Shuffle;
import org.megaspark.z3.Answer;

/**
 * Asks the solver for many gaps at once, as assumptions. It drops from each unsatisfiable core and
 * asks again; a wish that is a core by itself is never asked for again.
 */
final class Wishing implements Source {
  private static final int MOST_WISHES = 256;

  private final Bench bench;
  private final Portfolio portfolio;
  private final Gaps gaps;
  private final Changes changes;
  private final Findings findings;
  private int batch = 4;

  Wishing(Bench bench, Portfolio portfolio, Gaps gaps, Changes changes, Findings findings) {
    this.bench = bench;
    this.portfolio = portfolio;
    this.gaps = gaps;
    this.changes = changes;
    this.findings = findings;
  }

  @Override
  public int weight() {
    return 4;
  }

  @Override
  public boolean isDear() {
    return true;
  }

  @Override
  public void step(Consumer<Seed> sink) {
    List<Wish> wishes = gaps.next(batch);
    if (wishes.isEmpty()) {
      wishes.addAll(changes.from(findings.any(), batch));
    }
    int asked = wishes.size();
    while (!wishes.isEmpty()) {
      Answer answer = portfolio.ask(wishes);
      if (answer instanceof Answer.Found found) {
        batch =
            2 * wishes.size() > asked
                ? Math.min(MOST_WISHES, batch + 1 + batch / 4)
                : Math.max(2, batch - batch / 8);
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
            Shuffle.of(refuted.core(), bench.random()).subList(0, (refuted.core().size() + 1) / 2));
      }
    }
  }
}
