package org.megaspark.check;

import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.coverage.Atoms;
import org.megaspark.judge.Judge;
import org.megaspark.judge.Variation;
import org.megaspark.term.Formula;

/**
 * What some rows left unexplored.
 *
 * @param variables the symbols that never varied
 * @param atoms the atoms that never flipped, less those that the formula's shape forces
 */
public record Stuck(List<String> variables, List<Atom> atoms) {
  /**
   * An atom, and what it was: {@code always true}, {@code always false} or {@code never defined}.
   */
  public record Atom(String term, String state) {}

  static final Stuck NOTHING = new Stuck(List.of(), List.of());

  /** {@code outcomes} are those of {@link Judge#outcomes}. */
  static Stuck of(Formula formula, long[] outcomes, Variation variation) {
    Atoms atoms = new Atoms(formula);
    return new Stuck(
        IntStream.range(0, formula.symbols().size())
            .filter(symbol -> !variation.varied(symbol))
            .mapToObj(symbol -> formula.symbols().get(symbol).name())
            .toList(),
        atoms.all().stream()
            .filter(
                atom ->
                    !atoms.isFixed(atom)
                        && outcomes[atom.id()] != (Judge.WAS_TRUE | Judge.WAS_FALSE))
            .map(atom -> new Atom(atom.toString(), state(outcomes[atom.id()])))
            .toList());
  }

  private static String state(long outcome) {
    if (outcome == 0) {
      return "never defined";
    }
    return outcome == Judge.WAS_TRUE ? "always true" : "always false";
  }
}
