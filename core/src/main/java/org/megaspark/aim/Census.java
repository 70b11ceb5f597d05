package org.megaspark.aim;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.megaspark.algebra.Algebra;
import org.megaspark.bounds.Ranges;
import org.megaspark.clause.ClauseProblem;
import org.megaspark.count.Tally;
import org.megaspark.diagram.ClauseCounter;
import org.megaspark.ladder.Reckoner;
import org.megaspark.model.Model;
import org.megaspark.term.Sort;
import org.megaspark.widen.Domain;
import org.megaspark.work.Allowance;
import org.megaspark.work.Effort;

/**
 * Counts the independent groups of a formula that has a solution.
 *
 * @param counted the product of the counts that were in reach
 * @param open the compared symbols of the other groups, ascending
 * @param ofOpen what is known of their combinations
 */
public record Census(BigInteger counted, List<Integer> open, Tally ofOpen) {
  /** The rest of the time limit is for regions, which bound the open symbols from below. */
  private static final double TIME_SHARE = 0.6;

  /** Work is about a microsecond, and runs out before that share of the time does. */
  private static final long WORK_PER_MILLISECOND = 400;

  /** Past some minutes a diagram has met its limit of nodes anyway. */
  private static final long MOST_WORK = 200_000_000;

  /**
   * The diagram of a formula of clauses may take so much of the work, before its groups are
   * bounded.
   */
  private static final int CLAUSE_PERCENT = 90;

  /** {@code model} is any solution. */
  public static Census of(
      Domain domain, Model model, Ranges ranges, Effort effort, Duration timeLimit) {
    Allowance allowance = new Allowance(effort, TIME_SHARE);
    long end = allowance.work() + Math.min(MOST_WORK, WORK_PER_MILLISECOND * timeLimit.toMillis());
    Optional<BigInteger> ofClauses =
        ClauseProblem.of(domain.analysis().formula(), domain::compares, model)
            .flatMap(
                clauses ->
                    allowance.attempt(
                        (end - allowance.work()) * CLAUSE_PERCENT / 100,
                        () -> ClauseCounter.count(clauses, allowance)));
    if (ofClauses.isPresent()) {
      return new Census(ofClauses.get(), List.of(), Tally.exactly(ONE));
    }
    List<Group> groups = Group.of(domain.analysis());
    BigInteger counted = ONE;
    List<Integer> open = new ArrayList<>();
    Tally ofOpen = Tally.exactly(ONE);
    long size = groups.stream().mapToLong(group -> 1 + group.size()).sum();
    for (Group group : groups) {
      long work = Math.max(0, end - allowance.work()) * (1 + group.size()) / size;
      size -= 1 + group.size();
      List<Integer> compared = group.symbols().stream().filter(domain::compares).toList();
      Tally box = box(compared, domain, ranges);
      Tally tally =
          compared.isEmpty()
              ? box
              : allowance
                  .attempt(work, () -> tally(group, domain, ranges, allowance))
                  .map(box::meet)
                  .orElse(box);
      if (tally.isExact()) {
        counted = counted.multiply(tally.least());
      } else {
        open.addAll(compared);
        ofOpen = ofOpen.times(tally);
      }
    }
    return new Census(counted, open.stream().sorted().toList(), ofOpen);
  }

  /** That of the whole formula, once this too is known of the open symbols. */
  public Tally with(Tally more) {
    return Tally.exactly(counted).times(ofOpen.meet(more));
  }

  private static Tally tally(Group group, Domain domain, Ranges ranges, Allowance allowance) {
    Algebra algebra = new Algebra(allowance);
    Grounded grounded = new Grounded(group, algebra, domain, ranges);
    return new Reckoner(algebra, grounded::compares).tally(grounded.problem());
  }

  /** By the symbols' ranges alone. They say nothing of a table. */
  private static Tally box(List<Integer> symbols, Domain domain, Ranges ranges) {
    Tally tally = Tally.exactly(ONE);
    for (int symbol : symbols) {
      Sort sort = domain.symbols().get(symbol).sort();
      tally =
          tally.times(
              new Tally(
                  ONE,
                  sort.isTable()
                      ? null
                      : ranges.ofSymbol(symbol).meet(domain.widths().range(symbol, sort)).size()));
    }
    return tally;
  }
}
