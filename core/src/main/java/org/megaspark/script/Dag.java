package org.megaspark.script;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.megaspark.scan.Limit;
import org.megaspark.term.Arity;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;

/**
 * Builds a script's terms within the limits, and expands its definitions. A definition's body is a
 * term over placeholders; a use copies only the part of it that is <em>open</em>, that is, has a
 * placeholder below it, and copies each shared subterm once.
 */
final class Dag {
  private record Use(Term body, List<Term> args) {}

  /** Ends a reading that needs more memory than its caller allowed. */
  static final class Outgrown extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Outgrown() {
      super(null, null, false, false);
    }
  }

  /** About this many arguments take the memory of one term. */
  private static final int ARGUMENTS_A_TERM = 32;

  private final long allowedTerms;
  private final Terms terms = new Terms();
  private final BitSet open = new BitSet();
  private final Map<Use, Term> expansions = new HashMap<>();
  private long arguments;
  private int offset;

  Dag(long allowedTerms) {
    this.allowedTerms = allowedTerms;
  }

  /** Sets the place that a passed limit is reported at. */
  void moveTo(int offset) {
    this.offset = offset;
  }

  Term bool(boolean value) {
    return terms.bool(value);
  }

  Term numeral(BigInteger value) {
    return counted(terms.numeral(value));
  }

  Term vector(BigInteger value, int width) {
    return counted(terms.constant(Sort.bitVector(width), value));
  }

  Term of(Op op, Term... args) {
    return of(op, List.of(args));
  }

  Term of(Op op, List<Term> args) {
    return counted(terms.of(op, args));
  }

  /** An operator applied as a script does it: past two arguments, nested as its arity says. */
  Term nested(Op op, List<BigInteger> indices, List<Term> args) {
    BinaryOperator<Term> pair =
        (left, right) -> counted(terms.of(op, indices, List.of(left, right)));
    int last = args.size() - 1;
    return switch (args.size() > 2 ? op.arity().nesting() : Arity.Nesting.FLAT) {
      case FLAT -> counted(terms.of(op, indices, args));
      case LEFT_ASSOCIATIVE -> args.stream().reduce(pair).orElseThrow();
      case RIGHT_ASSOCIATIVE -> {
        Term result = args.get(last);
        for (int i = last - 1; i >= 0; i--) {
          result = pair.apply(args.get(i), result);
        }
        yield result;
      }
      case CHAINABLE ->
          of(
              Op.AND,
              IntStream.range(0, last)
                  .mapToObj(i -> pair.apply(args.get(i), args.get(i + 1)))
                  .toList());
    };
  }

  /** The weight if the condition holds, and else 0. */
  Term counting(Term condition, BigInteger weight) {
    return of(Op.ITE, condition, numeral(weight), numeral(ZERO));
  }

  Term apply(Symbol symbol, List<Term> args) {
    return counted(terms.apply(symbol, args));
  }

  Term constantArray(Sort sort, Term value) {
    return counted(terms.constantArray(sort, value));
  }

  /** Stands for a parameter. No script can write its name, which starts with a bar. */
  Term placeholder(int position, Sort sort) {
    Term placeholder = apply(new Symbol("|" + position, sort), List.of());
    open.set(placeholder.id());
    return placeholder;
  }

  boolean isOpen(Term term) {
    return open.get(term.id());
  }

  /** The symbols that a term uses, perhaps more than once. */
  static List<Symbol> symbolsBelow(Term root) {
    List<Symbol> symbols = new ArrayList<>();
    BitSet seen = new BitSet();
    Deque<Term> waiting = new ArrayDeque<>(List.of(root));
    while (!waiting.isEmpty()) {
      Term term = waiting.pop();
      if (term.op() == Op.SYMBOL || term.op() == Op.APPLY) {
        symbols.add(term.symbol());
      }
      for (Term arg : term.args()) {
        if (!seen.get(arg.id())) {
          seen.set(arg.id());
          waiting.push(arg);
        }
      }
    }
    return symbols;
  }

  /** The body with the arguments in place of the placeholders. */
  Term expand(Term body, List<Term> placeholders, List<Term> args) {
    if (!isOpen(body) || placeholders.equals(args)) {
      return body;
    }
    Use use = new Use(body, List.copyOf(args));
    Term expansion = expansions.get(use);
    if (expansion == null) {
      Map<Term, Term> copies = new HashMap<>();
      for (int i = 0; i < args.size(); i++) {
        copies.put(placeholders.get(i), args.get(i));
      }
      expansion = copy(body, copies);
      expansions.put(use, expansion);
      check(args.size());
    }
    return expansion;
  }

  private Term copy(Term body, Map<Term, Term> copies) {
    Deque<Term> waiting = new ArrayDeque<>(List.of(body));
    while (!waiting.isEmpty()) {
      Term term = waiting.peek();
      if (copies.containsKey(term)) {
        waiting.pop();
        continue;
      }
      int before = waiting.size();
      List<Term> args = new ArrayList<>(term.arity());
      for (Term arg : term.args()) {
        if (isOpen(arg) && !copies.containsKey(arg)) {
          waiting.push(arg);
        }
        args.add(copies.getOrDefault(arg, arg));
      }
      if (waiting.size() == before) {
        copies.put(term, counted(terms.over(term, args)));
      }
    }
    return copies.getOrDefault(body, body);
  }

  private Term counted(Term term) {
    for (Term arg : term.args()) {
      if (isOpen(arg)) {
        open.set(term.id());
        break;
      }
    }
    // A wide term takes room for its value in each evaluation.
    check(term.arity() + term.sort().width() / Long.SIZE);
    return term;
  }

  private void check(int moreArguments) {
    arguments += moreArguments;
    Limit.ARGUMENTS.check(arguments, offset);
    long built = (long) terms.size() + expansions.size();
    Limit.TERMS.check(built, offset);
    if (built + arguments / ARGUMENTS_A_TERM > allowedTerms) {
      throw new Outgrown();
    }
  }
}
