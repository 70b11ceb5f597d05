package org.megaspark.ask;

import java.util.Locale;
import java.util.function.Function;
import org.megaspark.seed.Answer;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;
import org.megaspark.work.Meter;
import org.megaspark.z3.Engine;
import org.megaspark.z3.Session;

/** One engine of a {@link Portfolio}, with what its answers have cost so far. */
final class PortfolioMember {
  /**
   * Stands in for the answers of an engine that has none: it looks ten times as dear as with one.
   */
  private static final double PRIOR_ANSWERS = 0.1;

  private final Engine engine;
  private final Session session;
  private final Meter meter;
  private long answers;
  private int credit;

  PortfolioMember(String portfolio, Engine engine, Session session, Effort effort) {
    this.engine = engine;
    this.session = session;
    meter = new Meter(portfolio + "/" + engine.name().toLowerCase(Locale.ROOT), effort);
  }

  Engine engine() {
    return engine;
  }

  Session session() {
    return session;
  }

  /** Ranks it as if it had given one more answer. */
  void favour() {
    credit++;
  }

  Answer call(Function<Session, Answer> question) {
    Answer answer = meter.turn(() -> question.apply(session));
    answers += answer instanceof Answer.Undecided ? 0 : 1;
    return answer;
  }

  long work() {
    return meter.work();
  }

  /** The work for each answer. An engine that is yet untried counts as having failed once. */
  double cost() {
    return (work() + CallBudget.LEAST.work()) / (answers + credit + PRIOR_ANSWERS);
  }

  Counters counters() {
    return meter.counters().with("answers", answers);
  }
}
