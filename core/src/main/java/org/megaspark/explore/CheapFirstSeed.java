package org.megaspark.explore;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.megaspark.bounds.Ranges;
import org.megaspark.clause.Cnf;
import org.megaspark.clause.FirstSolution;
import org.megaspark.clause.Tseitin;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.invert.Habit;
import org.megaspark.invert.InverseSearch;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.Technique;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.walk.Mutation;
import org.megaspark.work.Allowance;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;
import org.megaspark.work.Prices;

/**
 * Tries for a first seed with no Z3: by a clause solver, by the cube test, by propagation, and by
 * guessing.
 */
public final class CheapFirstSeed {
  /** Many formulas that are hard over all integers have a small model that is easy to find. */
  private static final List<Integer> PROPAGATION_BITS = List.of(3, 6, Long.SIZE);

  /** What propagation gets at each width. A round figure, nearly four times a later step's. */
  private static final int PROPAGATION_PASSES = 1_500;

  /** So that on a huge formula the three widths delay the solver by some two seconds at most. */
  private static final long MOST_PROPAGATION_WORK = 700_000;

  /** Clauses get a second or so, and more if there are many, since Z3 must first be told them. */
  private static final long CLAUSE_WORK = 2_000_000;

  private static final long CLAUSE_WORK_PER_LITERAL = 5;

  /** With fewer stores the solver answers before guessing would. */
  private static final int LONG_CHAIN = 100;

  /** Each guess changes one more value, so later ones are no longer near zero. A round figure. */
  private static final int GUESSES = 64;

  private final SeedChecker checker;
  private final Ranges ranges;
  private final Set<Technique> techniques;
  private final Effort effort;
  private final SplittableRandom random;
  private final SourceMeter cube;
  private final SourceMeter propagation;
  private final SourceMeter inverses;
  private final SourceMeter guessing;

  public CheapFirstSeed(
      SeedChecker checker,
      Ranges ranges,
      Set<Technique> techniques,
      Effort effort,
      SplittableRandom random) {
    this.checker = checker;
    this.ranges = ranges;
    this.techniques = techniques;
    this.effort = effort;
    this.random = random;
    cube = new SourceMeter("first/cube", effort);
    propagation = new SourceMeter("first/propagation", effort);
    inverses = new SourceMeter("first/inverse values", effort);
    guessing = new SourceMeter("first/guessing", effort);
  }

  /** A model within the widths. Finding none proves nothing. */
  public Optional<Seed> find() {
    return byClauses()
        .or(this::byCube)
        .or(this::byPropagation)
        .or(this::byInverses)
        .or(this::byGuessing);
  }

  public List<Counters> counters() {
    return List.of(
        cube.counters(), propagation.counters(), inverses.counters(), guessing.counters());
  }

  private Optional<Seed> byClauses() {
    Formula formula = checker.domain().analysis().formula();
    if (!techniques.contains(Technique.PROPAGATION) || !Tseitin.isClausal(formula)) {
      return Optional.empty();
    }
    Cnf cnf = Tseitin.of(formula, checker.domain()::compares);
    return propagation.attempt(
        () ->
            FirstSolution.of(
                    cnf,
                    CLAUSE_WORK + cnf.size() * CLAUSE_WORK_PER_LITERAL,
                    new Allowance(effort, 1),
                    random.nextLong())
                .flatMap(
                    values ->
                        checker.admit(
                            Seed.of(FirstSolution.model(values, formula.symbols().size())))));
  }

  private Optional<Seed> byCube() {
    return techniques.contains(Technique.CUBE)
        ? CheckedCube.of(checker, effort).flatMap(test -> cube.attempt(() -> test.solve(List.of())))
        : Optional.empty();
  }

  private Optional<Seed> byPropagation() {
    if (!techniques.contains(Technique.PROPAGATION)) {
      return Optional.empty();
    }
    return PROPAGATION_BITS.stream()
        .flatMap(bits -> propagation.attempt(() -> propagateWithin(bits)).stream())
        .findFirst();
  }

  private Optional<Seed> propagateWithin(int bits) {
    long pass = Prices.of(checker.domain().analysis()).pass();
    return CheckedPropagation.of(checker, ranges, bits, effort, random)
        .flatMap(
            solver -> solver.solve(Math.min(MOST_PROPAGATION_WORK, PROPAGATION_PASSES * pass)));
  }

  /** Z3 turns products and divisions into so many clauses that it can miss the plainest model. */
  private Optional<Seed> byInverses() {
    FormulaAnalysis analysis = checker.domain().analysis();
    if (!techniques.contains(Technique.INVERSES) || !analysis.hasVectors()) {
      return Optional.empty();
    }
    InverseSearch search = new InverseSearch(checker, effort, random);
    Mutation mutation = new Mutation(checker.domain());
    long end =
        effort.work()
            + Math.min(MOST_PROPAGATION_WORK, PROPAGATION_PASSES * Prices.of(analysis).pass());
    return Stream.iterate(zeros(), start -> mutation.of(start, random))
        .takeWhile(start -> effort.work() < end && !effort.isOver())
        .flatMap(
            start ->
                inverses
                    .attempt(() -> checker.admit(start).or(() -> mended(start, search)))
                    .stream())
        .findFirst();
  }

  private Optional<Seed> mended(Seed start, InverseSearch search) {
    return search
        .from(checker.evaluate(start), List.of(), Habit.PASS_ON)
        .map(Seed::of)
        .flatMap(checker::admit);
  }

  private Seed zeros() {
    return Seed.of(
        Model.of(checker.domain().symbols().stream().map(symbol -> symbol.sort().zero()).toList()));
  }

  /**
   * Z3 relates every read of an array to every store that may hide it, which is quadratic. A path
   * condition over such a memory is often loose enough for a row of zeros, with a few values
   * changed.
   */
  private Optional<Seed> byGuessing() {
    Formula formula = checker.domain().analysis().formula();
    if (!techniques.contains(Technique.MUTATION)
        || formula.terms().stream().filter(term -> term.op() == Op.STORE).count() < LONG_CHAIN) {
      return Optional.empty();
    }
    Mutation mutation = new Mutation(checker.domain());
    return Stream.iterate(zeros(), guess -> mutation.of(guess, random))
        .limit(GUESSES)
        .takeWhile(guess -> !effort.isOver())
        .flatMap(guess -> guessing.attempt(() -> checker.admit(guess)).stream())
        .findFirst();
  }
}
