package org.megaspark.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.megaspark.coverage.Atoms;
import org.megaspark.model.Model;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.value.Table;

/**
 * The variables, or the atoms, that had one value in all rows read.
 *
 * @param stuck how many did, without those that the formula plainly fixes
 * @param open how many there are, likewise without those
 * @param fixed how many the formula plainly fixes
 * @param lines the first of them, as far as the budget allows
 */
record Unchanged(int stuck, int open, int fixed, List<Line> lines) {
  /** What never changed, and the value that it had. */
  record Line(String text, String value, boolean fixed) {}

  private static final int LONGEST_ATOM = 300;

  static Unchanged variables(Formula formula, Atoms atoms, Survey survey, Budget budget) {
    BitSet fixed = fixedSymbols(formula, atoms);
    Model row = survey.spread().get(0);
    List<Line> lines = new ArrayList<>();
    for (int number = 0; number < row.size(); number++) {
      if (!survey.changed(number)) {
        Symbol symbol = formula.symbols().get(number);
        String value =
            row.value(number) instanceof Table table
                ? "a table of " + Wording.count(table.entries().size(), "cell")
                : Wording.value(symbol.sort().value(), row.scalar(number));
        lines.add(new Line(Wording.name(symbol), value, fixed.get(number)));
      }
    }
    int excused = (int) lines.stream().filter(Line::fixed).count();
    return new Unchanged(
        lines.size() - excused,
        row.size() - excused,
        excused,
        lines.stream().sorted(Comparator.comparing(Line::fixed)).limit(budget.lines()).toList());
  }

  /** Atoms that the formula fixes are only counted: most formulas have many. */
  static Unchanged atoms(int open, int fixed, Survey survey, Budget budget) {
    return new Unchanged(
        survey.unflipped().size(),
        open,
        fixed,
        survey.unflipped().stream()
            .limit(budget.lines())
            .map(
                atom ->
                    new Line(
                        Wording.cut(atom.toString(), LONGEST_ATOM), survey.outcome(atom), false))
            .toList());
  }

  /** The share that is stuck, from 0 to 1. */
  double share() {
    return (double) stuck / Math.max(1, open);
  }

  /** The symbols that are asserted, denied, or asserted equal to a constant. */
  private static BitSet fixedSymbols(Formula formula, Atoms atoms) {
    List<Term> fixed = new ArrayList<>(formula.terms().stream().filter(atoms::isFixed).toList());
    for (Term conjunct : formula.conjuncts()) {
      if (conjunct.op() == Op.EQ && conjunct.args().stream().anyMatch(atoms::isFixed)) {
        fixed.addAll(conjunct.args());
      }
    }
    BitSet symbols = new BitSet();
    fixed.stream()
        .filter(term -> term.op() == Op.SYMBOL)
        .forEach(term -> symbols.set(formula.symbolOf(term)));
    return symbols;
  }
}
