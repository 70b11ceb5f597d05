package org.megaspark.expand;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.megaspark.term.Connective;
import org.megaspark.term.Term;

/**
 * Finds the values of bound variables that a body's guards let through, by narrowing ranges along
 * its connectives. Invariant: outside the ranges that {@link #narrow} leaves, the term has the
 * opposite value whatever the symbols are, and does not merely lack one for a division by zero.
 */
final class Guards {
  /** Below this many connectives nothing is taken for a guard, which bounds the Java stack. */
  private static final int MOST_DEPTH = 200;

  /** Of terms in one analysis. A body that shares subterms may be a vast tree. */
  private static final int MOST_VISITS = 200_000;

  private final Dag dag;
  private final IntConsumer steps;

  private int visits;

  private Guards(Dag dag, IntConsumer steps) {
    this.dag = dag;
    this.steps = steps;
  }

  /** Ranges outside which the Bool term is {@code !truth}. The work done goes to {@code steps}. */
  static VariableRanges of(Dag dag, Term term, boolean truth, IntConsumer steps) {
    return new Guards(dag, steps).narrow(term, truth, VariableRanges.ALL, 0);
  }

  private VariableRanges narrow(Term term, boolean truth, VariableRanges ranges, int depth) {
    Binders binders = dag.binders();
    Connective connective = Connective.of(term);
    if (connective == (truth ? Connective.FALSE : Connective.TRUE)) {
      return VariableRanges.NONE;
    } else if (ranges.isEmpty()
        || binders.freeIn(term).isEmpty()
        || depth > MOST_DEPTH
        || ++visits > MOST_VISITS) {
      return ranges;
    }
    steps.accept(ranges.weight());
    if (binders.isQuantifier(term)) {
      // No sort is empty, so a body with one value for all of its own variables gives it that.
      List<Term> own = Binders.variablesOf(term);
      VariableRanges inner = narrow(Binders.bodyOf(term), truth, ranges.without(own), depth + 1);
      return ranges.and(inner.without(own));
    }
    return switch (connective) {
      case NOT -> narrow(term.arg(0), !truth, ranges, depth + 1);
      case AND ->
          truth ? all(term, at -> true, ranges, depth) : any(term, at -> false, ranges, depth);
      case OR ->
          truth ? any(term, at -> true, ranges, depth) : all(term, at -> false, ranges, depth);
      case IMPLIES ->
          truth ? any(term, at -> at == 1, ranges, depth) : all(term, at -> at == 0, ranges, depth);
      case ITE -> choice(term, truth, ranges, depth + 1);
      case ATOM -> GuardComparison.narrow(binders, term, truth, ranges);
      case TRUE, FALSE, XOR, IFF, DISTINCT -> ranges;
    };
  }

  /** Where each argument may have its truth. A round passes a bound on by one variable. */
  private VariableRanges all(Term term, IntPredicate truths, VariableRanges ranges, int depth) {
    VariableRanges left = ranges;
    long turns = (dag.binders().freeIn(term).size() + 1L) * term.arity();
    for (int at = 0, settled = 0;
        settled < term.arity() && turns-- > 0;
        at = (at + 1) % term.arity()) {
      VariableRanges before = left;
      left = narrow(term.arg(at), truths.test(at), before, depth + 1);
      settled = left.equals(before) ? settled + 1 : 1;
    }
    return left;
  }

  /** Where some argument may have its truth. */
  private VariableRanges any(Term term, IntPredicate truths, VariableRanges ranges, int depth) {
    VariableRanges found = VariableRanges.NONE;
    for (int i = 0; i < term.arity() && !found.equals(ranges); i++) {
      found = found.or(narrow(term.arg(i), truths.test(i), ranges, depth + 1));
      steps.accept(found.weight());
    }
    return found;
  }

  private VariableRanges choice(Term term, boolean truth, VariableRanges ranges, int depth) {
    VariableRanges taken = narrow(term.arg(0), true, ranges, depth);
    VariableRanges passed = narrow(term.arg(0), false, ranges, depth);
    VariableRanges found =
        narrow(term.arg(1), truth, taken, depth).or(narrow(term.arg(2), truth, passed, depth));
    // With no value for its condition an ite has none, even if its branches agree.
    return dag.mayLackValue(term.arg(0)) ? found.or(taken.and(passed)) : found;
  }
}
