package org.megaspark.ladder;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.algebra.Algebra;
import org.megaspark.chain.ChainBuilder;
import org.megaspark.circuit.CircuitBuilder;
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
    Reduction reduction = Reduction.light(algebra, problem, compared);
    List<Rung> parts =
        shared(reduction.problem().components(), component -> rung(component, seeds));
    return Joint.of(parts, reduction.definitions(), problem.indices(), compared, allowance);
  }

  /** The same for independent problems. */
  public List<Rung> climbEach(List<Problem> components, Points seeds) {
    return shared(components, component -> climb(component, seeds));
  }

  /** The smallest go first, each with a share by size of what the others have left. */
  private List<Rung> shared(List<Problem> components, Function<Problem, Rung> build) {
    Rung[] rungs = new Rung[components.size()];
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
  private Rung rung(Problem problem, Points seeds) {
    long work = allowance.left();
    Counting counting = new Counting(problem, compared, allowance);
    Optional<Rung> counted = counting.glance(Math.max(GLANCE, work / 24));
    if (counted.isPresent()) {
      return counted.get();
    }
    Reduction solved = Reduction.thorough(algebra, problem);
    UnaryOperator<Rung> whole =
        rung ->
            Joint.of(
                List.of(rung),
                solved.definitions(),
                problem.indices(),
                variable -> true,
                allowance);
    Optional<Relaxing.Offer> offer =
        new Relaxing(solved.problem(), random, allowance).best(work / 24);
    Optional<Rejection> cheap =
        offer.filter(each -> each.cost() <= MOST_REJECTION_COST).map(Relaxing.Offer::rung);
    if (cheap.isPresent()
        && cheap.get().judge().checks().isEmpty()
        && Arrays.stream(problem.indices()).allMatch(compared)) {
      return whole.apply(cheap.get().relaxation());
    }
    Optional<Rung> drawn = cheap.map(whole);
    if (drawn.filter(this::isRoomy).isPresent()) {
      return drawn.get();
    }
    counted = counting.glance(work / 40).or(() -> counting.finish(work / 4, 1));
    if (counted.isEmpty() && drawn.isEmpty()) {
      drawn =
          allowance.attempt(work / 4, () -> chains(solved, seeds.on(problem.indices()))).map(whole);
    }
    if (counted.isEmpty() && drawn.filter(this::isRoomy).isEmpty()) {
      counted = counting.finish(allowance.left() * 9 / 10, DESPERATE);
    }
    return Stream.of(
            counted,
            drawn,
            offer
                .filter(each -> each.cost() <= LAST_RESORT_COST)
                .map(Relaxing.Offer::rung)
                .map(whole))
        .flatMap(Optional::stream)
        .findFirst()
        .orElseThrow(() -> new OutOfReach("no rung takes a component"));
  }

  /** If not, a count is worth much more work: only that can list the solutions to the last. */
  private boolean isRoomy(Rung rung) {
    return purpose == ChainBuilder.Purpose.AIM
        || rung.bits() >= Numbers.log2((double) rows) + ROOMY_BITS;
  }

  private Rung chains(Reduction solved, Points seeds) {
    int[] indices = solved.problem().indices();
    CircuitBuilder coordinates = new CircuitBuilder(seeds.variables(), allowance);
    solved.origins().forEach(origin -> coordinates.define(origin.variable(), origin.value()));
    Arrays.stream(indices).forEach(coordinates::outputVariable);
    return new ChainBuilder(solved.problem(), rows, purpose, random, algebra)
        .build(new Points(indices, seeds.outputs(coordinates.build(), allowance), seeds.rows()));
  }
}
