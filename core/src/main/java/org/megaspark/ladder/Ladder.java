package org.megaspark.ladder;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.algebra.Algebra;
import org.megaspark.chain.ChainBuilder;
import org.megaspark.circuit.Points;
import org.megaspark.rung.Rung;
import org.megaspark.simplify.Problem;
import org.megaspark.simplify.Reduction;
import org.megaspark.value.Numbers;
import org.megaspark.work.Allowance;
import org.megaspark.work.OutOfReach;

/**
 * Simplifies a problem, splits it, and gives each component the first rung that works within the
 * budget: a counted diagram, rejection, or chains. A problem that has no solution, or a component
 * that has no rung, is {@link OutOfReach}.
 */
public final class Ladder {
  /** Rejection is taken before chains while a row costs no more additions: some microseconds. */
  private static final int MOST_REJECTION_COST = 6000;

  /** Where chains fail too, it is taken up to this cost, which is about that of a solver's row. */
  private static final int LAST_RESORT_COST = 100_000;

  /**
   * For uniform rows it may take so many additions in all, about half a minute; but from 15 to 500
   * µs a row.
   */
  private static final double UNIFORM_ADDITIONS = 6e10;

  private static final int LEAST_UNIFORM_COST = 30_000;
  private static final int MOST_UNIFORM_COST = 1_000_000;

  /** So it may keep as few as one draw in some thousands. */
  private static final int UNIFORM_TRIALS = 16 * Relaxing.TRIALS;

  /** Random draws repeat too often unless the solutions outnumber the rows by so many bits. */
  private static final int ROOMY_BITS = 5;

  /** The least work of a first try at a diagram, which is enough for a small one. */
  private static final long GLANCE = 3000;

  /** The last try at a diagram is made unless the forecast is so many times what is left. */
  private static final int DESPERATE = 30;

  private final Algebra algebra;
  private final Allowance allowance;
  private final IntPredicate compared;
  private final SplittableRandom random;
  private final ChainBuilder.Purpose purpose;
  private final long rows;

  /** {@code rows} is about how many will be drawn. */
  public Ladder(
      Algebra algebra,
      IntPredicate compared,
      long rows,
      ChainBuilder.Purpose purpose,
      SplittableRandom random) {
    this.algebra = algebra;
    this.compared = compared;
    this.rows = rows;
    this.purpose = purpose;
    this.random = random;
    allowance = algebra.allowance();
  }

  /** It may take all the work that is left. Seeds that are no solutions do no harm. */
  public Rung climb(Problem problem, Points seeds) {
    return climbed(problem, seeds).rung();
  }

  /** The same for independent problems, with what is known of their evenness. */
  public List<Climbed> climbEach(List<Problem> components, Points seeds) {
    return shared(components, component -> climbed(component, seeds));
  }

  private Climbed climbed(Problem problem, Points seeds) {
    Reduction reduction = Reduction.light(algebra, problem, compared);
    List<Climbed> parts =
        shared(reduction.problem().components(), component -> rung(component, seeds));
    List<Rung> rungs = parts.stream().map(Climbed::rung).toList();
    return Climbed.of(
        Joint.of(rungs, reduction.definitions(), problem.indices(), compared, allowance), parts);
  }

  /** The smallest go first, each with a share by size of what the others have left. */
  private List<Climbed> shared(List<Problem> components, Function<Problem, Climbed> build) {
    Climbed[] rungs = new Climbed[components.size()];
    long[] sizes =
        components.stream()
            .mapToLong(
                each ->
                    each.constraints().stream()
                        .mapToLong(constraint -> constraint.variables().length)
                        .sum())
            .toArray();
    long open = Arrays.stream(sizes).sum();
    for (int i :
        IntStream.range(0, rungs.length)
            .boxed()
            .sorted(Comparator.comparing(each -> sizes[each]))
            .toList()) {
      long work = sizes[i] == 0 ? allowance.left() : allowance.left() * sizes[i] / open;
      open -= sizes[i];
      rungs[i] =
          allowance
              .attempt(work, () -> build.apply(components.get(i)))
              .orElseThrow(() -> new OutOfReach("a component has no rung"));
    }
    return List.of(rungs);
  }

  /** The shares of the work are round figures. What one rung leaves goes to the next. */
  private Climbed rung(Problem problem, Points seeds) {
    long work = allowance.left();
    Counting counting = new Counting(problem, compared, allowance);
    Optional<Rung> counted = counting.glance(Math.max(GLANCE, work / 24));
    if (counted.isPresent()) {
      return Climbed.exact(counted.get());
    }
    Solved solved = new Solved(problem, compared, algebra);
    Optional<Relaxing.Offer> offer =
        new Relaxing(solved.problem(), Relaxing.TRIALS, random, allowance).best(work / 24);
    Optional<Rejection> cheap = within(offer, MOST_REJECTION_COST);
    if (cheap.isPresent()
        && cheap.get().judge().checks().isEmpty()
        && Arrays.stream(problem.indices()).allMatch(compared)) {
      return Climbed.exact(solved.whole(cheap.get().relaxation()));
    }
    Optional<Climbed> drawn = cheap.map(solved::rejecting);
    if (drawn.filter(this::isEnough).isPresent()) {
      return drawn.get();
    }
    counted = counting.glance(work / 40).or(() -> counting.finish(work / 4, 1));
    if (counted.isEmpty() && drawn.isEmpty() && purpose == ChainBuilder.Purpose.UNIFORM) {
      drawn = costlyRejection(solved.problem(), offer, work / 6).map(solved::rejecting);
    }
    if (counted.isEmpty() && drawn.isEmpty()) {
      drawn =
          allowance.attempt(
              work / 4,
              () ->
                  solved.walking(
                      new ChainBuilder(solved.problem(), rows, purpose, random, algebra), seeds));
    }
    if (counted.isEmpty() && drawn.filter(this::isEnough).isEmpty()) {
      counted = counting.finish(allowance.left() * 9 / 10, DESPERATE);
    }
    return Stream.of(
            counted.map(Climbed::exact),
            drawn,
            within(offer, LAST_RESORT_COST).map(solved::rejecting))
        .flatMap(Optional::stream)
        .findFirst()
        .orElseThrow(() -> new OutOfReach("no rung takes a component"));
  }

  /**
   * Uniform rows are worth a rejection that is many times slower than chains, and more so if they
   * are few.
   */
  private Optional<Rejection> costlyRejection(
      Problem problem, Optional<Relaxing.Offer> offer, long work) {
    double most =
        Math.max(
            LEAST_UNIFORM_COST, Math.min(MOST_UNIFORM_COST, UNIFORM_ADDITIONS / (double) rows));
    return within(offer, most)
        .or(
            () ->
                within(new Relaxing(problem, UNIFORM_TRIALS, random, allowance).best(work), most));
  }

  private static Optional<Rejection> within(Optional<Relaxing.Offer> offer, double cost) {
    return offer.filter(each -> each.cost() <= cost).map(Relaxing.Offer::rung);
  }

  /**
   * If not, a count is worth much more work: only that can list the solutions to the last, and it
   * has no flaw.
   */
  private boolean isEnough(Climbed drawn) {
    boolean isRoomy = drawn.rung().bits() >= Numbers.log2((double) rows) + ROOMY_BITS;
    return switch (purpose) {
      case AIM -> true;
      case BULK -> isRoomy;
      case UNIFORM -> isRoomy && drawn.flaws().isEmpty();
    };
  }
}
