package org.megaspark.check;

import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.coverage.Atoms;
import org.megaspark.coverage.Coverage;
import org.megaspark.judge.Variation;
import org.megaspark.term.Formula;
import org.megaspark.term.Term;

/**
 * What some rows left unexplored.
 *
 * @param variables the symbols that never varied
 * @param atoms the atoms that never flipped, less those that the formula's shape forces
 */
public record Stuck(List<String> variables, List<Atom> atoms) {
  /**
   * An atom, and what it was: {@code always true}, {@code always false} or {@code never reached}.
   */
  public record Atom(String term, String state) {}

  static final Stuck NOTHING = new Stuck(List.of(), List.of());

  static Stuck of(Formula formula, Coverage coverage, Variation variation) {
    Atoms atoms = new Atoms(formula);
    return new Stuck(
        IntStream.range(0, formula.symbols().size())
            .filter(symbol -> !variation.varied(symbol))
            .mapToObj(symbol -> formula.symbols().get(symbol).name())
            .toList(),
        atoms.all().stream()
            .filter(atom -> !atoms.isFixed(atom) && !coverage.varied(atom))
            .map(atom -> new Atom(atom.toString(), state(atom, coverage)))
            .toList());
  }

  private static String state(Term atom, Coverage coverage) {
    if (coverage.ones(atom) != 0) {
      return "always true";
    }
    return coverage.zeros(atom) != 0 ? "always false" : "never reached";
  }
}
