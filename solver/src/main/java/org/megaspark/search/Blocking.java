package org.megaspark.search;

import java.util.List;
import java.util.Optional;
import org.megaspark.model.Seed;
import org.megaspark.z3.Answer;

/** Finds models outside every region of the plan. Only this can prove that there are no more. */
final class Blocking implements AutoCloseable {
  /** A model can be outside as Z3 sees it, yet a known row once its tables are canonical. */
  private static final int MOST_REPEATS = 50;

  private final Plan plan;
  private final Portfolio portfolio;
  private int blocked;
  private int repeats;
  private boolean exhausted;

  Blocking(Plan plan, Portfolio portfolio) {
    this.plan = plan;
    this.portfolio = portfolio;
  }

  boolean isExhausted() {
    return exhausted;
  }

  /** Whether asking again may bring anything. */
  boolean isOpen() {
    return !exhausted && repeats < MOST_REPEATS;
  }

  /** One try. The caller must add a region that holds the seed, even if another does. */
  Optional<Seed> next() {
    while (blocked < plan.index().size()) {
      portfolio.block(plan.index().region(blocked++));
    }
    Answer answer = portfolio.ask(List.of());
    exhausted = answer instanceof Answer.Refuted;
    if (answer instanceof Answer.Found found) {
      repeats = plan.holds(found.seed()) ? repeats + 1 : 0;
      return Optional.of(found.seed());
    }
    return Optional.empty();
  }

  @Override
  public void close() {
    portfolio.close();
  }
}
