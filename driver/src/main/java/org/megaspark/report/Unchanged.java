package org.megaspark.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.closure.Closure;
import org.megaspark.closure.Standing;
import org.megaspark.coverage.Coverage;
import org.megaspark.cross.Covergroup;
import org.megaspark.model.Model;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;

/**
 * The variables, or the atoms, that had one value in all rows read.
 *
 * @param stuck how many did, without those that are proved constant
 * @param open how many there are, likewise without those
 * @param fixed how many more the formula's shape fixes, which have no line
 * @param lines the first of them, as far as the budget allows
 */
record Unchanged(int stuck, int open, int fixed, List<Line> lines) {
  /** What never changed, and the value that it had. */
  record Line(String text, String value, boolean fixed) {}

  private static final int LONGEST_ATOM = 300;

  static Unchanged variables(Formula formula, Survey survey, Closure closure, Budget budget) {
    Formula whole = closure.group().formula();
    Map<Integer, Term> terms = new HashMap<>();
    whole.terms().stream()
        .filter(term -> term.op() == Op.SYMBOL)
        .forEach(term -> terms.put(whole.symbolOf(term), term));
    Model row = survey.spread().get(0);
    List<Line> lines = new ArrayList<>();
    for (int number = 0; number < row.size(); number++) {
      Term term = terms.get(number);
      if (!survey.changed(number) && (term == null || !varied(term, closure))) {
        Symbol symbol = formula.symbols().get(number);
        String value = Wording.value(symbol.sort(), row.value(number));
        lines.add(
            new Line(
                Wording.name(symbol.name()), value, term != null && isConstant(term, closure)));
      }
    }
    return of(lines, row.size(), 0, budget);
  }

  /** Atoms that the formula's shape fixes are only counted: most formulas have many. */
  static Unchanged atoms(int open, int fixed, Survey survey, Closure closure, Budget budget) {
    List<Line> lines =
        survey.unflipped().stream()
            .filter(atom -> closure.rows().varied(atom).signum() == 0)
            .map(
                atom ->
                    new Line(
                        Wording.cut(atom.toString(), LONGEST_ATOM),
                        survey.outcome(atom),
                        isConstant(atom, closure)))
            .toList();
    return of(lines, open, fixed, budget);
  }

  private static Unchanged of(List<Line> lines, int all, int unlisted, Budget budget) {
    int excused = (int) lines.stream().filter(Line::fixed).count();
    return new Unchanged(
        lines.size() - excused,
        all - excused,
        unlisted,
        lines.stream().sorted(Comparator.comparing(Line::fixed)).limit(budget.lines()).toList());
  }

  private static boolean varied(Term symbol, Closure closure) {
    return symbol.sort().isEnumeration()
        ? bins(symbol, closure).filter(Standing.HIT::equals).count() > 1
        : closure.rows().varied(symbol).signum() != 0;
  }

  /** Nothing proves it of a term that has neither bits nor bins. */
  private static boolean isConstant(Term term, Closure closure) {
    if (term.sort().isEnumeration()) {
      // One that is no coverpoint has a single value, unless there was no room for it.
      long open = bins(term, closure).filter(bin -> bin != Standing.IMPOSSIBLE).count();
      return open == 1 || (open == 0 && closure.leftOut() == 0);
    }
    return Coverage.bits(term.sort()) > 0
        && closure.known().constant(term).equals(Coverage.countedBits(term.sort()));
  }

  /** None if the term is no coverpoint. */
  private static Stream<Standing> bins(Term term, Closure closure) {
    Covergroup group = closure.group();
    return IntStream.range(0, group.points().size())
        .filter(point -> group.points().get(point).term().equals(term))
        .flatMap(point -> Closure.cellsOf(group.alone(point)))
        .mapToObj(closure::of);
  }
}
