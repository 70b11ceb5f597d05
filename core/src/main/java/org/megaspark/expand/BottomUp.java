package org.megaspark.expand;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.megaspark.term.Term;

/** Rewrites a part of a DAG, arguments first and each shared term once, with no Java stack. */
final class BottomUp {
  /** Gives what takes a term's place, from what took the places of its arguments. */
  interface Step<E extends Exception> {
    Term of(Term term, List<Term> args) throws E;
  }

  private BottomUp() {}

  /**
   * @param affected the terms to rewrite; any other stays as it is, with all below it
   * @param results what is known to take a term's place; gains all that is rewritten
   */
  static <E extends Exception> Term rewrite(
      Term root, Predicate<Term> affected, Map<Term, Term> results, Step<E> step) throws E {
    return rewrite(root, affected, term -> false, results, step);
  }

  /** The same, where the step gets the arguments of an {@code opaque} term as they are. */
  static <E extends Exception> Term rewrite(
      Term root,
      Predicate<Term> affected,
      Predicate<Term> opaque,
      Map<Term, Term> results,
      Step<E> step)
      throws E {
    Deque<Term> waiting = new ArrayDeque<>(affected.test(root) ? List.of(root) : List.of());
    while (!waiting.isEmpty()) {
      Term term = waiting.peek();
      if (results.containsKey(term)) {
        waiting.pop();
      } else if (opaque.test(term)) {
        results.put(term, step.of(term, term.args()));
      } else {
        int before = waiting.size();
        List<Term> args = new ArrayList<>(term.arity());
        for (Term arg : term.args()) {
          if (affected.test(arg) && !results.containsKey(arg)) {
            waiting.push(arg);
          }
          args.add(results.getOrDefault(arg, arg));
        }
        if (waiting.size() == before) {
          results.put(term, step.of(term, args));
        }
      }
    }
    return results.getOrDefault(root, root);
  }
}
