package org.megaspark.expand;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;

/**
 * Holds quantifiers until an assertion uses them, since a definition's parameter may be a bound.
 * Until then a variable is a symbol, and a quantifier is a function of its variables and its body.
 * No script can write their names, which have a bar; each is new, so no variable is captured.
 */
final class Binders {
  /** A {@code forall} or an {@code exists}, and its place. */
  record Quantifier(boolean isUniversal, int offset) {
    String word() {
      return isUniversal ? "forall" : "exists";
    }
  }

  /** One of these names, as it is printed. */
  private static final Pattern PRINTED = Pattern.compile("\\|\\|\\d+ ([^|]*)\\|");

  private final Terms terms;
  private final Map<Symbol, Quantifier> quantifiers = new HashMap<>();
  private final Map<Term, Set<Term>> free = new HashMap<>();
  private final BitSet quantified = new BitSet();
  private int names;

  Binders(Terms terms) {
    this.terms = terms;
  }

  /** A printed term with the names that the script used. */
  static String asWritten(String printed) {
    return PRINTED.matcher(printed).replaceAll("$1");
  }

  static List<Term> variablesOf(Term quantifier) {
    return quantifier.args().subList(0, quantifier.arity() - 1);
  }

  static Term bodyOf(Term quantifier) {
    return quantifier.arg(quantifier.arity() - 1);
  }

  Term variable(String name, Sort sort) {
    Term variable = terms.symbol(fresh(name, sort));
    free.put(variable, Set.of(variable));
    return variable;
  }

  Term bind(Quantifier quantifier, List<Term> variables, Term body) {
    Symbol symbol = fresh(quantifier.word(), Sort.BOOL);
    quantifiers.put(symbol, quantifier);
    List<Term> args = new ArrayList<>(variables);
    args.add(body);
    return terms.apply(symbol, args);
  }

  private Symbol fresh(String name, Sort sort) {
    return new Symbol("|" + names++ + " " + name, sort);
  }

  boolean isQuantifier(Term term) {
    return term.op() == Op.APPLY && quantifiers.containsKey(term.symbol());
  }

  Quantifier quantifier(Term term) {
    return requireNonNull(quantifiers.get(term.symbol()));
  }

  /** Whether a quantifier is at or below the term. */
  boolean isQuantified(Term term) {
    return quantified.get(term.id());
  }

  /** The variables below the term that no quantifier in it binds. */
  Set<Term> freeIn(Term term) {
    return free.getOrDefault(term, Set.of());
  }

  /** Must see each term after its arguments. Gives the number of variables that it went over. */
  int note(Term term) {
    if (names == 0) {
      return 0;
    }
    Set<Term> variables = Set.of();
    boolean isShared = true;
    int work = 0;
    for (Term arg : term.args()) {
      if (isQuantified(arg)) {
        quantified.set(term.id());
      }
      Set<Term> more = freeIn(arg);
      work += more.size();
      if (variables.isEmpty()) {
        variables = more;
      } else if (!variables.containsAll(more)) {
        variables = isShared ? new HashSet<>(variables) : variables;
        isShared = false;
        variables.addAll(more);
      }
    }
    if (isQuantifier(term)) {
      quantified.set(term.id());
      variables = new HashSet<>(variables);
      variablesOf(term).forEach(variables::remove);
    }
    if (!variables.isEmpty()) {
      free.put(term, isShared ? variables : Set.copyOf(variables));
    }
    return work;
  }
}
