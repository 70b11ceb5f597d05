package org.megaspark.aim;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.megaspark.circuit.Circuit;
import org.megaspark.circuit.Points;
import org.megaspark.clause.ClauseProblem;
import org.megaspark.clause.RandomSolving;
import org.megaspark.clause.Witnesses;
import org.megaspark.diagram.ClauseCounter;
import org.megaspark.diagram.GatedDiagram;
import org.megaspark.mix.Aim;
import org.megaspark.mix.Component;
import org.megaspark.mix.Evenness;
import org.megaspark.mix.Fields;
import org.megaspark.mix.Manner;
import org.megaspark.mix.Mix;
import org.megaspark.rung.Rung;
import org.megaspark.term.Symbol;
import org.megaspark.term.TermText;
import org.megaspark.work.Allowance;
import org.megaspark.work.Effort;

/**
 * Builds the {@link Mix} of a formula of clauses, which is never turned into expressions: a counted
 * diagram with one aim for all rare literals, or else a solver that each task runs.
 */
final class ClauseMixer {
  /** The rest of the time limit is for the other ways, if there is no diagram. */
  private static final double TIME_SHARE = 0.6;

  /** A large formula needs more of it, since even the trial of its mix takes seconds. */
  private static final double LARGE_TIME_SHARE = 0.4;

  /**
   * A diagram gets at least so much work besides that of finding the gates, and the most where rows
   * must be uniform or may run out.
   */
  private static final long LEAST_WORK = 1_000_000;

  private static final long MOST_WORK = 20_000_000;

  /** A trial has so many rows, or so many cells, but so many rows at least. */
  private static final int TRIAL_ROWS = 1024;

  private static final int TRIAL_CELLS = 1 << 21;
  private static final int LEAST_TRIAL_ROWS = 8;

  /** A literal is rare below one even draw in so many. */
  private static final int RARE = 64;

  private static final String UNEVEN =
      "random decisions favour some solutions, by an unknown factor";

  private final ClauseProblem problem;
  private final List<Symbol> declared;
  private final Manner manner;
  private final Allowance allowance;
  private final SplittableRandom random;

  ClauseMixer(
      ClauseProblem problem,
      List<Symbol> declared,
      Manner manner,
      Effort effort,
      SplittableRandom random) {
    this.problem = problem;
    this.declared = declared;
    this.manner = manner;
    this.random = random;
    allowance = new Allowance(effort, problem.cnf().isLarge() ? LARGE_TIME_SHARE : TIME_SHARE);
  }

  /** {@code general} is the mix of the other rungs, which is taken where it is exact. */
  Optional<Mix> build(long rows, long work, Supplier<Optional<Mix>> general) {
    long counting =
        manner.isUniform() ? MOST_WORK : Math.max(LEAST_WORK, 2 * work) + problem.cnf().size() / 2;
    return counted(counting, work)
        .or(() -> general.get().filter(mix -> mix.fields().areWhole() && mix.isExact()))
        .or(
            () -> {
              Mix solving = solving();
              boolean retries = !solving.sufficesFor(rows) && counting < MOST_WORK;
              return (retries ? counted(MOST_WORK, work) : Optional.<Mix>empty())
                  .or(() -> storable(solving));
            });
  }

  /**
   * Whether a mix is one of these. Its variables are then the symbols, and not those of any group.
   */
  static boolean made(Mix mix) {
    return mix.even() instanceof GatedDiagram || mix.even() instanceof RandomSolving;
  }

  private Optional<Mix> counted(long counting, long aiming) {
    return allowance
        .attempt(counting, () -> ClauseCounter.rung(problem, allowance))
        .flatMap(
            even ->
                storable(
                    mix(
                        even,
                        manner.isUniform() ? List.of() : aims(even, aiming),
                        Evenness.EXACT,
                        "")));
  }

  /**
   * Its solutions are guessed from the repeats in a trial, or else from the symbols that vary
   * there.
   */
  private Mix solving() {
    RandomSolving rung = problem.solving();
    Points trial = trial(rung).on(problem.compared());
    long varying =
        Arrays.stream(trial.columns())
            .filter(column -> Arrays.stream(column).sum() % trial.rows() != 0)
            .count();
    double bits = Math.min((double) varying, trial.apparentBits());
    return mix(rung.withBits(bits), List.of(), Evenness.APPROXIMATE, UNEVEN);
  }

  private List<List<Aim>> aims(Rung even, long work) {
    Points trial = trial(even);
    BitSet rare = new BitSet();
    for (int symbol = 0; symbol < problem.symbols(); symbol++) {
      long ones = Arrays.stream(trial.columns()[symbol]).sum();
      rare.set(2 * symbol, ones * RARE < trial.rows());
      rare.set(2 * symbol + 1, (trial.rows() - ones) * RARE < trial.rows());
    }
    int[] wishes = Witnesses.of(problem.cnf(), rare, work, allowance).shown().stream().toArray();
    if (wishes.length == 0) {
      return List.of();
    }
    List<String> names =
        Arrays.stream(wishes)
            .mapToObj(
                literal ->
                    (literal & 1) == 0 ? name(literal >> 1) : "(not " + name(literal >> 1) + ")")
            .toList();
    Target.Tier tier = Target.Tier.BRANCH;
    return List.of(
        List.of(
            new Aim(
                (wishes.length == 1 ? "" : "one of ") + Component.listed(names),
                problem.solving().wishing(wishes),
                Math.min(tier.together, tier.each * wishes.length))));
  }

  private Points trial(Rung rung) {
    int rows = Math.max(LEAST_TRIAL_ROWS, Math.min(TRIAL_ROWS, TRIAL_CELLS / problem.symbols()));
    return Points.drawn(rung, rows, random.nextLong());
  }

  private Mix mix(Rung even, List<List<Aim>> aims, Evenness evenness, String evidence) {
    int[] symbols = even.variables();
    Fields fields =
        new Fields(
            symbols.length,
            new Circuit(symbols, List.of(), List.of(), symbols),
            IntStream.of(symbols)
                .mapToObj(symbol -> new Fields.Scalar(symbol, symbol, BigInteger.ZERO))
                .toList(),
            List.of());
    String names = Component.listed(IntStream.of(symbols).mapToObj(this::name).toList());
    Component all = new Component(names, Component.methodOf(even), evenness, evidence);
    return new Mix(even, aims, fields, List.of(), 1, manner.with(List.of(all)));
  }

  private String name(int symbol) {
    return TermText.name(declared.get(symbol).name());
  }

  private static Optional<Mix> storable(Mix mix) {
    return Optional.of(mix).filter(whole -> whole.encode().length <= Mix.MOST_BYTES);
  }
}
