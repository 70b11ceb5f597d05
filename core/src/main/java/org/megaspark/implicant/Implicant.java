package org.megaspark.implicant;

import java.util.List;
import java.util.SplittableRandom;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;

/**
 * The paper's m-implicant, as constraints over unknowns. Invariant: the seed satisfies them, and
 * any values that do so, with each product equal to its factors', yield a model of the formula.
 *
 * @param bounds forms that are at most 0
 * @param equalities forms that the formula's own literals make 0
 * @param identities forms that are 0 by what division and tables mean
 * @param row the symbols in terms of the unknowns
 */
public record Implicant(
    Unknowns unknowns,
    List<Linear> bounds,
    List<Linear> equalities,
    List<Linear> identities,
    RowForm row) {

  /**
   * Chooses at random where the seed leaves a choice. Recurses as deep as terms nest, so the caller
   * supplies the stack.
   */
  public static Implicant of(
      FormulaAnalysis analysis, Evaluator evaluator, Seed seed, SplittableRandom random) {
    Valuation valuation = evaluator.evaluate(seed.model());
    if (!valuation.holds()) {
      throw new IllegalArgumentException("Cannot widen a seed that is no model: " + seed);
    }
    return new Literals(analysis, valuation, seed, random).implicant();
  }
}
