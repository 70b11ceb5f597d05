package org.megaspark.expand;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.megaspark.term.Connective;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/**
 * Folds the constants in a quantifier's instances, so that indices are numerals and decided guards
 * vanish. Each rule holds in three-valued logic: a term keeps its value, or its lack of one.
 */
final class InstanceFolding {
  private final Dag dag;

  InstanceFolding(Dag dag) {
    this.dag = dag;
  }

  /** The term over other arguments, which are folded already. */
  Term over(Term term, List<Term> args) {
    if (term.arity() == 0) {
      return term;
    }
    return switch (Connective.of(term)) {
      case AND, OR -> junction(term.op(), args);
      case IMPLIES -> implication(args.get(0), args.get(1));
      case ITE ->
          ConstantTerm.isConstant(args.get(0))
              ? args.get(args.get(0).op() == Op.TRUE ? 1 : 2)
              : dag.over(term, args);
      case TRUE, FALSE, NOT, XOR, IFF, DISTINCT, ATOM -> dag.evaluated(term, args);
    };
  }

  /** An {@code and} or an {@code or} of any number of arguments. */
  Term junction(Op op, List<Term> args) {
    Term neutral = dag.bool(op == Op.AND);
    Term decisive = dag.bool(op != Op.AND);
    Set<Term> rest = new LinkedHashSet<>(args);
    rest.remove(neutral);
    if (rest.contains(decisive)) {
      return decisive;
    } else if (rest.size() <= 1) {
      return rest.isEmpty() ? neutral : rest.iterator().next();
    }
    return dag.of(op, new ArrayList<>(rest));
  }

  private Term implication(Term premise, Term conclusion) {
    if (premise.op() == Op.FALSE || conclusion.op() == Op.TRUE) {
      return dag.bool(true);
    } else if (premise.op() == Op.TRUE) {
      return conclusion;
    }
    return conclusion.op() == Op.FALSE
        ? dag.of(Op.NOT, premise)
        : dag.of(Op.IMPLIES, premise, conclusion);
  }
}
