package org.megaspark.prove;

import static java.math.BigInteger.ZERO;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.megaspark.bounds.Ranges;
import org.megaspark.flat.Flattening;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.recast.Recast;
import org.megaspark.region.Widths;
import org.megaspark.seed.Answer;
import org.megaspark.seed.Wish;
import org.megaspark.term.Formula;
import org.megaspark.term.Meaning;
import org.megaspark.term.Term;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Effort;
import org.megaspark.work.Prices;
import org.megaspark.z3.Engine;
import org.megaspark.z3.Session;

/**
 * Tells whether some solution within the widths grants some wishes. Each later attempt at a
 * question takes the next engine, and after the last a larger budget. Invariant: a witness has
 * passed the exact evaluator, and a refutation is Z3's, of no more than was asked.
 */
final class Oracle implements AutoCloseable {
  /** What an attempt found. */
  sealed interface Reply {}

  record Witness(Valuation solution) implements Reply {}

  /** No solution grants all of these wishes. */
  record Refutation(List<Wish> core) implements Reply {}

  record NoReply() implements Reply {}

  /** Some thirty milliseconds, so that the easy questions are all answered first. */
  private static final long FIRST_BUDGET = 30_000;

  private static final int BUDGET_GROWTH = 4;

  /** The most of the time that the look for a first solution takes. */
  private static final double CALIBRATION_SHARE = 0.3;

  private final FormulaAnalysis users;
  private final Evaluator evaluator;

  /** Null unless nested arrays make Z3 take another formula. */
  private final @Nullable Recast recast;

  private final FormulaAnalysis analysis;
  private final Ranges ranges;
  private final Seeds seeds;
  private final Effort effort;
  private final List<Engine> engines;
  private final Map<Engine, Session> sessions = new EnumMap<>(Engine.class);
  private final BitSet bounded = new BitSet();
  private final List<Wish> bounds = new ArrayList<>();
  private final int firstAttempt;

  Oracle(Formula formula, Widths widths, Effort effort) {
    this.effort = effort;
    users = new FormulaAnalysis(formula);
    evaluator = new Evaluator(formula);
    recast = Flattening.isNeeded(formula) ? Recast.of(formula) : null;
    analysis = recast == null ? users : recast.analysis();
    ranges = new Ranges(analysis);
    seeds =
        new Seeds(Domain.unprojected(analysis, recast == null ? widths : recast.spread(widths)));
    engines = Engine.suiting(seeds.domain(), ranges);
    firstAttempt = calibrated();
  }

  /**
   * Looks for any solution. Questions then begin with the engine and the budget that found it: with
   * less, Z3 may not even take in the formula.
   */
  private int calibrated() {
    int attempt = 0;
    while (attempt(List.of(), attempt) instanceof NoReply && !effort.isPast(CALIBRATION_SHARE)) {
      attempt++;
    }
    return attempt;
  }

  /** {@code retries} counts the earlier attempts at this question. */
  Reply ask(List<Wish> wishes, int retries) {
    return attempt(wishes, firstAttempt + retries);
  }

  private Reply attempt(List<Wish> wishes, int attempt) {
    Engine engine = engines.get(attempt % engines.size());
    // That encoding may refuse a wish for a bit too readily, which would be a false proof.
    if (engine == Engine.BITS && wishes.stream().anyMatch(Wish.Bit.class::isInstance)) {
      engine = Engine.CORE;
    }
    double growth = Math.pow(BUDGET_GROWTH, Math.floorDiv(attempt, engines.size()));
    long budget = (long) Math.min(Effort.MOST_BUDGET, FIRST_BUDGET * growth);
    Session session = sessions.computeIfAbsent(engine, this::open);
    while (true) {
      Answer answer = session.solve(wishes.stream().map(this::asked).toList(), budget);
      if (answer instanceof Answer.Refuted refuted) {
        return new Refutation(
            wishes.stream().filter(wish -> refuted.core().contains(asked(wish))).toList());
      }
      Optional<Seed> model =
          answer instanceof Answer.Found found ? seeds.model(found.seed()) : Optional.empty();
      if (model.isEmpty()) {
        return new NoReply();
      }
      effort.add(Prices.of(analysis).admission());
      Set<Integer> broken = seeds.tooWide(model.get()).keySet();
      if (broken.isEmpty()) {
        return new Witness(
            recast == null
                ? seeds.evaluate(model.get())
                : evaluator.evaluate(recast.row(model.get().model())));
      } else if (!bound(broken)) {
        return new NoReply();
      }
    }
  }

  /**
   * Wishes that every solution grants in which the term has a value. Z3 gives a division by zero
   * some value, and a row gives it none. Divisions under a connective are left free.
   */
  List<Wish> defined(Term term) {
    List<Wish> wishes = new ArrayList<>();
    Set<Term> met = new HashSet<>();
    for (Deque<Term> open = new ArrayDeque<>(List.of(term)); !open.isEmpty(); ) {
      Term next = open.pop();
      Meaning.Definedness rule = next.op().meaning().definedness();
      if (users.isPartial(next) && rule != Meaning.Definedness.LAZY && met.add(next)) {
        open.addAll(next.args());
        if (rule == Meaning.Definedness.NONZERO_DIVISOR) {
          wishes.add(new Wish.Not(Wish.is(next.arg(1), ZERO)));
        }
      }
    }
    return wishes;
  }

  @Override
  public void close() {
    sessions.values().forEach(Session::close);
  }

  private Wish asked(Wish wish) {
    return recast == null ? wish : wish.over(recast.exact()::image);
  }

  private Session open(Engine engine) {
    Session session = new Session(seeds.domain(), ranges, engine, effort, new SplittableRandom(0));
    bounds.forEach(session::require);
    return session;
  }

  /** Ranges slow Z3 down, so a width is asserted only once a model has passed it. */
  private boolean bound(Set<Integer> symbols) {
    List<Integer> fresh = symbols.stream().filter(symbol -> !bounded.get(symbol)).toList();
    for (int symbol : fresh) {
      bounded.set(symbol);
      Wish width = new Wish.Width(symbol, seeds.domain().widths().of(symbol));
      bounds.add(width);
      sessions.values().forEach(session -> session.require(width));
    }
    return !fresh.isEmpty();
  }
}
