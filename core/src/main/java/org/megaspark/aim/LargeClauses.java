package org.megaspark.aim;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.megaspark.circuit.Points;
import org.megaspark.clause.ClauseProblem;
import org.megaspark.clause.Cnf;
import org.megaspark.clause.FirstSolution;
import org.megaspark.clause.Tseitin;
import org.megaspark.mix.Manner;
import org.megaspark.mix.Mix;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.term.Formula;
import org.megaspark.value.Value;
import org.megaspark.work.Allowance;
import org.megaspark.work.Effort;

/**
 * The short way to a mix of very many clauses. A whole search prepares a dozen techniques, each
 * with a pass over the terms, which for a million clauses is much of the time limit.
 */
public final class LargeClauses {
  private static final int LEAST_TERMS = 150_000;

  /** The rest of the time limit is for the mix, or else for Z3. */
  private static final double SOLVING_SHARE = 0.6;

  private static final long WORK_PER_LITERAL = 5;
  private static final long MIXING_WORK = 1_200_000;

  private LargeClauses() {}

  public static boolean suit(Formula formula) {
    return formula.terms().size() >= LEAST_TERMS && Tseitin.isClausal(formula);
  }

  /** Empty unless it suffices for the rows. That proves nothing. */
  public static Optional<Mix> mix(
      Formula formula,
      List<Integer> compared,
      long rows,
      Manner manner,
      Effort effort,
      SplittableRandom random) {
    BitSet compares = new BitSet();
    compared.forEach(compares::set);
    Cnf cnf = Tseitin.of(formula, compares::get);
    return FirstSolution.of(
            cnf,
            WORK_PER_LITERAL * cnf.size(),
            new Allowance(effort, SOLVING_SHARE),
            random.nextLong())
        .map(
            first ->
                new ClauseProblem(
                    cnf, compares::get, FirstSolution.model(first, formula.symbols().size())))
        .flatMap(
            problem ->
                new ClauseMixer(problem, formula.symbols(), manner, effort, random)
                    .build(rows, MIXING_WORK, Optional::empty))
        .filter(mix -> mix.sufficesFor(rows))
        .map(mix -> checked(mix, formula));
  }

  /** As by a {@link Trial}, of one row. */
  private static Mix checked(Mix mix, Formula formula) {
    long[][] columns = Points.drawn(mix.even(), 1, 0).columns();
    if (!new Evaluator(formula)
        .holds(Model.of(Arrays.stream(columns).map(column -> Value.of(column[0])).toList()))) {
      throw new IllegalStateException("a mix holds a row that is no model");
    }
    return mix;
  }
}
